#include "bindings/python.hpp"

void proportio::bind_analysis(nb::module_) {}

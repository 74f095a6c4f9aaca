#include "bindings/python.hpp"

void proportio::bind_inflection(nb::module_) {}

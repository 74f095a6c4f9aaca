#include "bindings/python.hpp"

void proportio::bind_ranker(nb::module_) {}

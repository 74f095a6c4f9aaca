#include "bindings/python.hpp"

void proportio::bind_pieces(nb::module_) {}

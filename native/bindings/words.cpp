#include "bindings/python.hpp"

void proportio::bind_words(nb::module_) {}

#include "bindings/python.hpp"

void proportio::bind_lexicon(nb::module_) {}

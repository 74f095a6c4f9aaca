#include "bindings/python.hpp"

void proportio::bind_wordlist(nb::module_) {}

#include "ranker.hpp"

#include <nanobind/stl/vector.h>

#include "bindings/python.hpp"

void proportio::bind_ranker(nb::module_ m) {
  nb::class_<Ranker>(m, "Ranker")
      .def(nb::init<const std::vector<Ranker::Matrix>&>())
      .def("__call__", [](const Ranker& ranker, const std::vector<float>& signals) {
        if (signals.size() != ranker.inputs()) throw nb::value_error("wrong number of signals");
        return ranker(signals.data());
      });
}

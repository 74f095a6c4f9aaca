#pragma once

#include <cmath>

#include "bindings/python.hpp"
#include "morphology/lexicon/lexicon.hpp"

namespace proportio::morphology {

// A lexicon together with the Python buffer that it reads.
struct HeldLexicon {
  explicit HeldLexicon(nb::handle bytes) : buffer(bytes), lexicon(buffer.bytes()) {}

  Buffer buffer;
  Lexicon lexicon;
};

// Digits past these would be noise.
inline double rounded(float score) { return std::round(score * 1e4) / 1e4; }

// Signals as bytes, which NumPy reads as float32.
inline nb::bytes to_bytes(const std::vector<float>& values) {
  return nb::bytes(values.data(), values.size() * sizeof(float));
}

}  // namespace proportio::morphology

// What the bindings share: text and bytes between Python and the core.
#pragma once

#include <nanobind/nanobind.h>

#include <string>
#include <string_view>
#include <vector>

#include "errors.hpp"

namespace nb = nanobind;

namespace proportio {

inline std::u32string to_text(nb::handle object) {
  PyObject* text = object.ptr();
  if (!PyUnicode_Check(text)) throw nb::type_error("expected a str");
  const Py_ssize_t length = PyUnicode_GetLength(text);
  const int kind = PyUnicode_KIND(text);
  const void* data = PyUnicode_DATA(text);
  std::u32string symbols(length, U'\0');
  for (Py_ssize_t i = 0; i < length; ++i) symbols[i] = PyUnicode_READ(kind, data, i);
  return symbols;
}

inline std::vector<std::u32string> to_texts(nb::handle strings) {
  std::vector<std::u32string> texts;
  for (const nb::handle string : strings) texts.push_back(to_text(string));
  return texts;
}

inline nb::str to_str(std::u32string_view text) {
  for (const char32_t symbol : text)
    if (symbol > 0x10FFFF) damaged();
  PyObject* object = PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text.data(), text.size());
  if (!object) throw nb::python_error();
  return nb::steal<nb::str>(object);
}

template <class Work>
auto without_gil(Work work) {
  nb::gil_scoped_release released;
  return work();
}

// Keeps the memory of a bytes object or a mapped file alive and in place.
class Buffer {
 public:
  explicit Buffer(nb::handle object) {
    if (PyObject_GetBuffer(object.ptr(), &view_, PyBUF_SIMPLE)) throw nb::python_error();
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { PyBuffer_Release(&view_); }

  std::string_view bytes() const {
    return {static_cast<const char*>(view_.buf), static_cast<std::size_t>(view_.len)};
  }

 private:
  Py_buffer view_;
};

// Each part of the core is a submodule of proportio._core.
void bind_words(nb::module_ m);
void bind_wordlist(nb::module_ m);
void bind_ranker(nb::module_ m);
void bind_lexicon(nb::module_ m);
void bind_analysis(nb::module_ m);
void bind_inflection(nb::module_ m);
void bind_text(nb::module_ m);
void bind_derivation(nb::module_ m);
void bind_pronunciation(nb::module_ m);

}  // namespace proportio

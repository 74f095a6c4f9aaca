// The loop over the tokens of a text. It stands here since its table holds Python's own strings:
// most tokens have been met before, and copying them would cost more than all the rest.

#include <cstdint>
#include <cstring>
#include <utility>

#include "bindings/python.hpp"

namespace proportio {
namespace {

// Python keeps a string in the narrowest symbols that hold it, so equal strings have equal bytes.
bool equal(nb::handle a, nb::handle b) {
  const Py_ssize_t length = PyUnicode_GET_LENGTH(a.ptr());
  const int width = PyUnicode_KIND(a.ptr());
  return length == PyUnicode_GET_LENGTH(b.ptr()) && width == int(PyUnicode_KIND(b.ptr())) &&
         !std::memcmp(PyUnicode_DATA(a.ptr()), PyUnicode_DATA(b.ptr()), length * width);
}

bool are_strings(nb::list tokens) {
  std::size_t strings = 0;
  for (const nb::handle token : tokens) strings += PyUnicode_CheckExact(token.ptr());
  return strings == tokens.size();
}

class Memory {
 public:
  std::size_t size() const { return entries_.size(); }

  // The lemma of each form, and the places of those whose lemma is empty or None. The forms that
  // are new go to `decide`, together and once each.
  nb::tuple recall(nb::list forms, nb::callable decide) {
    std::vector<std::size_t> numbers, undecided;
    numbers.reserve(forms.size());
    nb::list asked;
    const std::size_t call = ++calls_;
    for (const nb::handle form : forms) {
      Entry& entry = entries_[numbers.emplace_back(number_of(form))];
      if (entry.lemma.is_valid() || std::exchange(entry.asked_in, call) == call) continue;
      undecided.push_back(numbers.back());
      asked.append(form);
    }
    if (!undecided.empty()) {
      // Other threads may add entries meanwhile, or decide the same ones.
      const auto decided = nb::cast<nb::list>(decide(asked));
      if (decided.size() != undecided.size()) throw nb::value_error("expected one lemma a form");
      for (std::size_t n = 0; n < undecided.size(); ++n) {
        Entry& entry = entries_[undecided[n]];
        entry.lemma = decided[n];
        entry.is_open = !nb::bool_(entry.lemma);
      }
    }
    nb::list lemmas, open;
    for (std::size_t place = 0; place < numbers.size(); ++place) {
      lemmas.append(entries_[numbers[place]].lemma);
      if (entries_[numbers[place]].is_open) open.append(place);
    }
    return nb::make_tuple(lemmas, open);
  }

 private:
  struct Entry {
    nb::object form, lemma;
    std::size_t asked_in = 0;
    bool is_open = false;
  };
  struct Slot {
    std::uint32_t hash = 0, number = kFree;
  };
  static constexpr std::uint32_t kFree = UINT32_MAX;

  std::size_t number_of(nb::handle form) {
    if (!PyUnicode_CheckExact(form.ptr())) throw nb::type_error("expected a str");
    if (2 * entries_.size() >= slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(PyObject_Hash(form.ptr()));
    Slot& slot = find(hash, [&](const Slot& other) {
      return other.hash == hash && equal(entries_[other.number].form, form);
    });
    if (slot.number == kFree) {
      entries_.push_back({nb::borrow(form), {}});
      slot = {hash, static_cast<std::uint32_t>(entries_.size() - 1)};
    }
    return slot.number;
  }

  // The slot that matches, or else a free one.
  template <class Matches>
  Slot& find(std::uint32_t hash, Matches matches) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].number != kFree && !matches(slots_[at])) at = (at + 1) & mask;
    return slots_[at];
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size())))
      if (slot.number != kFree) find(slot.hash, [](const Slot&) { return false; }) = slot;
  }

  std::vector<Entry> entries_;
  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t calls_ = 0;
};

}  // namespace

void bind_text(nb::module_ m) {
  m.def("are_strings", are_strings);
  nb::class_<Memory>(m, "Memory")
      .def(nb::init<>())
      .def("__len__", &Memory::size)
      .def("recall", &Memory::recall);
}

}  // namespace proportio

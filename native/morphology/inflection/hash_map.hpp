// A hash table for keys that are hashes already. A look-up touches one stretch of memory, where
// std::unordered_map follows two pointers.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "prefetch.hpp"

namespace proportio::morphology::inflection {

template <class Value>
class HashMap {
 public:
  explicit HashMap(std::size_t power_of_two = 64) : slots_(power_of_two) {}

  std::size_t size() const { return size_; }

  const Value* find(std::uint64_t key) const {
    const Slot& slot = slots_[place(key)];
    return slot.used ? &slot.value : nullptr;
  }

  void expect(std::uint64_t key) const { prefetch(&slots_[key & (slots_.size() - 1)]); }

  // The key's value, which is `value` if the key is new. The next call may move it.
  Value& insert(std::uint64_t key, Value value = {}) {
    if (2 * size_ >= slots_.size())
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size())))
        if (slot.used) slots_[place(slot.key)] = slot;
    Slot& slot = slots_[place(key)];
    if (!slot.used) slot = {key, value, true}, ++size_;
    return slot.value;
  }

 private:
  struct Slot {
    std::uint64_t key;
    Value value;
    bool used;
  };

  std::size_t place(std::uint64_t key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = key & mask;
    while (slots_[at].used && slots_[at].key != key) at = (at + 1) & mask;
    return at;
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace proportio::morphology::inflection

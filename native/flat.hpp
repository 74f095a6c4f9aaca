// Arrays laid end to end in one block of bytes, so that an index works straight from a mapped file.
//
// Each array is a 64-bit count, then its items, padded to 8 bytes. The bytes may come from a
// damaged file, so every access is checked.
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "errors.hpp"

namespace proportio {

template <class T>
class Span {
 public:
  Span() = default;
  Span(const T* data, std::size_t size) : data_(data), size_(size) {}
  Span(const std::vector<T>& items) : Span(items.data(), items.size()) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }

  const T& operator[](std::size_t i) const {
    if (i >= size_) damaged();
    return data_[i];
  }

  Span slice(std::size_t from, std::size_t to) const {
    if (from > to || to > size_) damaged();
    return {data_ + from, to - from};
  }

 private:
  const T* data_ = nullptr;
  std::size_t size_ = 0;
};

// A list of lists: list i is items[starts[i], starts[i + 1]).
template <class T>
struct Lists {
  Span<std::uint32_t> starts;
  Span<T> items;

  std::size_t size() const { return starts.empty() ? 0 : starts.size() - 1; }
  Span<T> operator[](std::size_t i) const { return items.slice(starts[i], starts[i + 1]); }
};

class FlatWriter {
 public:
  // T must have no padding, or equal indexes would differ as bytes.
  template <class T>
  void array(const std::vector<T>& items) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= 8);
    append(items.data(), items.size(), sizeof(T));
  }

  template <class Outer>
  void lists(const Outer& lists) {
    std::vector<std::uint32_t> starts{0};
    std::vector<typename Outer::value_type::value_type> items;
    for (const auto& list : lists) {
      items.insert(items.end(), list.begin(), list.end());
      if (items.size() > UINT32_MAX) throw LimitError("the lexicon is too large to index");
      starts.push_back(static_cast<std::uint32_t>(items.size()));
    }
    array(starts);
    array(items);
  }

  // Another writer's bytes.
  void block(std::string_view bytes) { append(bytes.data(), bytes.size(), 1); }

  std::string finish() { return std::move(bytes_); }

 private:
  void append(const void* items, std::uint64_t count, std::size_t item_size) {
    bytes_.append(reinterpret_cast<const char*>(&count), sizeof count);
    if (count) bytes_.append(static_cast<const char*>(items), count * item_size);
    bytes_.resize((bytes_.size() + 7) / 8 * 8);
  }

  std::string bytes_;
};

// Reads arrays in the order in which they were written. The bytes must outlive the spans.
class FlatReader {
 public:
  explicit FlatReader(std::string_view bytes) : rest_(bytes) {
    if (reinterpret_cast<std::uintptr_t>(bytes.data()) % 8 || bytes.size() % 8) damaged();
  }

  template <class T>
  Span<T> array() {
    std::uint64_t count;
    if (rest_.size() < sizeof count) damaged();
    std::memcpy(&count, rest_.data(), sizeof count);
    rest_.remove_prefix(sizeof count);
    if (count > rest_.size() / sizeof(T)) damaged();
    const Span<T> items(reinterpret_cast<const T*>(rest_.data()), count);
    rest_.remove_prefix((count * sizeof(T) + 7) / 8 * 8);
    return items;
  }

  template <class T>
  Lists<T> lists() {
    const auto starts = array<std::uint32_t>();
    return {starts, array<T>()};
  }

  std::string_view block() {
    const auto bytes = array<char>();
    return {bytes.begin(), bytes.size()};
  }

 private:
  std::string_view rest_;
};

}  // namespace proportio

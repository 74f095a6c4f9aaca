// Numbers distinct values in the order in which they first appear.
#pragma once

#include <cstring>
#include <unordered_map>
#include <vector>

#include "morphology/lexicon/basics.hpp"

namespace proportio::morphology {

// Sequence is a string or vector of items that are made of 32-bit words.
template <class Sequence>
class Interner {
 public:
  Id operator()(const Sequence& value) {
    const auto [found, added] = ids_.try_emplace(value, static_cast<Id>(values_.size()));
    if (added) values_.push_back(value);
    return found->second;
  }

  const std::vector<Sequence>& values() const { return values_; }

 private:
  struct Hash {
    std::size_t operator()(const Sequence& value) const {
      const char* bytes = reinterpret_cast<const char*>(value.data());
      return std::hash<std::string_view>{}({bytes, value.size() * sizeof value[0]});
    }
  };

  std::unordered_map<Sequence, Id, Hash> ids_;
  std::vector<Sequence> values_;
};

}  // namespace proportio::morphology

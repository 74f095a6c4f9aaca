// Finds the terms that can be in proportion with a query, by their signatures alone.
//
// If a : b :: c : query, then b and c have together the symbols that a and the query have. So b and
// c cover the query, one of the two has at least half of it, and the signature of a is known.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>
#include <vector>

#include "wordlist/patterns.hpp"

namespace proportio::wordlist {

struct Signature {
  Text symbols;  // in any order
  std::uint64_t amount;
};

class SignatureIndex {
 public:
  // Terms with equal signatures are one class. They are numbered as they first appear.
  explicit SignatureIndex(const std::vector<Signature>& terms);
  const std::vector<Id>& classes() const { return classes_; }

 private:
  friend class Triples;

  std::vector<Id> classes_;          // of each term
  std::vector<std::uint64_t> sums_;  // of each class: a hash that adds up as signatures do
  std::unordered_map<std::uint64_t, Id> by_sum_;
  std::vector<bool> seen_;  // by the last bits of a sum, which spares most look-ups
  std::unordered_map<char32_t, std::vector<Id>> holders_;  // a class once for each occurrence
};

// The triples of classes for one query. Each has a leader: a mean with half of the query or more.
class Triples {
 public:
  Triples(const SignatureIndex& index, const Signature& query);

  const std::vector<Id>& leaders() const { return leaders_; }

  // The class of a, given those of b and c.
  std::optional<Id> first(Id b, Id c) const;

  // Each (a, b, c) in which b is this leader, or c is and b is no leader.
  std::vector<std::array<Id, 3>> led_by(Id leader) const;

 private:
  // One bit for each class.
  using Classes = std::vector<std::uint64_t>;

  const SignatureIndex& index_;
  std::uint64_t sum_;
  // For each symbol of the query, the classes that have it at least once, at least twice, and so
  // on, up to as often as the query has.
  std::vector<std::vector<Classes>> having_;
  std::vector<Id> leaders_;
};

}  // namespace proportio::wordlist

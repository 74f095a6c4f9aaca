#include "wordlist/signatures.hpp"

#include <bitset>
#include <map>

namespace proportio::wordlist {

namespace {

constexpr std::size_t kBits = 64, kSeen = 1 << 21;

bool has(const std::vector<std::uint64_t>& bits, Id id) {
  return bits[id / kBits] >> id % kBits & 1;
}

std::uint64_t sum_of(const Signature& signature) {
  std::uint64_t sum = signature.amount;
  for (const char32_t symbol : signature.symbols) sum += mix(mix(0, symbol), symbol);
  return sum;
}

}  // namespace

SignatureIndex::SignatureIndex(const std::vector<Signature>& terms) : seen_(kSeen) {
  for (const Signature& term : terms) {
    const auto [known, added] = by_sum_.try_emplace(sum_of(term), Id(sums_.size()));
    classes_.push_back(known->second);
    if (!added) continue;
    sums_.push_back(known->first);
    seen_[known->first % kSeen] = true;
    for (const char32_t symbol : term.symbols) holders_[symbol].push_back(known->second);
  }
}

Triples::Triples(const SignatureIndex& index, const Signature& query)
    : index_(index), sum_(sum_of(query)) {
  const std::size_t classes = index.sums_.size();
  std::map<char32_t, std::size_t> counts;
  for (const char32_t symbol : query.symbols) ++counts[symbol];

  // A rare symbol counts for more of the query, so that few classes have half of it.
  std::vector<std::uint64_t> shares(classes);
  std::uint64_t whole = 0;
  for (const auto& [symbol, count] : counts) {
    const auto holders = index.holders_.find(symbol);
    if (holders == index.holders_.end()) return;
    const std::uint64_t weight = 1 + classes / holders->second.size();
    whole += weight * count;
    std::vector<Classes>& having = having_.emplace_back(count, Classes(classes / kBits + 1));
    for (const Id id : holders->second)
      for (Classes& level : having)
        if (!has(level, id)) {
          level[id / kBits] |= std::uint64_t(1) << id % kBits;
          shares[id] += weight;
          break;
        }
  }
  for (Id id = 0; id < classes; ++id)
    if (2 * shares[id] >= whole) leaders_.push_back(id);
}

std::optional<Id> Triples::first(Id b, Id c) const {
  const std::uint64_t sum = index_.sums_.at(b) + index_.sums_.at(c) - sum_;
  if (!index_.seen_[sum % kSeen]) return {};
  const auto a = index_.by_sum_.find(sum);
  if (a == index_.by_sum_.end()) return {};
  return a->second;
}

std::vector<std::array<Id, 3>> Triples::led_by(Id leader) const {
  const std::size_t classes = index_.sums_.size();
  // The other mean has all that the leader lacks of the query.
  Classes followers(classes / kBits + 1, ~std::uint64_t(0));
  followers.back() = (std::uint64_t(1) << classes % kBits) - 1;
  for (const std::vector<Classes>& having : having_) {
    const auto lacking = std::count_if(having.begin(), having.end(),
                                       [&](const Classes& level) { return !has(level, leader); });
    for (std::size_t n = 0; lacking && n < followers.size(); ++n)
      followers[n] &= having[lacking - 1][n];
  }

  std::vector<std::array<Id, 3>> found;
  for (std::size_t n = 0; n < followers.size(); ++n)
    for (std::uint64_t bits = followers[n]; bits; bits &= bits - 1) {
      const Id follower = Id(n * kBits + std::bitset<kBits>(~bits & (bits - 1)).count());
      const std::optional<Id> a = first(leader, follower);
      if (!a) continue;
      found.push_back({*a, leader, follower});
      if (!std::binary_search(leaders_.begin(), leaders_.end(), follower))
        found.push_back({*a, follower, leader});
    }
  return found;
}

}  // namespace proportio::wordlist

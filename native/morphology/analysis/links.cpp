#include "morphology/analysis/links.hpp"

#include <tuple>

#include "interrupt.hpp"

namespace proportio::morphology {

namespace {

constexpr std::size_t kClosest = 6;     // relatives kept for a form
constexpr std::size_t kCompared = 200;  // in a huge family, only with this many on each side
constexpr std::size_t kSampledForms = 100000;

// The one stretch in which two words differ.
struct Difference {
  std::size_t prefix, suffix;
  View from, to;

  Difference(View a, View b) : prefix(common_prefix(a, b)) {
    suffix = common_suffix(a.substr(prefix), b.substr(prefix));
    // ga|ge|n and g|ag|en are the same insertion; with a longer common ending, read it from there.
    if (const std::size_t ending = common_suffix(a, b); ending > prefix) {
      suffix = ending;
      prefix = std::min({prefix, a.size() - suffix, b.size() - suffix});
    }
    from = a.substr(prefix, a.size() - prefix - suffix);
    to = b.substr(prefix, b.size() - prefix - suffix);
  }

  bool shares_something() const { return prefix + suffix > 0; }

  std::uint64_t hash(Id cell) const {
    return hash_of(from, hash_of(to, mix(cell, 2 * (prefix > 0) + (suffix > 0))));
  }
};

using Pairs = std::vector<std::tuple<std::uint64_t, Id, Id>>;  // hash, item, count

std::string tabulate(Pairs& pairs) {
  std::sort(pairs.begin(), pairs.end());
  std::size_t size = 1;
  while (size < pairs.size() / 16) size *= 2;
  std::vector<std::vector<Links::Link>> buckets(size);
  for (const auto& [hash, item, count] : pairs) {
    auto& bucket = buckets[hash & (size - 1)];
    const auto check = static_cast<Id>(hash >> 33);
    if (bucket.empty() || bucket.back().check != check || bucket.back().item != item)
      bucket.push_back({check, item, 0});
    bucket.back().count += count;
  }
  FlatWriter writer;
  writer.lists(buckets);
  return writer.finish();
}

}  // namespace

std::string Links::between_relatives(const Lexicon& lexicon, const Readings& readings) {
  Pairs pairs;
  std::vector<std::pair<std::size_t, std::size_t>> closest;
  for (Id id = 0; id < lexicon.classes(); ++id) {
    const Span<Pattern> patterns = readings.patterns(id);
    std::vector<Text> forms;
    for (const Pattern& p : patterns) forms.push_back(lexicon.form(lexicon.members(id)[0], p.rule));
    for (std::size_t b = 0; b < forms.size(); ++b) {
      closest.clear();
      for (auto a = b - std::min(b, kCompared); a < std::min(forms.size(), b + kCompared); ++a)
        if (const Difference d(forms[a], forms[b]); a != b && d.shares_something())
          closest.emplace_back(d.from.size() + d.to.size(), a);
      const auto end = closest.begin() + std::min(kClosest, closest.size());
      std::partial_sort(closest.begin(), end, closest.end());
      for (auto near = closest.begin(); near != end; ++near) {
        const Id cell = readings.first_cell(patterns[near->second].reading);
        pairs.emplace_back(Difference(forms[near->second], forms[b]).hash(cell),
                           readings[patterns[b].reading].cell_set,
                           static_cast<Id>(lexicon.members(id).size()));
      }
      if (b % 16 == 0) poll_interrupt();
    }
  }

  return tabulate(pairs);
}

void closest_cousins(const Surroundings& beginning, const Lexicon& lexicon,
                     std::vector<Neighbour>& out) {
  out.clear();
  for (const Neighbour& near : beginning.neighbours) {
    const auto same = [&](const Neighbour& other) { return other.family == near.family; };
    if (near.shared > 3 && std::none_of(out.begin(), out.end(), same)) out.push_back(near);
  }
  const auto distance = [&](const Neighbour& near) {
    const std::ptrdiff_t length = lexicon.lemma(near.family).size(), shared = near.shared;
    return std::pair(length - 3 * shared, near.family);
  };
  std::sort(out.begin(), out.end(), [&](auto& a, auto& b) { return distance(a) < distance(b); });
  out.resize(std::min(out.size(), kCousins));
}

std::string Links::between_cousins(const Lexicon& lexicon, const Readings& readings,
                                   const Order& beginnings) {
  Pairs pairs;
  Surroundings around;
  std::vector<Neighbour> cousins;
  Text form, other;
  for (std::size_t at = 0; at < beginnings.size(); at += 1 + beginnings.size() / kSampledForms) {
    poll_interrupt();
    const Neighbour self = beginnings.neighbour(at, 0);
    lexicon.form(self.family, self.pattern.rule, form);
    beginnings.locate(form, around);
    closest_cousins(around, lexicon, cousins);
    for (const Neighbour& cousin : cousins) {
      if (cousin.family == self.family) continue;
      lexicon.form(cousin.family, cousin.pattern.rule, other);
      const Id cell = readings.first_cell(cousin.pattern.reading);
      pairs.emplace_back(Difference(other, form).hash(cell), self.pattern.reading, 1);
    }
  }
  return tabulate(pairs);
}

Span<Links::Link> Links::find(View known, Id cell, View word) const {
  const Difference difference(known, word);
  if (!difference.shares_something()) return {};
  const std::uint64_t hash = difference.hash(cell);
  const auto check = static_cast<Id>(hash >> 33);
  return between(buckets_[hash & (buckets_.size() - 1)], &Link::check, check, check + 1);
}

}  // namespace proportio::morphology

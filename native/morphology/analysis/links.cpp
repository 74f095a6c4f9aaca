#include "morphology/analysis/links.hpp"

#include <tuple>

#include "interrupt.hpp"

namespace proportio::morphology::analysis {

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
    return hash_of(from, hash_of(to, mix(mix(0, cell), 2 * (prefix > 0) + (suffix > 0))));
  }
};

struct Vote {
  std::uint64_t hash;
  Id item, count, inflection_class;
};

Id check_of(std::uint64_t hash) { return static_cast<Id>(hash >> 33); }

std::string tabulate(std::vector<Vote>& votes) {
  std::sort(votes.begin(), votes.end(), [](const Vote& a, const Vote& b) {
    return std::tie(a.hash, a.item, b.count, a.inflection_class) <
           std::tie(b.hash, b.item, a.count, b.inflection_class);
  });
  std::size_t size = 1;
  while (size < votes.size() / 8) size *= 2;
  std::vector<std::vector<Links::Link>> buckets(size);
  for (const Vote& vote : votes) {
    auto& bucket = buckets[vote.hash & (size - 1)];
    const Id check = check_of(vote.hash);
    if (bucket.empty() || bucket.back().check != check || bucket.back().item != vote.item)
      bucket.push_back({check, vote.item, 0, vote.inflection_class});
    bucket.back().count += vote.count;
  }
  FlatWriter writer;
  writer.lists(buckets);
  return writer.finish();
}

// Calls visit(relative, form, hash) for each form of a class and each of its closest relatives.
template <class Visit>
void for_each_close_pair(const Lexicon& lexicon, const Exponents& exponents, Id inflection_class,
                         Visit visit) {
  const Span<ClassForm> own = exponents.forms(inflection_class);
  const Id family = lexicon.members(inflection_class)[0];
  std::vector<Text> spelt;
  for (const ClassForm& form : own) spelt.push_back(lexicon.form(family, form.rule));
  std::vector<std::pair<std::size_t, std::size_t>> closest;
  for (std::size_t b = 0; b < own.size(); ++b) {
    closest.clear();
    for (auto a = b - std::min(b, kCompared); a < std::min(own.size(), b + kCompared); ++a)
      if (const Difference d(spelt[a], spelt[b]); a != b && d.shares_something())
        closest.emplace_back(d.from.size() + d.to.size(), a);
    const auto end = closest.begin() + std::min(kClosest, closest.size());
    std::partial_sort(closest.begin(), end, closest.end());
    closest.erase(end, closest.end());
    for (const auto& [distance, a] : closest)
      visit(own[a], own[b],
            Difference(spelt[a], spelt[b]).hash(exponents.first_cell(own[a].exponent)));
    if (b % 16 == 0) poll_interrupt();
  }
}

}  // namespace

std::string Links::between_relatives(const Lexicon& lexicon, const Exponents& exponents) {
  std::vector<Vote> votes;
  for (Id id = 0; id < lexicon.classes(); ++id) {
    const auto families = static_cast<Id>(lexicon.members(id).size());
    for_each_close_pair(lexicon, exponents, id, [&](ClassForm, ClassForm form, std::uint64_t hash) {
      votes.push_back({hash, exponents[form.exponent].cell_set, families, id});
    });
  }
  return tabulate(votes);
}

std::optional<std::pair<ClassForm, ClassForm>> Links::voters(const Lexicon& lexicon,
                                                             const Exponents& exponents,
                                                             const Link& link, View known, Id cell,
                                                             View word) {
  const std::uint64_t wanted = Difference(known, word).hash(cell);
  std::optional<std::pair<ClassForm, ClassForm>> found;
  for_each_close_pair(lexicon, exponents, link.largest_class,
                      [&](ClassForm relative, ClassForm form, std::uint64_t hash) {
                        if (hash == wanted && exponents[form.exponent].cell_set == link.item)
                          found = {relative, form};
                      });
  return found;
}

void closest_cousins(View word, const Surroundings& beginning, const Lexicon& lexicon,
                     std::vector<Neighbour>& out) {
  out.clear();
  for (const Neighbour& near : beginning.neighbours) {
    const auto same = [&](const Neighbour& other) { return other.family == near.family; };
    const std::size_t letters = near.shared - 1;
    if (letters >= 3 && 2 * letters >= word.size() && std::none_of(out.begin(), out.end(), same))
      out.push_back(near);
  }
  const auto distance = [&](const Neighbour& near) {
    const std::ptrdiff_t length = lexicon.lemma(near.family).size(), shared = near.shared;
    return std::pair(length - 3 * shared, near.family);
  };
  std::sort(out.begin(), out.end(), [&](auto& a, auto& b) { return distance(a) < distance(b); });
  out.resize(std::min(out.size(), kCousins));
}

std::string Links::between_cousins(const Lexicon& lexicon, const Exponents& exponents,
                                   const Order& beginnings) {
  std::vector<Vote> votes;
  Surroundings around;
  std::vector<Neighbour> cousins;
  Text form, other;
  for (std::size_t at = 0; at < beginnings.size(); at += 1 + beginnings.size() / kSampledForms) {
    poll_interrupt();
    const Neighbour self = beginnings.neighbour(at, 0);
    lexicon.form(self.family, self.class_form.rule, form);
    beginnings.locate(form, around);
    closest_cousins(form, around, lexicon, cousins);
    for (const Neighbour& cousin : cousins) {
      if (cousin.family == self.family) continue;
      lexicon.form(cousin.family, cousin.class_form.rule, other);
      const Id cell = exponents.first_cell(cousin.class_form.exponent);
      votes.push_back({Difference(other, form).hash(cell), self.class_form.exponent, 1,
                       lexicon.class_of(self.family)});
    }
  }
  return tabulate(votes);
}

Span<Links::Link> Links::find(View known, Id cell, View word) const {
  const Difference difference(known, word);
  if (!difference.shares_something()) return {};
  const std::uint64_t hash = difference.hash(cell);
  const Id check = check_of(hash);
  return between(buckets_[hash & (buckets_.size() - 1)], &Link::check, check, check + 1);
}

}  // namespace proportio::morphology::analysis

#include "analysis/matcher.hpp"

namespace proportio::morphology {

namespace {

// Alternations are filed under the ending that they give a form, up to this length, and under the
// first symbol of the prefix that they give it, if any.
constexpr std::size_t kEnding = 6;
constexpr char32_t kAny = kCopyWord;

std::uint64_t bit(char32_t symbol) { return 1ull << (symbol * 0x9E3779B1u >> 26); }

std::uint64_t letters_of(View text) {
  std::uint64_t letters = 0;
  for (const char32_t symbol : text) letters |= symbol < kCopyWord ? bit(symbol) : 0;
  return letters;
}

std::uint64_t filing(const Alternation& alternation) {
  const View prefix = alternation.first().to, ending = alternation.last().to;
  std::uint64_t hash = 0;
  for (std::size_t i = 1; i <= std::min(kEnding, ending.size()); ++i) {
    if (ending[ending.size() - i] >= kCopyWord) break;
    hash = mix(hash, ending[ending.size() - i]);
  }
  return mix(~hash, prefix.empty() ? kAny : std::min(prefix[0], kAny));
}

std::size_t capped(std::size_t distance) { return std::min(distance, Matcher::Habit::kFarthest); }

std::vector<std::vector<Matcher::Habit>> learn_habits(const Lexicon& lexicon) {
  constexpr std::size_t kSample = 50;  // families of a class
  std::vector<std::vector<Matcher::Habit>> habits(lexicon.alternations());
  std::vector<float> seen(lexicon.alternations());
  Text form;
  for (Id id = 0; id < lexicon.classes(); ++id) {
    const Span<Id> members = lexicon.members(id);
    for (const Entry& entry : lexicon.class_entries(id)) {
      const Id own = lexicon.rule(entry.rule).alternation;
      if (lexicon.alternation(own).size <= 2) continue;
      for (std::size_t m = 0; m < members.size(); m += 1 + members.size() / kSample) {
        const auto [alternation, sites] = lexicon.alignment(members[m], entry.rule);
        alternation.apply(lexicon.lemma(members[m]), sites, form);
        const Sites moved = alternation.moved(sites);
        habits[own].resize(alternation.size - 2);
        ++seen[own];
        for (std::size_t e = 1; e + 1 < alternation.size; ++e) {
          Matcher::Habit& habit = habits[own][e - 1];
          const std::size_t end = moved[e] + alternation.edits[e].to.size();
          habit.before |= bit(form[moved[e] - 1]);
          habit.after |= bit(form[end]);
          ++habit.from_start[capped(moved[e])];
          ++habit.from_end[capped(form.size() - end)];
        }
      }
    }
  }
  for (Id own = 0; own < habits.size(); ++own)
    for (Matcher::Habit& habit : habits[own])
      for (auto* counts : {&habit.from_start, &habit.from_end})
        for (float& count : *counts) count = (count + 0.1f) / (seen[own] + 0.5f);
  return habits;
}

}  // namespace

std::string Matcher::build(const Lexicon& lexicon) {
  std::size_t size = 16;
  while (size < 2 * lexicon.alternations()) size *= 2;
  std::vector<std::vector<Key>> buckets(size);
  for (Id id = 0; id < lexicon.alternations(); ++id) {
    const Alternation alternation = lexicon.alternation(id);
    const std::uint64_t hash = filing(alternation);
    Key key{0, id, static_cast<Id>(hash >> 32)};
    for (std::size_t e = 0; e < alternation.size; ++e)
      key.letters |= letters_of(alternation.edits[e].to);
    buckets[hash & (size - 1)].push_back(key);
  }
  FlatWriter writer;
  writer.lists(buckets);
  writer.lists(learn_habits(lexicon));
  return writer.finish();
}

Matcher::Matcher(std::string_view bytes, const Lexicon& lexicon) : lexicon_(lexicon) {
  FlatReader reader(bytes);
  buckets_ = reader.lists<Key>();
  habits_ = reader.lists<Habit>();
}

void Matcher::match(View form, Matches& out) const {
  out.found.clear();
  out.lemmas.clear();
  if (form.empty()) return;
  const std::uint64_t absent = ~letters_of(form);
  std::uint64_t ending = 0;
  for (std::size_t length = 0; length <= std::min(kEnding, form.size()); ++length) {
    if (length) ending = mix(ending, form[form.size() - length]);
    for (const char32_t first : {kAny, form[0]}) {
      const std::uint64_t hash = mix(~ending, first);
      for (const Key& key : buckets_[hash & (buckets_.size() - 1)])
        if (key.check == hash >> 32 && !(key.letters & absent)) undo(key.alternation, form, out);
    }
  }
}

void Matcher::undo(Id id, View form, Matches& out) const {
  thread_local Text lemma, again, widened;
  const Alternation forwards = lexicon_.alternation(id);
  Alternation backwards = forwards.reversed();
  const bool copies = forwards.copies();
  // A copy of the whole lemma is as long as the form's length allows.
  for (std::size_t e = 0; copies && e < forwards.size; ++e) {
    const std::size_t at = forwards.edits[e].to.find(kCopyWord);
    if (at == View::npos) continue;
    std::ptrdiff_t twice = form.size() + 1;
    for (std::size_t i = 0; i < forwards.size; ++i)
      twice += forwards.edits[i].from.size() - forwards.edits[i].to.size();
    if (twice < 2) return;
    widened.assign(forwards.edits[e].to).replace(at, 1, twice / 2, kCopyWord);
    backwards.edits[e].from = widened;
    break;
  }

  const std::size_t first = out.found.size();
  float total = 0;
  backwards.for_each_fit(form, [&](const Sites& sites) {
    backwards.apply(form, sites, lemma);
    if (copies) {
      forwards.apply(lemma, backwards.moved(sites), again);
      if (again != form) return;
    }
    const float usual = fit(id, backwards, form, sites);
    out.found.push_back({id, out.lemmas.size(), lemma.size(), usual, 0});
    out.lemmas.append(lemma);
    total += usual;
  });
  for (std::size_t i = first; i < out.found.size(); ++i)
    out.found[i].share = out.found[i].fit / total;
}

float Matcher::fit(Id id, const Alternation& backwards, View form, const Sites& sites) const {
  constexpr float kStrange = 0.2f;
  float product = 1;
  for (std::size_t e = 1; e + 1 < backwards.size; ++e) {
    const Habit& habit = habits_[id][e - 1];
    const std::size_t end = sites[e] + backwards.edits[e].from.size();
    product *=
        std::max(habit.from_start[capped(sites[e])], habit.from_end[capped(form.size() - end)]);
    product *= habit.before & bit(form[sites[e] - 1]) ? 1 : kStrange;
    product *= habit.after & bit(form[end]) ? 1 : kStrange;
  }
  return product > 1e-9f ? std::min(product, 1.f) : 1e-9f;
}

}  // namespace proportio::morphology

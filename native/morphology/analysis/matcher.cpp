#include "morphology/analysis/matcher.hpp"

namespace proportio::morphology::analysis {

namespace {

// Alternations are filed under the ending that they give a form, up to this length, and under the
// first symbol of the prefix that they give it, if any.
constexpr std::size_t kEnding = 6;
constexpr char32_t kAny = kCopyWord;

// In a lexicon of this many forms, an alternation is minor if at most one form in a hundred has it.
constexpr std::size_t kLarge = 50'000, kMinor = 100;

constexpr std::uint64_t kAll = ~0ull;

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

// How an alternation is used in the lexicon.
struct Usage {
  std::size_t forms = 0, sampled = 0;
  std::vector<Matcher::Habit> habits;

  void add(const Alternation& alternation, View form, const Sites& sites) {
    ++sampled;
    habits.resize(alternation.size - 2);
    for (std::size_t e = 1; e + 1 < alternation.size; ++e) {
      Matcher::Habit& habit = habits[e - 1];
      const std::size_t end = sites[e] + alternation.edits[e].to.size();
      habit.before |= bit(form[sites[e] - 1]);
      habit.after |= bit(form[end]);
      ++habit.from_start[capped(sites[e])];
      ++habit.from_end[capped(form.size() - end)];
    }
  }
};

std::vector<Usage> learn_usage(const Lexicon& lexicon, const Exponents& exponents) {
  constexpr std::size_t kSample = 50;  // families of a class
  std::vector<Usage> usage(lexicon.alternations());
  Text form;
  for (Id id = 0; id < lexicon.classes(); ++id) {
    const Span<Id> members = lexicon.members(id);
    for (const ClassForm& class_form : exponents.forms(id)) {
      const Id own = lexicon.rule(class_form.rule).alternation;
      usage[own].forms += members.size();
      if (lexicon.alternation(own).size < 2) continue;
      for (std::size_t m = 0; m < members.size(); m += 1 + members.size() / kSample) {
        const auto [alternation, sites] = lexicon.alignment(members[m], class_form.rule);
        alternation.apply(lexicon.lemma(members[m]), sites, form);
        usage[own].add(alternation, form, alternation.moved(sites));
      }
    }
  }
  for (Usage& own : usage)
    for (Matcher::Habit& habit : own.habits)
      for (auto* counts : {&habit.from_start, &habit.from_end})
        for (float& count : *counts) count = (count + 0.1f) / (own.sampled + 0.5f);
  return usage;
}

// From 0 to 1, how usual the places of the inner edits are. A minor one may have a new symbol
// only before something that it writes, as a rhyme does.
float fit(Span<Matcher::Habit> habits, const Alternation& backwards, View form, const Sites& sites,
          bool minor) {
  constexpr float kStrange = 0.2f;
  float product = 1;
  for (std::size_t e = 1; e + 1 < backwards.size; ++e) {
    const Matcher::Habit& habit = habits[e - 1];
    const std::size_t end = sites[e] + backwards.edits[e].from.size();
    const bool before = habit.before & bit(form[sites[e] - 1]),
               after = habit.after & bit(form[end]);
    if (minor && (!after || (!before && end == sites[e]))) return 0;
    product *= (before ? 1 : kStrange) * (after ? 1 : kStrange);
    product *=
        std::max(habit.from_start[capped(sites[e])], habit.from_end[capped(form.size() - end)]);
  }
  return product > 1e-9f ? std::min(product, 1.f) : 1e-9f;
}

}  // namespace

std::string Matcher::build(const Lexicon& lexicon, const Exponents& exponents) {
  std::vector<Usage> usage = learn_usage(lexicon, exponents);
  std::size_t forms = 0;
  for (const Usage& own : usage) forms += own.forms;
  std::vector<std::vector<Habit>> habits;
  std::size_t size = 16;
  while (size < 2 * (forms < kLarge ? lexicon.alternations() : kMinor)) size *= 2;
  std::vector<std::vector<Filed>> buckets(size);
  std::vector<std::uint64_t> minor(forms >= kLarge ? lexicon.alternations() : 0, kAll);
  for (Id id = 0; id < lexicon.alternations(); ++id) {
    const Alternation alternation = lexicon.alternation(id);
    std::uint64_t letters = 0;
    for (std::size_t e = 0; e < alternation.size; ++e)
      letters |= letters_of(alternation.edits[e].to);
    if (const std::uint64_t hash = filing(alternation);
        minor.empty() || usage[id].forms * kMinor > forms)
      buckets[hash & (size - 1)].push_back({letters, id, static_cast<Id>(hash >> 32)});
    else
      minor[id] = letters;
    habits.push_back(std::move(usage[id].habits));
  }
  FlatWriter writer;
  writer.lists(buckets);
  writer.array(minor);
  writer.lists(habits);
  return writer.finish();
}

Matcher::Matcher(std::string_view bytes, const Lexicon& lexicon) : lexicon_(lexicon) {
  FlatReader reader(bytes);
  buckets_ = reader.lists<Filed>();
  minor_ = reader.array<std::uint64_t>();
  habits_ = reader.lists<Habit>();
}

void Matcher::match(View form, Span<Id> nearby, Matches& out) const {
  out.found.clear();
  out.lemmas.clear();
  if (form.empty()) return;
  const std::uint64_t absent = ~letters_of(form);
  std::uint64_t ending = 0;
  for (std::size_t length = 0; length <= std::min(kEnding, form.size()); ++length) {
    if (length) ending = mix(ending, form[form.size() - length]);
    for (const char32_t first : {kAny, form[0]}) {
      const std::uint64_t hash = mix(~ending, first);
      for (const Filed& filed : buckets_[hash & (buckets_.size() - 1)])
        if (filed.check == hash >> 32 && !(filed.letters & absent))
          undo(filed.alternation, /*minor=*/false, form, out);
    }
  }
  for (const Id id : nearby)
    if (minor_[id] != kAll && !(minor_[id] & absent)) undo(id, /*minor=*/true, form, out);
}

void Matcher::undo(Id id, bool minor, View form, Matches& out) const {
  Text &lemma = out.lemma_scratch, &again = out.form_scratch, &widened = out.edit_scratch;
  const Alternation forwards = lexicon_.alternation(id);
  const bool copies = forwards.copies();
  if (const View ending = forwards.last().to;
      !copies && common_suffix(ending, form) < ending.size())
    return;
  Alternation backwards = forwards.reversed();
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
    const float usual = fit(habits_[id], backwards, form, sites, minor);
    if (usual == 0) return;
    backwards.apply(form, sites, lemma);
    if (copies) {
      forwards.apply(lemma, backwards.moved(sites), again);
      if (again != form) return;
    }
    out.found.push_back({id, out.lemmas.size(), lemma.size(), usual, 0});
    out.lemmas.append(lemma);
    total += usual;
  });
  for (std::size_t i = first; i < out.found.size(); ++i)
    out.found[i].share = out.found[i].fit / total;
}

}  // namespace proportio::morphology::analysis

#include "morphology/inflection/counts.hpp"

#include <cmath>
#include <numeric>
#include <tuple>

#include "interrupt.hpp"

namespace proportio::morphology::inflection {

namespace {

constexpr std::size_t kProposed = 6;  // steps that are weighed at each point

View tail(View text, std::size_t length) {
  return text.substr(text.size() - std::min(length, text.size()));
}

struct Context {
  const char* name;
  std::uint64_t hash;
};

// `shape` is the hash of the lemma's skeleton.
auto contexts_of(const Draft& draft, std::uint64_t shape) {
  const View stem = draft.lemma.substr(0, draft.at - draft.dropped), rest = draft.rest();
  const View form = draft.form, affix = tail(form, draft.inserted);
  const auto before = [&](std::size_t n) { return hash_of(tail(stem, n)); };
  const auto after = [&](std::size_t n) { return hash_of(rest.substr(0, n), rest.size() <= n); };
  const auto blurred = [&](View text) {
    std::uint64_t hash = 0;
    for (const char32_t symbol : text) hash = mix(hash, draft.is_vowel(symbol) ? kKeep : symbol);
    return hash;
  };
  const auto open = [&](View text) { return !text.empty() && draft.is_vowel(text.back()); };
  const std::size_t syllables = std::count_if(rest.begin(), rest.end(), std::cref(*draft.vowels));
  const auto near_end = std::min<std::size_t>(rest.size(), 5);
  const auto place = context(draft.phase(), near_end), edit = context(draft.phase(), draft.edit);
  return std::array{
      // What has just been written, whatever the lemma: affixes and how they follow each other.
      Context{"place", context(1, place)},
      Context{"last_letter", context(2, place, hash_of(tail(form, 1)))},
      Context{"last_letters", context(3, draft.phase(), after(1), hash_of(tail(form, 3)))},
      Context{"affix_end", context(4, place, hash_of(tail(affix, 2)))},

      // Vowel harmony: the same with vowels blurred, and the last vowel to choose among them.
      Context{"blurred_end", context(5, place, blurred(tail(affix, 3)), open(form))},
      Context{"blurred_vowel", context(6, place, draft.blurred_affix, draft.vowel, open(stem))},
      Context{"last_vowel", context(7, place, blurred(tail(form, 1)), draft.vowel)},
      Context{"blurred", context(8, place, draft.blurred_affix, draft.moved > 0, open(stem))},
      // The open edit, in more and more of the lemma.
      Context{"syllable", context(9, edit, after(1), std::min<std::size_t>(syllables, 3))},
      Context{"ahead", context(10, edit, after(3))},

      Context{"wide", context(11, edit, before(2), after(4))},
      Context{"widest", context(12, edit, before(4), after(7))},
      Context{"lemma", context(13, edit, hash_of(draft.lemma), draft.at)},
      // Prefixes, patterns, and edits that go together.
      Context{"prefix", context(14, edit, before(3), std::min<std::size_t>(draft.at, 4), after(1))},
      Context{"pattern", context(15, edit, shape, draft.at)},
      Context{"history", context(16, edit, draft.history, near_end, open(rest.substr(0, 1)))},

      Context{"stem_vowel", context(17, edit, draft.stem_vowel, after(1), near_end, open(stem))},
  };
}

Id check_of(std::uint64_t context) { return static_cast<Id>(context >> 33); }

}  // namespace

StepCounts::StepCounts(const Vowels& vowels, const std::vector<Lesson>& lessons) {
  struct Seen {
    std::uint64_t context;
    Step step;
    Id lesson;
  };
  std::vector<Seen> seen;
  for (Id l = 0; l < lessons.size(); ++l) {
    poll_interrupt();
    Draft draft(lessons[l].lemma, lessons[l].direction, vowels);
    const std::uint64_t shape = hash_of(vowels.skeleton(draft.lemma));
    for (const Step step : lessons[l].steps) {
      for (const Context& context : contexts_of(draft, shape))
        seen.push_back({context.hash, step, l});
      draft.take(step);
    }
  }

  // A counting sort into buckets, then a sort and a merge within each. The lessons come by cell,
  // and both sorts are stable, so the cells stay in order.
  std::size_t buckets = 1;
  while (buckets < seen.size() / 8) buckets *= 2;
  std::vector<Id> ends(buckets + 1);
  for (const Seen& s : seen) ++ends[(s.context & (buckets - 1)) + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  counts_.resize(seen.size());
  for (const auto& [context, step, lesson] : seen)
    counts_[ends[context & (buckets - 1)]++] = {check_of(context), step, lessons[lesson].entry.cell,
                                                1, lesson};

  const auto before = [](const Count& a, const Count& b) {
    return std::tie(a.check, a.step) < std::tie(b.check, b.step);
  };
  const auto key = [](const Count& count) { return std::tie(count.check, count.step, count.cell); };
  Id kept = 0;
  for (std::size_t bucket = 0, from = 0; bucket < buckets; from = ends[bucket++]) {
    starts_.push_back(kept);
    std::stable_sort(counts_.begin() + from, counts_.begin() + ends[bucket], before);
    for (std::size_t i = from; i < ends[bucket]; ++i) {
      if (i > from && key(counts_[i]) == key(counts_[kept - 1]))
        ++counts_[kept - 1].count;
      else
        counts_[kept++] = counts_[i];
    }
  }
  starts_.push_back(kept);
  counts_.resize(kept);
  counts_.shrink_to_fit();
}

Span<StepCounts::Count> StepCounts::in(std::uint64_t context) const {
  const std::size_t buckets = starts_.size() - 1;
  const Span<Count> bucket = Lists<Count>{starts_, counts_}[context & (buckets - 1)];
  return between(bucket, &Count::check, check_of(context), check_of(context) + 1);
}

void StepCounts::prefetch(std::uint64_t context) const {
  const Count* const bucket = counts_.data() + starts_[context & (starts_.size() - 2)];
  proportio::prefetch(bucket);
  proportio::prefetch(reinterpret_cast<const char*>(bucket) + 64);
}

StepVotes::StepVotes(const Lexicon& lexicon, const Vowels& vowels, const StepCounts& counts,
                     const Spelling& spelling, const Query& query)
    : vowels_(vowels),
      counts_(counts),
      spelling_(spelling),
      query_(query),
      shape_(hash_of(vowels.skeleton(query.lemma))),
      weights_(lexicon.cells()) {
  for (Id cell = 0; cell < lexicon.cells(); ++cell) {
    const TagDistance distance = tag_distance(lexicon.tags(cell), query.tags);
    weights_[cell].near = 1.f / (1ull << std::min(distance.total() * 3 / 2, 40));
    for (std::size_t t = 0; t < kTagBits; ++t) weights_[cell].shared[t] = distance.shared >> t & 1;
  }
}

StepVotes::Summary StepVotes::summarize(std::uint64_t context) {
  if (const Summary* known = summaries_.find(context)) return *known;
  Summary summary{Id(shares_.size()), 0};

  by_tag_.clear();
  ByTag totals{};
  const Span<StepCounts::Count> counts = counts_.in(context);
  for (const StepCounts::Count* next = counts.begin(); next != counts.end();) {
    Share share{next->step, 0, 0, 0, 0, 1, 1};
    ByTag by_tag{};
    for (; next != counts.end() && next->step == share.step; ++next) {
      const CellWeight& weight = weights_[next->cell];
      const float count = next->count;
      share.all += count;
      share.exact += next->cell == query_.cell ? count : 0;
      share.near += weight.near * count;
      for (std::size_t t = 0; t < kTagBits; ++t) by_tag[t] += weight.shared[t] * count;
    }
    summary.all += share.all, summary.exact += share.exact, summary.near += share.near;
    for (std::size_t t = 0; t < kTagBits; ++t) totals[t] += by_tag[t];
    shares_.push_back(share);
    by_tag_.push_back(by_tag);
  }

  summary.to = shares_.size();

  float joint = 1e-30f;
  for (std::size_t s = 0; s < by_tag_.size(); ++s) {
    Share& share = shares_[summary.from + s];
    share.all /= summary.all;
    share.exact /= summary.exact + 1e-3f;
    share.near /= summary.near;

    // Naive Bayes: each tag multiplies the odds as if it were independent of the others.
    share.joint = share.all;
    for (std::size_t t = 0; t < std::min(query_.tags.size(), kTagBits); ++t) {
      const float smoothed = (by_tag_[s][t] + 0.5f * share.all) / (totals[t] + 0.5f);
      share.most = std::max(share.most, by_tag_[s][t] / (totals[t] + 0.7f));
      share.least = std::min(share.least, smoothed);
      share.joint = std::min(share.joint * (smoothed / share.all), 1e30f);
    }
    joint += share.joint;
  }
  for (Id s = summary.from; s < summary.to; ++s) shares_[s].joint /= joint;
  return summaries_.insert(context, summary);
}

std::vector<Step> StepVotes::describe(const Draft& draft, const std::vector<Branch>& network,
                                      Rows& rows) {
  struct Proposal {
    Step step;
    float backing, by_network;
  };
  const auto contexts = contexts_of(draft, shape_);
  for (const Context& context : contexts) counts_.prefetch(context.hash);
  std::vector<Proposal> proposals;
  float favourite = 0;
  for (const auto& [step, chance] : network) {
    proposals.push_back({step, chance * contexts.size(), chance});
    favourite = std::max(favourite, chance);
  }
  const auto proposal_of = [&](Step step) -> Proposal& {
    for (Proposal& proposal : proposals)
      if (proposal.step == step) return proposal;
    return proposals.emplace_back(Proposal{step, 0, 0});
  };
  std::array<Summary, std::tuple_size_v<decltype(contexts)>> summaries;
  for (std::size_t c = 0; c < contexts.size(); ++c) {
    summaries[c] = summarize(contexts[c].hash);
    for (const Share& share : shares(summaries[c])) {
      const float backing = share.near + share.joint + share.all / 2;
      if (backing >= 0.02f && draft.allows(share.step)) proposal_of(share.step).backing += backing;
    }
  }
  std::sort(proposals.begin(), proposals.end(), [](const Proposal& a, const Proposal& b) {
    return std::tie(b.backing, a.step) < std::tie(a.backing, b.step);
  });

  std::vector<Step> steps;
  for (const auto& [step, backing, by_network] : proposals) {
    const bool onward = step == kKeep || step == kStop;
    if (!onward && (steps.size() >= kProposed || backing < proposals[0].backing / 80)) continue;
    steps.push_back(step);
    Signals out = rows.add();
    out.flag("keep", step == kKeep);
    out.flag("drop", step == kDrop);
    out.flag("stop", step == kStop);

    out.flag("vowel", vowels_(step));
    out.flag("at_start", draft.at_start());
    out.flag("editing", draft.last != kKeep);
    out.flag("new_cell", query_.cell == kNone);
    out.count("remaining", draft.rest().size());
    out.count("inserted", draft.inserted);
    out.probability("network", by_network);
    out.plain("network.favourite", favourite);
    const View written = draft.written_by(step);
    const char32_t next = written.empty() ? Spelling::kEdge : written[0];
    out.probability("spelling", step == kDrop ? 1 : spelling_.chance(draft.form, next));
    out.log("harmony", spelling_.harmony(draft.form, next));
    out.flag("doubles", !draft.form.empty() && next == draft.form.back());
    for (std::size_t c = 0; c < contexts.size(); ++c) {
      const char* const name = contexts[c].name;
      const Summary& summary = summaries[c];
      const auto found = between(shares(summary), &Share::step, step, Step(step + 1));
      const Share share = found.empty() ? Share{} : found[0];
      out.count({name, "seen"}, summary.all);
      out.count({name, "seen_near"}, summary.near * 16);
      out.plain({name, "exact"}, summary.exact ? 2 * share.exact - 1 : 0);
      out.plain({name, "all"}, std::sqrt(share.all));
      out.plain({name, "near"}, share.near);
      out.plain({name, "most"}, share.most);
      out.plain({name, "least"}, std::sqrt(share.least));
      out.plain({name, "joint"}, share.joint);
    }
  }
  return steps;
}

void StepVotes::for_each_voter(const Draft& draft, Step step,
                               const std::function<void(Id, float)>& visit) {
  for (const Context& context : contexts_of(draft, shape_)) {
    const float all = summarize(context.hash).near;
    for (const StepCounts::Count& count : counts_.in(context.hash))
      if (count.step == step) visit(count.lesson, weights_[count.cell].near / (all + 0.05f));
  }
}

}  // namespace proportio::morphology::inflection

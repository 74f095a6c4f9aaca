#include "morphology/analysis/proposer.hpp"

#include <cmath>
#include <tuple>
#include <utility>

namespace proportio::morphology {

namespace {

constexpr std::size_t kNewLemmas = 8, kSupports = 40;
constexpr float kNegligible = 0.01f;  // a chance by the direct route that needs other support

// The GPU of GPUs: where capitals give way to an ending, the writer has shown what the lemma is.
View acronym_in(View form) {
  std::size_t capitals = 0, end = 0;
  for (std::size_t i = 0; i < form.size(); ++i) {
    const bool capital = fold(form[i]) != form[i], digit = form[i] - U'0' < 10;
    capitals += capital;
    if (capital || digit) end = i + 1;
  }
  return capitals > 1 && end < form.size() ? form.substr(0, end) : View();
}

}  // namespace

Proposer::Smoothing::Smoothing(const Depths& all, std::size_t depth, float shrink) : depth_(depth) {
  float rest = 1;
  for (std::size_t d = depth; d > 0; --d) {
    weights_[d] = rest / (all[d] + shrink);
    rest = weights_[d] * shrink;
  }
  weights_[0] = rest / (all[0] + 0.5f);
}

float Proposer::Smoothing::operator()(const Depths& counts) const {
  float share = 0;
  for (std::size_t d = 0; d <= depth_; ++d) share += weights_[d] * counts[d];
  return share;
}

void Proposer::Counts::add(const Counts& other, float weight) {
  for (std::size_t d = 0; d < kDepths; ++d) ending[d] += weight * other.ending[d];
  for (std::size_t d = 0; d < kDepths; ++d) beginning[d] += weight * other.beginning[d];
}

void Proposer::propose(View form, const Surroundings& ending, const std::vector<bool>& allowed) {
  form_ = form, ending_ = &ending, allowed_ = &allowed;
  index_.beginnings.locate(form, beginning_);
  ending_depth_ = std::min(ending.longest, Counts::kDepths - 1);
  beginning_depth_ = std::min(beginning_.longest, Counts::kDepths - 1);
  lemmas_.clear(), supports_.clear(), candidates_.clear(), cells_.clear(), signals_.clear();

  fit_alternations();
  ask_cousins();
  choose_lemmas();
  add_relatives_lemmas();
  for (Lemma& lemma : lemmas_) {
    lemma.first_support = supports_.size();
    support_directly(lemma);
    if (lemma.family != kNone) support_by_relatives(lemma);
    weigh_gaps(lemma);
  }
  for (const Lemma& lemma : lemmas_) split(lemma);
}

bool Proposer::is_allowed(Id cell_set) const {
  if (allowed_->empty()) return true;
  const Span<Id> cells = index_.readings.cells(cell_set);
  return std::any_of(cells.begin(), cells.end(),
                     [&](Id cell) { return cell < allowed_->size() && (*allowed_)[cell]; });
}

// Calls add(reading, side, depth, forms) for the forms around the query that have the alternation.
template <class Add>
void Proposer::for_each_count(Id alternation, Add add) const {
  const Id first = index_.readings.first(alternation), end = index_.readings.first(alternation + 1);
  const auto wanted = [&, all = allowed_->empty()](Id reading) {
    return reading - first < end - first && (all || is_allowed(index_.readings[reading].cell_set));
  };
  for (const auto& [around, side] :
       {std::pair(ending_, &Counts::ending), std::pair(&beginning_, &Counts::beginning)}) {
    bool present = true;
    for (std::size_t depth = 0; depth < around->levels.size() && present; ++depth) {
      const Span<Tally> level = around->levels[depth];
      const bool complete = level.size() == index_.readings.size();
      const Span<Tally> tallies =
          complete ? level.slice(first, end) : between(level, &Tally::item, first, end);
      for (const auto [reading, forms] : tallies)
        if (wanted(reading)) add(reading, side, depth, float(forms));
      present = !tallies.empty();
    }
    if (!present) continue;
    for (const Neighbour& neighbour : around->neighbours) {
      if (!wanted(neighbour.pattern.reading)) continue;
      const std::size_t deepest = std::min(neighbour.shared, Counts::kDepths - 1);
      for (std::size_t depth = around->levels.size(); depth <= deepest; ++depth)
        add(neighbour.pattern.reading, side, depth, 1.f);
    }
  }
}

// The ending's vote, times the root of the factor by which the beginning changes the odds.
float Proposer::chance_of(const Counts& counts) const {
  const float overall = smoothed(counts.ending, all_.ending, 0, 0);
  return by_ending_(counts.ending) *
         std::sqrt(by_beginning_(counts.beginning) / (overall + 1e-12f));
}

void Proposer::fit_alternations() {
  index_.matcher.match(form_, matches_);
  if (const View acronym = acronym_in(form_); !acronym.empty()) {
    auto& found = matches_.found;
    const auto other = [&](const Match& match) { return matches_.lemma(match) != acronym; };
    if (!std::all_of(found.begin(), found.end(), other))
      found.erase(std::remove_if(found.begin(), found.end(), other), found.end());
  }
  fits_.clear();
  all_ = {};
  for (std::size_t m = 0; m < matches_.found.size(); ++m) {
    const Id alternation = matches_.found[m].alternation;
    if (fits_.empty() || fits_.back().alternation != alternation) {
      Counts& counts = fits_.emplace_back(Fit{alternation, m, m, {}, 0}).counts;
      for_each_count(alternation,
                     [&](Id, auto side, std::size_t d, float n) { (counts.*side)[d] += n; });
    }
    ++fits_.back().end_match;
  }
  for (const Fit& fit : fits_) all_.add(fit.counts, 1);
  by_ending_ = {all_.ending, ending_depth_, 6};
  by_beginning_ = {all_.beginning, std::min<std::size_t>(beginning_depth_, 4), 30};
  all_chance_ = 1e-12f;
  for (Fit& fit : fits_) all_chance_ += fit.chance = chance_of(fit.counts);
}

void Proposer::ask_cousins() {
  closest_cousins(beginning_, index_.lexicon, near_);
  cousins_.clear();
  for (const Neighbour& near : near_) {
    index_.lexicon.form(near.family, near.pattern.rule, relative_);
    const Id cell = index_.readings.first_cell(near.pattern.reading);
    Cousin cousin{near.family, index_.cousins.find(relative_, cell, form_), 0};
    for (const auto& link : cousin.links) cousin.total += link.count;
    if (cousin.total) cousins_.push_back(cousin);
  }
}

void Proposer::choose_lemmas() {
  for (const Fit& fit : fits_) {
    if (!fit.counts.ending[0]) continue;
    for (std::size_t m = fit.first_match; m < fit.end_match; ++m) {
      const Match& match = matches_.found[m];
      const View text = matches_.lemma(match);
      const float chance = fit.chance * match.share / all_chance_;
      const Id family = index_.lexicon.find(text);
      if (family == kNone && !(chance >= kNegligible / 4)) continue;
      auto lemma = std::find_if(lemmas_.begin(), lemmas_.end(),
                                [&](const Lemma& other) { return other.text == text; });
      if (lemma == lemmas_.end()) lemma = lemmas_.insert(lemma, {text, family, &match});
      lemma->chance += chance;
      if (chance > lemma->match_chance) lemma->match = &match, lemma->match_chance = chance;
    }
  }
  const auto is_known = [](const Lemma& lemma) { return lemma.family != kNone; };
  std::sort(lemmas_.begin(), lemmas_.end(), [&](const Lemma& a, const Lemma& b) {
    return std::tuple(is_known(a), a.chance, a.text) > std::tuple(is_known(b), b.chance, b.text);
  });
  const std::size_t known = std::count_if(lemmas_.begin(), lemmas_.end(), is_known);
  lemmas_.resize(std::min(lemmas_.size(), known + kNewLemmas));
}

// Families with gaps, in which a form close to the query may be its relative.
void Proposer::add_relatives_lemmas() {
  const Lexicon& lexicon = index_.lexicon;
  for (const Surroundings* around : {ending_, &std::as_const(beginning_)}) {
    for (const Neighbour& near : around->neighbours) {
      if (near.shared + 3 < around->longest || 3 * near.shared < form_.size()) continue;
      const Span<Gap> gaps = index_.gaps.missing_cells(lexicon.class_of(near.family));
      const auto likely = [](const Gap& gap) { return gap.expected + gap.implied > 0.6f; };
      if (std::none_of(gaps.begin(), gaps.end(), likely)) continue;
      const auto same = [&](const Lemma& lemma) { return lemma.family == near.family; };
      if (std::none_of(lemmas_.begin(), lemmas_.end(), same))
        lemmas_.push_back({lexicon.lemma(near.family), near.family, nullptr});
    }
  }
}

void Proposer::support_directly(Lemma& lemma) {
  if (!lemma.match) return;
  const Readings& readings = index_.readings;
  const bool known = lemma.family != kNone;
  const Span<Tally> missing =
      known ? index_.gaps.missing_readings(index_.lexicon.class_of(lemma.family)) : Span<Tally>();
  for (const Match& match : matches_.found) {
    if (matches_.lemma(match) != lemma.text) continue;
    const Id first = readings.first(match.alternation), end = readings.first(match.alternation + 1);
    if (first > end || end > readings.size()) damaged();
    by_reading_.assign(end - first, {});
    for_each_count(match.alternation, [&](Id reading, auto side, std::size_t depth, float forms) {
      (by_reading_[reading - first].*side)[depth] += forms;
    });
    for (Id reading = first; reading < end; ++reading) {
      const Counts& counts = by_reading_[reading - first];
      if (!counts.ending[0]) continue;
      const float chance = chance_of(counts) * match.share / all_chance_;
      if (!known && chance < std::min(kNegligible, lemma.chance / 20)) continue;
      Support& support = supports_.emplace_back(Support{readings[reading].cell_set, {}, chance});
      support.counts.add(counts, match.share);
      support.alike = count_of(missing, reading);
      for (std::size_t c = 0; c < cousins_.size(); ++c)
        for (const auto& link :
             between(cousins_[c].links, &Links::Link::item, reading, reading + 1))
          support.cousins[c] = link.count;
    }
  }
}

void Proposer::support_by_relatives(Lemma& lemma) {
  const Lexicon& lexicon = index_.lexicon;
  const Id own = lexicon.class_of(lemma.family);
  if (index_.gaps.missing_cells(own).empty()) return;
  for (const Pattern& pattern : index_.readings.patterns(own)) {
    lexicon.form(lemma.family, pattern.rule, relative_);
    const Id cell = index_.readings.first_cell(pattern.reading);
    for (const auto& link : index_.relatives.find(relative_, cell, form_)) {
      if (!is_allowed(link.item)) continue;
      auto support = std::find_if(supports_.begin() + lemma.first_support, supports_.end(),
                                  [&](const Support& s) { return s.cell_set == link.item; });
      if (support == supports_.end()) support = supports_.insert(support, {link.item, {}});
      ++support->relatives;
      support->linked = std::max<float>(support->linked, link.count);
    }
  }
}

// Keeps the supports worth ranking, and notes how well the best of them fills a gap.
void Proposer::weigh_gaps(Lemma& lemma) {
  const auto first = supports_.begin() + lemma.first_support;
  for (auto support = first; support != supports_.end(); ++support) {
    support->empty = 1;
    if (lemma.family == kNone) continue;
    const Span<Id> cells = index_.readings.cells(support->cell_set);
    const Span<Gap> gaps = index_.gaps.missing_cells(index_.lexicon.class_of(lemma.family));
    float empty = 0, expected = 0;
    for (const Id cell : cells) {
      empty += index_.lexicon.entries(lemma.family, cell).empty();
      for (const Gap& gap : between(gaps, &Gap::cell, cell, cell + 1))
        expected += std::max(gap.expected, gap.implied);
    }
    support->empty = empty / cells.size();
    lemma.gap = std::max(lemma.gap, expected / (cells.size() + 1e-6f));
  }
  const auto worth = [](const Support& s) {
    const float backing = rough_log(1 + s.alike) + rough_log(1 + s.linked);
    return s.chance * (0.1f + s.empty) + s.empty * s.empty * 0.01f * backing;
  };
  float best = 0;
  for (auto support = first; support != supports_.end(); ++support)
    best = std::max(best, worth(*support));
  const auto weak = [&](const Support& s) {
    return !(worth(s) >= std::min(kNegligible / 2, best / 20)) || (!lemma.match && !s.empty);
  };
  supports_.erase(std::remove_if(first, supports_.end(), weak), supports_.end());
  if (supports_.size() - lemma.first_support > kSupports) {
    std::stable_sort(first, supports_.end(),
                     [&](const Support& a, const Support& b) { return worth(a) > worth(b); });
    supports_.resize(lemma.first_support + kSupports);
  }
  lemma.end_support = supports_.size();
}

// Cells with the same supports get the same signals, so they are ranked once: a German adjective
// in -en fills 26 of them.
void Proposer::split(const Lemma& lemma) {
  constexpr std::uint64_t kEmpty = 1ull << 63;
  const std::size_t first = cells_.size();
  for (std::size_t s = lemma.first_support; s < lemma.end_support; ++s)
    for (const Id cell : index_.readings.cells(supports_[s].cell_set)) {
      if (cell >= masks_.size()) damaged();
      if (!allowed_->empty() && !(*allowed_)[cell]) continue;
      if (!masks_[cell]) {
        cells_.push_back(cell);
        if (lemma.family == kNone || index_.lexicon.entries(lemma.family, cell).empty())
          masks_[cell] = kEmpty;
      }
      masks_[cell] |= 1ull << (s - lemma.first_support);
    }
  std::sort(cells_.begin() + first, cells_.end(),
            [&](Id a, Id b) { return std::pair(masks_[a], a) < std::pair(masks_[b], b); });
  for (std::size_t from = first, to = first; from < cells_.size(); from = to) {
    const std::uint64_t mask = masks_[cells_[from]];
    while (to < cells_.size() && masks_[cells_[to]] == mask) masks_[cells_[to++]] = 0;
    candidates_.push_back({lemma.text, lemma.family != kNone, from, to});
    describe(lemma, mask & ~kEmpty, cells(candidates_.back()), mask & kEmpty);
  }
}

}  // namespace proportio::morphology

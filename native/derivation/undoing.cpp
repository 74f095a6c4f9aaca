#include "derivation/undoing.hpp"

namespace proportio::derivation {
namespace {

constexpr Id kShortestStem = 2;  // but for one that a hyphen sets off, as in U-Bahn

class Undoer {
 public:
  Undoer(const Grammar& grammar, View word, Guessing guessing, std::vector<Undoing>& found)
      : grammar_(grammar),
        frames_(grammar.frames),
        word_(word),
        guessing_(guessing == Guessing::kYes),
        found_(found) {}

  void run() {
    Id suffix = Trie::kRoot;
    for (Id end = word_.size(); end > 0 && suffix != kNone; --end) {
      Id frame = frames_.next(suffix, kFrameMark);
      for (Id start = 0; start < end && frame != kNone; ++start) {
        Range inside{start, end};
        if (start > 0 && is_hyphen(word_[start])) ++inside.from;
        if (end < word_.size() && is_hyphen(word_[end - 1])) --inside.to;
        if (!inside.empty()) {
          affixations(frames_.key(frame), inside);
          compounds(frames_.next(frame, kFrameMark), inside);
        }
        frame = frames_.next(frame, word_[start]);
      }
      suffix = frames_.next(suffix, word_[end - 1]);
    }
  }

 private:
  void affixations(Id frame, Range stem) {
    if (frame == kNone) return;
    const bool hyphen = (stem.from > 0 && is_hyphen(word_[stem.from - 1])) ||
                        (stem.to < word_.size() && is_hyphen(word_[stem.to]));
    if (!is_stem(stem, hyphen)) return;
    const Id place = place_of(stem);
    for (const Id number : grammar_.rules_of_frame[frame]) {
      const Rule& rule = grammar_.rules[number];
      const bool may_guess = guessing_ && (rule.productive || hyphen);
      if (place == kNone && !may_guess) break;
      const Range known = entries(place, rule.bases[0]);
      if (may_guess || !known.empty()) found_.push_back({number, 1, hyphen, {{stem, known}, {}}});
    }
  }

  void compounds(Id links, Range inside) {
    if (links == kNone) return;
    Id first = Trie::kRoot;
    for (Id joint = inside.from + 1; joint < inside.to; ++joint) {
      first = grammar_.spellings.next(first, word_[joint - 1]);
      if (first == kNone && !guessing_) return;
      Id link = links;
      for (Id middle = joint; middle < inside.to && link != kNone; ++middle) {
        const Id head = is_hyphen(word_[middle]) ? middle + 1 : middle;
        if (const Id frame = frames_.key(link); frame != kNone)
          join(frame, {inside.from, joint}, first, {head, inside.to});
        link = frames_.next(link, word_[middle]);
      }
    }
  }

  void join(Id frame, Range first, Id first_place, Range head) {
    const bool hyphen = has_hyphen(word_.substr(first.to, head.from - first.to));
    if (!is_stem(first, hyphen) || !is_stem(head, hyphen)) return;
    const Id head_place = place_of(head);
    if (!hyphen && first_place == kNone && head_place == kNone) return;
    for (const Id number : grammar_.rules_of_frame[frame]) {
      const Rule& rule = grammar_.rules[number];
      const bool may_guess = guessing_ && (rule.productive || hyphen);
      if (!may_guess && (first_place == kNone || head_place == kNone)) break;
      const auto allowed = [&](Range known, const Rule::Base& base) {
        return !known.empty() || (may_guess && grammar_.text(base.cut).empty());
      };
      const Range heads = entries(head_place, rule.bases[1]);
      if (!allowed(heads, rule.bases[1])) continue;
      const Range firsts = entries(first_place, rule.bases[0]);
      if (allowed(firsts, rule.bases[0]) && (hyphen || !firsts.empty() || !heads.empty()))
        found_.push_back({number, 2, hyphen, {{first, firsts}, {head, heads}}});
    }
  }

  bool is_stem(Range stem, bool hyphen) const {
    return !stem.empty() && (hyphen || stem.size() >= kShortestStem) &&
           !is_hyphen(word_[stem.from]) && !is_hyphen(word_[stem.to - 1]);
  }

  Id place_of(Range stem) const {
    return grammar_.spellings.next(Trie::kRoot, word_.substr(stem.from, stem.size()));
  }

  Range entries(Id stem_place, const Rule::Base& base) const {
    if (stem_place == kNone) return {};
    return grammar_.spelt(grammar_.spellings.next(stem_place, grammar_.text(base.cut)),
                          base.category);
  }

  const Grammar& grammar_;
  const Trie& frames_;
  const View word_;
  const bool guessing_;
  std::vector<Undoing>& found_;
};

}  // namespace

void undo_rules(const Grammar& grammar, View word, Guessing guessing, std::vector<Undoing>& found) {
  Undoer(grammar, word, guessing, found).run();
}

}  // namespace proportio::derivation

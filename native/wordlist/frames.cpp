#include "wordlist/frames.hpp"

#include <numeric>
#include <tuple>
#include <utility>

#include "interrupt.hpp"

namespace proportio::wordlist {

namespace {

// One way to cut a word into prefix, left piece of the stem, infix, right piece and suffix.
struct Cut {
  std::uint32_t hash;  // of the stem
  Id word;
  std::uint8_t prefix, left, infix, right;  // lengths; a stem in one piece has no right piece
};

// Calls visit(cut) for each cut that leaves a stem of `left` and `right` symbols.
template <class Visit>
void for_each_cut(View word, Id id, int left, int right, const FrameLimits& limits, Visit visit) {
  for (int infix = 0; infix <= (right ? limits.longest_infix : 0); ++infix) {
    const int affixes = int(word.size()) - left - infix - right;
    if (affixes > limits.longest_affixes) continue;
    for (int prefix = 0; prefix <= affixes; ++prefix) {
      std::uint64_t hash = 0;
      for (const View piece :
           {word.substr(prefix, left), word.substr(prefix + left + infix, right)})
        for (const char32_t symbol : piece) hash = mix(hash, symbol);
      visit(Cut{std::uint32_t(hash), id, std::uint8_t(prefix), std::uint8_t(left),
                std::uint8_t(infix), std::uint8_t(right)});
    }
  }
}

bool begin_alike(View a, View b) { return !a.empty() && !b.empty() && a.front() == b.front(); }
bool end_alike(View a, View b) { return !a.empty() && !b.empty() && a.back() == b.back(); }

}  // namespace

Frames::Frames(std::vector<Text> words, FrameLimits limits)
    : words_(std::move(words)), limits_(limits) {
  cut_words();
  number_frames();
  find_clusters();
}

// Keeps the stems that can alternate. One shape of stem is cut at a time, which bounds the memory.
void Frames::cut_words() {
  const auto stem_of = [&](const Cut& cut) {
    const View rest = View(words_[cut.word]).substr(cut.prefix);
    return std::pair(rest.substr(0, cut.left), rest.substr(cut.left + cut.infix, cut.right));
  };
  const auto frame_of = [&](const Cut& cut) {
    const View word = words_[cut.word];
    return Frame{word.substr(0, cut.prefix), word.substr(cut.prefix + cut.left, cut.infix),
                 word.substr(cut.prefix + cut.left + cut.infix + cut.right), cut.right > 0};
  };
  const auto before = [&](const Cut& a, const Cut& b) {
    return a.hash != b.hash ? a.hash < b.hash : stem_of(a) < stem_of(b);
  };

  std::unordered_map<Text, Id> frame_ids;
  Text key;
  const auto id_of = [&](const Frame& frame) {
    key.assign(
        {char32_t(frame.splits), char32_t(frame.prefix.size()), char32_t(frame.infix.size())});
    key.append(frame.prefix).append(frame.infix).append(frame.suffix);
    const auto [known, added] = frame_ids.try_emplace(key, Id(frames_.size()));
    if (added) frames_.push_back(frame);
    return known->second;
  };

  int longest = 0;
  for (const Text& word : words_) longest = std::max(longest, int(word.size()));
  std::vector<Cut> cuts;
  Id stem = 0;
  for (int length = limits_.shortest_stem; length <= longest; ++length) {
    std::vector<Id> fitting;
    for (Id id = 0; id < words_.size(); ++id)
      if (const int rest = int(words_[id].size()) - length;
          rest >= 0 && rest <= limits_.longest_affixes + limits_.longest_infix)
        fitting.push_back(id);
    for (int right = 0; right < length; ++right) {
      poll_interrupt();
      cuts.clear();
      for (const Id id : fitting)
        for_each_cut(words_[id], id, length - right, right, limits_,
                     [&](const Cut& cut) { cuts.push_back(cut); });
      std::sort(cuts.begin(), cuts.end(), before);
      for (auto first = cuts.begin(), last = first; first != cuts.end(); first = last) {
        last = std::find_if(first + 1, cuts.end(), [&](const Cut& c) { return before(*first, c); });
        const auto differs = [&](const Cut& c) {
          return !right || frame_of(c).infix != frame_of(*first).infix;
        };
        if (std::none_of(first + 1, last, differs)) continue;
        for (auto cut = first; cut != last; ++cut)
          uses_.push_back({stem, id_of(frame_of(*cut)), cut->word});
        ++stem;
      }
    }
  }
  stem_starts_.assign(stem + 1, 0);
}

// Drops the frames that are too rare for a cluster, and numbers the others from the shortest.
void Frames::number_frames() {
  std::vector<int> counts(frames_.size());
  for (const Use& use : uses_) ++counts[use.frame];
  const auto rare = [&](const Use& use) { return counts[use.frame] < limits_.least_pairs; };
  uses_.erase(std::remove_if(uses_.begin(), uses_.end(), rare), uses_.end());

  std::vector<Id> common;
  for (Id id = 0; id < frames_.size(); ++id)
    if (counts[id] >= limits_.least_pairs) common.push_back(id);
  const auto rank = [&](Id id) {
    const Frame& f = frames_[id];
    const std::size_t length = f.prefix.size() + f.infix.size() + f.suffix.size();
    return std::tuple(length, f.infix, f.prefix, f.suffix, f.splits);
  };
  std::sort(common.begin(), common.end(), [&](Id a, Id b) { return rank(a) < rank(b); });
  std::vector<Id> numbers(frames_.size());
  std::vector<Frame> kept;
  for (const Id id : common) {
    numbers[id] = Id(kept.size());
    kept.push_back(frames_[id]);
  }
  frames_ = std::move(kept);

  for (Use& use : uses_) use.frame = numbers[use.frame];
  poll_interrupt();
  std::sort(uses_.begin(), uses_.end(), [](const Use& a, const Use& b) {
    return std::pair(a.stem, a.frame) < std::pair(b.stem, b.frame);
  });
  by_frame_.resize(frames_.size());
  for (Id place = 0; place < uses_.size(); ++place) {
    by_frame_[uses_[place].frame].push_back(place);
    ++stem_starts_[uses_[place].stem + 1];
  }
  std::partial_sum(stem_starts_.begin(), stem_starts_.end(), stem_starts_.begin());
}

void Frames::find_clusters() {
  // What two frames share next to the stem, a longer stem could have had.
  const auto is_minimal = [](const Frame& a, const Frame& b) {
    return !end_alike(a.prefix, b.prefix) && !begin_alike(a.suffix, b.suffix) &&
           !begin_alike(a.infix, b.infix) && !end_alike(a.infix, b.infix) &&
           !(a.splits && a.infix == b.infix);
  };
  std::vector<int> shared(frames_.size());
  std::vector<Id> partners;
  for (Id first = 0; first < frames_.size(); ++first) {
    poll_interrupt();
    partners.clear();
    for (const Id place : by_frame_[first])
      for (std::size_t n = place + 1, end = stem_starts_[uses_[place].stem + 1]; n < end; ++n)
        if (uses_[n].word != uses_[place].word && !shared[uses_[n].frame]++)
          partners.push_back(uses_[n].frame);
    for (const Id second : partners) {
      const Frame &a = frames_[first], &b = frames_[second];
      int size = std::exchange(shared[second], 0);
      if (size < limits_.least_pairs || !is_minimal(a, b)) continue;
      // man : maan comes from two stems, m…an and ma…n, and counts once.
      if (a.splits && (a.infix.empty() || b.infix.empty())) size = int(pairs(first, second).size());
      if (size >= limits_.least_pairs) clusters_.push_back({Id(size), first, second});
    }
  }
  std::sort(clusters_.begin(), clusters_.end(), [](const Cluster& a, const Cluster& b) {
    return std::tie(b.size, a.first, a.second) < std::tie(a.size, b.first, b.second);
  });
}

Span<Frames::Use> Frames::uses_of_stem(Id stem) const {
  return {uses_.data() + stem_starts_[stem], stem_starts_[stem + 1] - stem_starts_[stem]};
}

// Calls visit(use of the first frame, use of the second), going through the rarer frame.
template <class Visit>
void Frames::for_each_shared_stem(Id first, Id second, Visit visit) const {
  const bool by_first = by_frame_[first].size() < by_frame_[second].size();
  const Id listed = by_first ? first : second, sought = by_first ? second : first;
  for (const Id place : by_frame_[listed]) {
    const Use& use = uses_[place];
    const Span<Use> others = uses_of_stem(use.stem);
    const Use* found = std::partition_point(others.begin(), others.end(),
                                            [&](const Use& u) { return u.frame < sought; });
    if (found != others.end() && found->frame == sought && found->word != use.word)
      visit(by_first ? use : *found, by_first ? *found : use);
  }
}

std::vector<std::pair<Id, Id>> Frames::pairs(Id first, Id second) const {
  std::vector<std::pair<Id, Id>> found;
  for_each_shared_stem(first, second,
                       [&](const Use& a, const Use& b) { found.emplace_back(a.word, b.word); });
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::pair<Id, Id> Frames::frames(std::size_t cluster) const {
  return {clusters_.at(cluster).first, clusters_.at(cluster).second};
}

std::vector<std::pair<Id, Id>> Frames::pairs(std::size_t cluster) const {
  const auto [first, second] = frames(cluster);
  return pairs(first, second);
}

std::vector<std::map<Id, Id>> Frames::rows(std::size_t cluster) const {
  const auto [first, second] = frames(cluster);
  std::map<std::pair<Id, Id>, Id> stems;  // one for each pair of words
  for_each_shared_stem(first, second, [&](const Use& a, const Use& b) {
    stems.try_emplace({a.word, b.word}, a.stem);
  });
  std::vector<std::map<Id, Id>> found;
  for (const auto& [pair, stem] : stems) {
    std::map<Id, Id>& row = found.emplace_back();
    for (const Use& use : uses_of_stem(stem)) row.emplace(use.frame, use.word);
  }
  return found;
}

}  // namespace proportio::wordlist

// Clusters of pairs that share an alternation: walk : walked :: talk : talked :: …
//
// A word is a stem in a frame: Bäume is B…um in …ä…e. Two frames that take the same stems make a
// cluster. Its pairs are in proportion by construction, which matters because proportion is not
// transitive.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "wordlist/patterns.hpp"

namespace proportio::wordlist {

struct FrameLimits {
  int shortest_stem;
  int longest_infix;
  int longest_affixes;  // the prefix and the suffix together
  int least_pairs;      // in a cluster
};

class Frames {
 public:
  Frames(std::vector<Text> words, FrameLimits limits);
  Frames(const Frames&) = delete;

  // The clusters are numbered from the largest.
  std::size_t size() const { return clusters_.size(); }
  std::pair<Id, Id> frames(std::size_t cluster) const;
  std::vector<std::pair<Id, Id>> pairs(std::size_t cluster) const;

  // For each stem of a cluster, the word that it makes in each frame that it takes.
  std::vector<std::map<Id, Id>> rows(std::size_t cluster) const;

 private:
  // A stem in one piece has no infix; in two pieces it has one, which may be empty.
  struct Frame {
    View prefix, infix, suffix;
    bool splits;
  };
  struct Use {
    Id stem, frame, word;
  };
  struct Cluster {
    Id size, first, second;
  };

  void cut_words();
  void number_frames();
  void find_clusters();
  template <class Visit>
  void for_each_shared_stem(Id first, Id second, Visit visit) const;
  std::vector<std::pair<Id, Id>> pairs(Id first, Id second) const;
  Span<Use> uses_of_stem(Id stem) const;

  const std::vector<Text> words_;
  const FrameLimits limits_;
  std::vector<Frame> frames_;
  std::vector<Use> uses_;                  // by stem, then by frame
  std::vector<std::size_t> stem_starts_;   // in uses_
  std::vector<std::vector<Id>> by_frame_;  // places in uses_
  std::vector<Cluster> clusters_;
};

}  // namespace proportio::wordlist

// Writes forms step by step, best first, and tells how likely it finds a given form.
// Forms go in and out as they are spelt, whichever way it writes.
#pragma once

#include <deque>
#include <functional>

#include "morphology/inflection/network.hpp"

namespace proportio::morphology::inflection {

class Drafter {
 public:
  // Gives the likely next steps of a draft.
  using Guide = std::function<std::vector<Branch>(const Draft&)>;

  Drafter(Draft blank, Guide guide);

  // The likeliest forms, best first.
  std::vector<Text> write(std::size_t count);

  // Zero if it is hopeless beside the forms that have been written.
  float chance_of(View form);
  // The likeliest way to write it; empty if there is none.
  std::vector<Step> steps_to(View form);

 private:
  struct Node {
    Draft draft;
    float chance;
    Id parent;
    bool expanded = false;
    std::vector<Branch> branches{};
    Id first_child = kNone, next_sibling = kNone;
  };

  Id follow(Id from, Step step, float floor);  // kNone if that is less likely than `floor`
  Id reach(View form, float floor);

  // Through the tree of drafts. `next(node, visit)` calls visit(step) to go on.
  template <class Next>
  std::vector<Id> search(std::size_t count, std::size_t budget, float floor, Next next);

  Guide guide_;
  std::deque<Node> nodes_;  // shared by all searches, so that a draft is scored once
  float best_ = 0;          // the chance of the likeliest form written
};

}  // namespace proportio::morphology::inflection

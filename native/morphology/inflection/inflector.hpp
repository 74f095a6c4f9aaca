// From a lemma and tags to ranked forms, in up to three stages. A query leaves once it is settled.
//
// 1. Whole examples vote, by the direct route and from the lemma's known forms.
// 2. Two networks that were fitted to the lexicon write drafts, one from each end. In a large
//    lexicon they are shown precedents.
// 3. The indirect routes vote, and drafts are written again with the counts of steps.
//
// Where examples are plenty, nothing is drafted, and so nothing has to be fitted.
#pragma once

#include <mutex>
#include <optional>

#include "morphology/inflection/ballot.hpp"
#include "morphology/inflection/counts.hpp"
#include "morphology/inflection/drafter.hpp"

namespace proportio::morphology::inflection {

struct Rankers {
  const Ranker &votes, &steps, &forms;
};

struct Inflection {
  Text form;
  float score;
};

// What drafting learns from a sample of the rows.
struct Learned {
  Learned(const Lexicon& lexicon, const Vowels& vowels, const Policy& policy)
      : lessons(lessons_of(lexicon, policy.learned_rows, kForwards)),
        spelling(lexicon, vowels),
        counts(vowels, lessons),
        networks{StepNetwork(lexicon, vowels, policy, lessons),
                 StepNetwork(lexicon, vowels, policy,
                             lessons_of(lexicon, policy.learned_rows, kBackwards))} {}

  const std::vector<Lesson> lessons;
  const Spelling spelling;
  const StepCounts counts;
  const std::array<StepNetwork, kDirections> networks;
};

// What all queries share.
class Background {
 public:
  Background(const Lexicon& lexicon, const Policy& policy);

  // It waits until a query needs it.
  const Learned& learned() const;

  const Lexicon& lexicon;
  const Policy policy;
  const Vowels vowels;

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Learned> learned_;
};

// A stretch of a form that was drafted after a row of the lexicon.
struct Borrowing {
  const Lesson* lesson;
  Text dropped, written;
};

// The work on one query. Its stages are public so that their rankers can be fitted in turn.
class Inflector {
 public:
  Inflector(const Background& background, Lexeme& lexeme, const Query& query);

  std::vector<Inflection> inflect(const Rankers& rankers);

  // After `inflect`, the support of a form: its heaviest votes, and the rows behind its steps.
  std::vector<Vote> votes_for(View form) const;
  std::vector<Borrowing> borrowings(View form);

  void hear_examples();
  void hear_networks();
  void hear_indirect_routes();
  void hear_counts(const Ranker& steps);

  bool drafts() const { return drafts_; }
  // Whether the first stage may settle the query.
  bool may_leave_first() const { return !drafts_ || ballot.sources() > 1; }

  // The best candidates so far, with a row of signals for each.
  std::vector<Id> shortlist(const Ranker& votes, Rows& rows);

  // Calls visit(steps, right) with the options at each step towards `form` that the counts are
  // asked about, and writes their signals.
  void describe_steps(View form, Rows& rows,
                      const std::function<void(const std::vector<Step>&, Step)>& visit);

  Ballot ballot;

 private:
  std::vector<Inflection> rank(const Rankers& rankers);
  void nominate_drafts(Drafter& drafter);
  Draft blank(Direction direction) const {
    return {lemmas_[direction], direction, background_.vowels};
  }
  std::vector<Branch> by_network(const Draft& draft) const;
  bool surely_keeps(const std::vector<Branch>& network) const;
  StepVotes& step_votes();
  void describe(const std::vector<Id>& listed, Rows& rows);

  const Background& background_;
  const Policy& policy_;
  const Lexeme& lexeme_;
  const Query& query_;
  const bool drafts_;
  Routes routes_;
  bool indirect_ = false;
  std::vector<Id> drafted_;
  const Learned* learned_ = nullptr;
  std::array<Text, kDirections> lemmas_;
  std::array<std::optional<StepNetwork::Setting>, kDirections> settings_;
  std::optional<StepVotes> step_votes_;
  std::array<std::optional<Drafter>, kDirections> by_networks_;
  std::optional<Drafter> by_counts_;  // forwards, and with the help of that network
};

}  // namespace proportio::morphology::inflection

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "bindings/python.hpp"
#include "derivation/decomposer.hpp"
#include "derivation/learning.hpp"
#include "interrupt.hpp"

namespace proportio::derivation {
namespace {

template <class T>
void read_field(nb::handle object, const char* name, T& field) {
  field = nb::cast<T>(object.attr(name));
}

LearningPolicy to_learning_policy(nb::handle object) {
  LearningPolicy policy;
  read_field(object, "few_entries", policy.few_entries);
  read_field(object, "presumed_categories", policy.presumed_categories);
  read_field(object, "usual_cut", policy.usual_cut);
  return policy;
}

SearchPolicy to_search_policy(nb::handle object) {
  SearchPolicy policy;
  read_field(object, "beams", policy.beams);
  read_field(object, "tiny_lexicon", policy.tiny_lexicon);
  read_field(object, "settling", policy.settling);
  read_field(object, "settled_beam", policy.settled_beam);
  read_field(object, "candidates", policy.candidates);
  read_field(object, "inner_trees", policy.inner_trees);
  read_field(object, "whole_categories", policy.whole_categories);
  read_field(object, "examples", policy.examples);
  read_field(object, "hopeless", policy.hopeless);
  read_field(object, "invented", policy.invented);
  read_field(object, "evident", policy.evident);
  read_field(object, "hyphen_gain", policy.hyphen_gain);
  read_field(object, "letter_gain", policy.letter_gain);
  return policy;
}

nb::bytes to_bytes(const std::string& bytes) { return nb::bytes(bytes.data(), bytes.size()); }

nb::tuple build(nb::iterable given, nb::str letters, nb::handle learning) {
  std::vector<Row> rows;
  for (const nb::handle row : given)
    rows.push_back({to_text(row[0]), to_text(row[1]), nb::cast<double>(row[2])});
  const Alphabet alphabet(to_text(letters));
  const LearningPolicy policy = to_learning_policy(learning);
  const std::string grammar = without_gil([&] { return learn_grammar(rows, alphabet, policy); });
  const std::string trials =
      without_gil([&] { return Trials::hold(Grammar(FlatReader(grammar)), alphabet); });
  return nb::make_tuple(to_bytes(grammar), to_bytes(trials));
}

class BoundModel {
 public:
  BoundModel(nb::handle grammar, nb::handle trials, nb::handle policy, nb::callable make_tree)
      : grammar_bytes_(grammar),
        trial_bytes_(trials),
        model_{Grammar(FlatReader(grammar_bytes_.bytes())),
               Trials(FlatReader(trial_bytes_.bytes()))},
        grammar_(model_.grammar),
        policy_(to_search_policy(policy)),
        make_tree_(std::move(make_tree)) {}

  nb::str letters() const { return to_str(grammar_.text(grammar_.summary.letters)); }
  nb::str word(Id entry) const { return to_str(grammar_.word(entry)); }
  nb::object tree(Id entry) const { return to_tree(grammar_.tree(grammar_.entries[entry].tree)); }
  bool is_listed(Id entry) const { return grammar_.entries[entry].listed; }

  std::vector<Id> look_up(nb::str word, nb::str folded) const {
    return grammar_.look_up(to_text(word), to_text(folded));
  }

  std::vector<Id> look_up_tree(nb::str brackets) const {
    const Id node = grammar_.nodes_by_print.find(print_of(parse(to_text(brackets))), kNone);
    if (node == kNone || !grammar_.nodes[node].listed) return {};
    const Span<Id> entries = grammar_.entries_of_node[node];
    return {entries.begin(), entries.end()};
  }

  nb::list guess(nb::list words, nb::str letters, const Ranker& ranker, std::size_t most,
                 float least) const {
    const std::vector<Text> texts = to_texts(words);
    const Alphabet alphabet(to_text(letters));
    std::vector<std::vector<Guess>> found;
    without_gil([&] {
      Decomposer decomposer(model_, alphabet, policy_);
      for (const Text& text : texts) {
        poll_interrupt();
        found.push_back(decomposer.guess(text, ranker, most, least));
      }
    });
    nb::list all;
    for (const std::vector<Guess>& guesses : found) {
      nb::dict each;
      for (const Guess& one : guesses) each[to_tree(one.tree)] = one.probability;
      all.append(each);
    }
    return all;
  }

  nb::object support(nb::str word, nb::str letters, nb::str brackets) const {
    const Alphabet alphabet(to_text(letters));
    const auto found =
        Decomposer(model_, alphabet, policy_).support(to_text(word), parse(to_text(brackets)));
    return found ? to_support(*found) : nb::none();
  }

  nb::tuple candidates(nb::str word, nb::str letters) const {
    const Alphabet alphabet(to_text(letters));
    std::vector<float> values;
    nb::list trees;
    for (const Tree& each : Decomposer(model_, alphabet, policy_).candidates(to_text(word), values))
      trees.append(to_tree(each));
    return nb::make_tuple(trees, nb::bytes(values.data(), values.size() * sizeof(float)));
  }

  nb::list rules() const {
    nb::list all;
    for (Id number = 0; number < grammar_.rules.size(); ++number) {
      const Rule& rule = grammar_.rules[number];
      if (rule.arity < 1 || rule.arity > 2) damaged();
      const auto label = [&](Id shape) { return text(grammar_.templates[shape].label); };
      nb::list parts, categories, cut, added;
      for (const Id part : grammar_.parts[rule.shape])
        parts.append(part == kHole ? nb::none() : to_tree(grammar_.tree(part)));
      for (Id place = 0; place < rule.arity; ++place) {
        categories.append(label(rule.bases[place].category));
        cut.append(text(rule.bases[place].cut));
      }
      for (Id place = 0; place <= rule.arity; ++place) added.append(text(rule.added[place]));
      all.append(nb::make_tuple(label(rule.shape), nb::tuple(parts), nb::tuple(categories),
                                nb::tuple(added), nb::tuple(cut), rule.count,
                                model_.trials.tried[number]));
    }
    return all;
  }

  nb::list examples(Id rule, nb::list bases) const {
    const std::vector<Text> words = to_texts(bases);
    return to_examples(
        closest_examples(grammar_, rule, {words.begin(), words.end()}, policy_.examples));
  }

 private:
  nb::str text(Id id) const { return to_str(grammar_.text(id)); }

  nb::object to_tree(const Tree& tree) const {
    nb::list children;
    for (const Tree& child : tree.children) children.append(to_tree(child));
    return make_tree_(to_str(tree.label), children);
  }

  static nb::list to_examples(const std::vector<Example>& examples) {
    nb::list all;
    for (const Example& example : examples) {
      nb::list entries;
      for (const Id entry : {example.derived, example.bases[0], example.bases[1]})
        if (entry != kNone) entries.append(entry);
      if (example.derived == kNone) damaged();
      all.append(entries);
    }
    return all;
  }

  nb::object to_support(const Support& support) const {
    nb::list bases;
    for (const Support& base : support.bases) bases.append(to_support(base));
    return nb::make_tuple(to_str(support.word), to_tree(support.tree), support.listed,
                          to_examples(support.examples), bases);
  }

  Buffer grammar_bytes_, trial_bytes_;
  Model model_;
  const Grammar& grammar_;
  SearchPolicy policy_;
  nb::callable make_tree_;
};

}  // namespace
}  // namespace proportio::derivation

void proportio::bind_derivation(nb::module_ m) {
  using derivation::BoundModel;
  m.def("build", &derivation::build);
  m.def("signal_names", &derivation::Decomposer::signal_names);
  nb::class_<BoundModel>(m, "Model")
      .def(nb::init<nb::handle, nb::handle, nb::handle, nb::callable>())
      .def("letters", &BoundModel::letters)
      .def("word", &BoundModel::word)
      .def("tree", &BoundModel::tree)
      .def("is_listed", &BoundModel::is_listed)
      .def("look_up", &BoundModel::look_up)
      .def("look_up_tree", &BoundModel::look_up_tree)
      .def("guess", &BoundModel::guess)
      .def("support", &BoundModel::support)
      .def("candidates", &BoundModel::candidates)
      .def("rules", &BoundModel::rules)
      .def("examples", &BoundModel::examples);
}

// The texts and trees of a lexicon while it is learned, each distinct one under a number.
#pragma once

#include <deque>
#include <unordered_map>

#include "derivation/grammar.hpp"

namespace proportio::derivation {

class Forest {
 public:
  Id add(View text) {
    if (const auto found = text_ids_.find(text); found != text_ids_.end()) return found->second;
    const Id id = texts_.size();
    text_ids_.emplace(texts_.emplace_back(text), id);
    return id;
  }

  Id add(const Tree& tree) {
    Node node{print_of(tree.label), add(tree.label), 1, 0, false};
    std::vector<Id> below;
    for (const Tree& child : tree.children) {
      below.push_back(add(child));
      node.print = mix(node.print, nodes[below.back()].print);
      node.size += nodes[below.back()].size;
    }
    const auto [found, added] = node_ids_.try_emplace(node.print, nodes.size());
    if (added) {
      node.affixes = outer_affixes(below);
      nodes.push_back(node);
      children.push_back(std::move(below));
    }
    return found->second;
  }

  View text(Id id) const { return texts_[id]; }
  View label(Id node) const { return text(nodes[node].label); }

  // As in CELEX, `A|N.` labels an affix.
  bool is_affix(Id node) const { return label(node).find(U'|') != View::npos; }
  bool is_leaf(Id node) const { return children[node].empty(); }
  bool is_morpheme(Id node) const { return nodes[node].size == 1 + children[node].size(); }

  // Its leaves. Those of one morpheme are the words of a phrase.
  Text spelling(Id node) const {
    if (is_leaf(node)) return Text(label(node));
    Text joined;
    for (const Id child : children[node]) {
      if (is_morpheme(node) && !joined.empty()) joined += U' ';
      joined += spelling(child);
    }
    return joined;
  }

  void write(FlatWriter& out) const {
    out.lists(texts_);
    out.array(nodes);
    out.lists(children);
    std::vector<std::pair<Print, Id>> prints;
    for (Id node = 0; node < nodes.size(); ++node) prints.emplace_back(nodes[node].print, node);
    PrintMap<Id>::write(prints, out);
  }

  std::vector<Node> nodes;
  std::vector<std::vector<Id>> children;

 private:
  Id outer_affixes(const std::vector<Id>& below) const {
    if (below.size() < 2) return 0;
    const auto edge = [&](Id child) { return is_affix(child) ? nodes[child].print : 0; };
    return static_cast<Id>(print_of_all(edge(below.front()), edge(below.back())));
  }

  std::deque<Text> texts_;
  std::unordered_map<View, Id> text_ids_;
  std::unordered_map<Print, Id> node_ids_;
};

}  // namespace proportio::derivation

#include "derivation/basics.hpp"

namespace proportio::derivation {
namespace {

// As in Python's str.isspace.
bool is_space(char32_t symbol) {
  constexpr View kOthers = U"\x85\xA0\u1680\u2028\u2029\u202F\u205F\u3000";
  if (symbol < 0x80)
    return (symbol >= 0x09 && symbol <= 0x0D) || (symbol >= 0x1C && symbol <= 0x20);
  return (symbol >= 0x2000 && symbol <= 0x200A) || kOthers.find(symbol) != View::npos;
}

bool ends_label(char32_t symbol) { return symbol == U'(' || symbol == U')' || is_space(symbol); }

class Parser {
 public:
  explicit Parser(View text) : rest_(text) {}

  Tree tree(int depth) {
    if (depth > Tree::kDeepest || !take(U'(')) damaged();
    Tree read{label(), {}};
    while (!take(U')')) {
      if (rest_.empty()) damaged();
      read.children.push_back(rest_[0] == U'(' ? tree(depth + 1) : Tree{label(), {}});
    }
    return read;
  }

  bool at_end() {
    skip_spaces();
    return rest_.empty();
  }

 private:
  void skip_spaces() {
    while (!rest_.empty() && is_space(rest_[0])) rest_.remove_prefix(1);
  }

  bool take(char32_t bracket) {
    if (at_end() || rest_[0] != bracket) return false;
    rest_.remove_prefix(1);
    return true;
  }

  Text label() {
    skip_spaces();
    Text text;
    while (!rest_.empty() && !ends_label(rest_[0])) {
      const bool escapes =
          rest_[0] == U'\\' && rest_.size() > 1 && (rest_[1] == U'\\' || ends_label(rest_[1]));
      if (escapes) rest_.remove_prefix(1);
      text += rest_[0];
      rest_.remove_prefix(1);
    }
    return text;
  }

  View rest_;
};

}  // namespace

Tree parse(View brackets) {
  Parser parser(brackets);
  Tree tree = parser.tree(1);
  if (!parser.at_end()) damaged();
  return tree;
}

}  // namespace proportio::derivation

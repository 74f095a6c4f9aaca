#include "signals.hpp"

namespace proportio {

void Signals::add_name(std::vector<std::string>& names, const char* group, const char* what,
                       int number, const char* scale) {
  std::string name = group ? std::string(group) + "." + what : what;
  if (number >= 0) name += "." + std::to_string(number);
  names.push_back(name + scale);
}

}  // namespace proportio

#include "language/family.hpp"

#include <algorithm>

namespace sylvester {
namespace {

template <class Named>
const Named* find_named(const std::vector<Named>& items, const std::string& name) {
  const auto found = std::find_if(items.begin(), items.end(), [&](const Named& n) { return n.name == name; });
  return found == items.end() ? nullptr : &*found;
}

} // namespace

const Definition* Family::definition(const std::string& wanted) const {
  return find_named(definitions, wanted);
}
const Parameter* Family::parameter(const std::string& wanted) const { return find_named(parameters, wanted); }

std::set<std::string> Family::names_behind(const Expr& e) const {
  std::set<std::string> names = free_names(e);
  std::vector<std::string> pending(names.begin(), names.end());
  while (!pending.empty()) {
    const std::string next = pending.back();
    pending.pop_back();
    std::set<std::string> used;
    if (const Definition* let = definition(next)) {
      used = free_names(let->body);
      for (const std::string& argument : let->arguments) used.erase(argument);
    } else if (next == "A" && generators) {
      used = free_names(*generators);
    }
    for (const std::string& found : used)
      if (names.insert(found).second) pending.push_back(found);
  }
  return names;
}

} // namespace sylvester

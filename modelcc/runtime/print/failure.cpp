#include "modelcc/runtime/print/failure.hpp"

#include <vector>

namespace modelcc {

PrintError::PrintError(const std::string& path, const std::string& reason)
    : std::runtime_error(path + ": " + reason), path_size_(path.size()) {}

std::string PrintError::path() const { return {what(), path_size_}; }

}  // namespace modelcc

namespace modelcc::detail::printing {
namespace {

// A longer path loses its middle.
constexpr std::size_t steps_at_each_end = 16;

struct Descent {
  ValueId value;
  std::uint32_t taken;  // how many of its children have been entered
};

std::vector<Descent> way_to(const Tree& tree, ValueId value) {
  std::vector<Descent> way{{tree.root, 0}};
  while (!way.empty() && way.back().value != value) {
    Descent& last = way.back();
    const View<ValueId> children = tree.children(last.value);
    if (last.taken == children.size()) {
      way.pop_back();
    } else if (const ValueId child = children[last.taken++]; child != none<ValueId>) {
      way.push_back({child, 0});
    }
  }
  return way;
}

std::string step_from(const Language& language, const Value& value, std::uint32_t child) {
  if (value.kind == Value::Kind::list) return '[' + std::to_string(child) + ']';
  if (value.kind == Value::Kind::entry) return child == 0 ? ".first" : ".second";
  if (value.kind == Value::Kind::leaf) return "";
  return '.' + std::string(language.text(language.members_of(value.type)[child].name));
}

}  // namespace

PrintError failure(const Language& language, const Tree& tree, ValueId value, const std::string& reason,
                   std::string_view member) {
  const ClassId root = tree[tree.root].type != none<ClassId> ? tree[tree.root].type : language[language.root].target;
  std::string path(language.text(language[root].name));
  const std::vector<Descent> way = way_to(tree, value);
  for (std::size_t i = 0; i + 1 < way.size(); ++i) {
    if (i < steps_at_each_end || way.size() - i <= steps_at_each_end + 1) {
      path += step_from(language, tree[way[i].value], way[i].taken - 1);
    } else if (i == steps_at_each_end) {
      path += "..";
    }
  }
  if (!member.empty()) path += '.' + std::string(member);
  return {path, reason};
}

}  // namespace modelcc::detail::printing

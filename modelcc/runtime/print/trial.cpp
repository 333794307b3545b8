#include "modelcc/runtime/print/trial.hpp"

#include <algorithm>

#include "modelcc/detail/wording.hpp"
#include "modelcc/runtime/objects/snapshot.hpp"
#include "modelcc/runtime/print/compare.hpp"
#include "modelcc/runtime/session/session.hpp"

namespace modelcc::detail::printing {
namespace {

constexpr std::uint64_t hasty_work = 2'000'000;
constexpr std::uint64_t hasty_work_per_byte = 200;

// The innermost node around the bytes, and those of its children that they touch, or else that node itself. An empty
// place stands for the word there.
std::pair<std::uint32_t, Range> nodes_at(const Script& script, const Page& page, std::size_t begin, std::size_t end) {
  const auto after = [&](std::size_t offset) {
    return static_cast<std::uint32_t>(std::ranges::upper_bound(page.offsets, offset) - page.offsets.begin());
  };
  const std::uint32_t first = std::max(after(begin), 1U) - 1;
  const std::uint32_t last = end > begin ? after(end - 1) : first + 1;
  std::uint32_t node = script.words.empty() ? 0 : script.words[first].node;
  while (node != 0 && script.nodes[node].end < last) node = script.nodes[node].parent;
  const Node& around = script.nodes[node];
  Range touched;
  for (std::uint32_t child = node + 1; child < around.after; child = script.nodes[child].after) {
    if (script.nodes[child].end <= first || script.nodes[child].first >= last) continue;
    if (touched.count == 0) touched.first = child;
    touched.count = script.nodes[child].after - touched.first;
  }
  const bool is_whole = touched.count == 0 || (first == around.first && last == around.end);
  return {node, is_whole ? Range{node, around.after - node} : touched};
}

Fault::Kind kind_of(ErrorKind kind) {
  if (kind == ErrorKind::ambiguous) return Fault::Kind::ambiguous;
  const bool is_hopeless = kind == ErrorKind::duplicate || kind == ErrorKind::limit || kind == ErrorKind::encoding;
  return is_hopeless ? Fault::Kind::hopeless : Fault::Kind::rejected;
}

// A value with no text has no node, and neither has a member that is a list.
std::uint32_t node_holding(const Script& script, ValueId value) {
  const Tree& tree = *script.tree;
  std::vector<ValueId> parents(tree.values.size(), none<ValueId>);
  std::vector<std::uint32_t> nodes(tree.values.size(), no_index);
  for (std::uint32_t id = 0; id < tree.values.size(); ++id) {
    for (const ValueId child : tree.children(ValueId{id})) {
      if (child != none<ValueId>) parents[raw(child)] = ValueId{id};
    }
  }
  for (std::uint32_t node = 0; node < script.nodes.size(); ++node) {
    if (script.nodes[node].via == none<ValueId>) nodes[raw(script.nodes[node].value)] = node;
  }
  while (value != none<ValueId> && nodes[raw(value)] == no_index) value = parents[raw(value)];
  return value != none<ValueId> ? nodes[raw(value)] : 0;
}

std::string described(const Language& language, const Tree& tree, ValueId id) {
  if (id == none<ValueId>) return "its default value";
  const Value& value = tree[id];
  switch (value.kind) {
    case Value::Kind::null:
      return "nothing";
    case Value::Kind::leaf:
      return quote(tree.text(id));
    case Value::Kind::object:
      return "an object of class " + std::string(language.text(language[value.type].name));
    case Value::Kind::reference:
      return "a reference to another " + std::string(language.text(language[value.type].name));
    default:
      return "a list of " + std::to_string(value.children.count);
  }
}

Fault fault_of(const Script& script, const Page& page, const Tree& got, Difference difference) {
  const std::uint32_t index = node_holding(script, difference.wanted);
  const Node& node = script.nodes[index];
  Fault fault{Fault::Kind::other_reading, difference.wanted, {index, node.after - index}, {}};
  std::string_view text;
  if (node.first != node.end) {
    const std::uint32_t end = page.offsets[node.end - 1] + script.words[node.end - 1].text.count;
    text = std::string_view(page.text).substr(page.offsets[node.first], end - page.offsets[node.first]);
  }
  fault.reason = (node.value == fault.value ? "its text " + quote(text) : "in " + quote(text) + " it") +
                 " would be read back as " + described(*script.language, got, difference.got);
  if (difference.got != none<ValueId> && got[difference.got].alternative != (*script.tree)[fault.value].alternative) {
    fault.reason += ", in another alternative of its variant";
  }
  return fault;
}

}  // namespace

std::optional<Fault> read_back(const Parser& parser, const Script& script, const Page& page, bool is_hasty) {
  Parser quiet = parser;
  quiet.plan.flags &= ~Plan::has_setups;
  const Options options{.max_bytes = max_text_size,
                        .max_depth = no_index,
                        .max_memory = (std::size_t{512} << 20U) + (1024 * page.text.size()),
                        .max_work = is_hasty ? hasty_work + (hasty_work_per_byte * page.text.size()) : 0};
  const bool is_copy = parser.code != nullptr && script.tree->tokens.empty();
  Session session(quiet, page.text, options, {.tree = !is_copy});
  std::optional<Product> product = session.only();
  if (!product) {
    const Error& error = session.errors().front();
    const auto [node, nodes] = nodes_at(script, page, error.span.begin.offset, error.span.end.offset);
    const Node& found = script.nodes[node];
    return Fault{kind_of(error.kind), found.via != none<ValueId> ? found.via : found.value, nodes,
                 "its text would not be read back: " + error.message};
  }
  // Only the objects show what the members that were left out have become.
  if (is_copy) {
    product->tree = Tree();
    product->tree.root =
        add_snapshot(quiet, product->tree, {parser.language.root, product->objects.get(), product->objects.type()});
  }
  const std::optional<Difference> difference = first_difference(parser.language, *script.tree, product->tree);
  return difference ? std::optional(fault_of(script, page, product->tree, *difference)) : std::nullopt;
}

}  // namespace modelcc::detail::printing

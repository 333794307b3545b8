// An object's readings may be many while its ids are few, so only the items that hold ids are followed.
#include "modelcc/runtime/session/definitions.hpp"

#include <algorithm>
#include <set>

#include "modelcc/fence/detail/machine.hpp"
#include "modelcc/runtime/tree/tree_builder.hpp"

namespace modelcc::detail {

using fence::detail::Alternative;
using fence::detail::Cursor;
using fence::detail::NodeId;
using fence::detail::PlaceId;

class Definitions::Finder {
 public:
  Finder(const Parser& parser, fence::detail::Job& job, fence::detail::ExplicitGraph& graph, Definitions& found)
      : parser_(parser),
        job_(job),
        graph_(graph),
        found_(found),
        builder_(parser, job.scanner.text(), job.budget),
        claim_(job.budget) {}

  void search(NodeId root) {
    std::vector<bool> seen(graph_.forest().size());
    std::vector<std::pair<NodeId, ClassId>> objects;
    for (std::vector<NodeId> agenda{root}; !agenda.empty();) {
      const NodeId node = agenda.back();
      agenda.pop_back();
      const Action& action = action_at(graph_.forest()[node].first.place);
      if (action.kind == Action::Kind::reference) continue;
      const bool is_whole = action.has(Action::finishes) && parser_.grammar[graph_.forest()[node].first.place].dot == 0;
      if (is_whole && !found_.keys_.of(ClassId{action.subject}).empty())
        objects.emplace_back(node, ClassId{action.subject});
      Cursor cursor = graph_.forest().alternatives(node);
      for (bool more = true; more; more = cursor.advance()) {
        for (const NodeId child : {cursor->left, cursor->right}) {
          if (child == none<NodeId> || seen[raw(child)] || graph_.forest()[child].is_leaf()) continue;
          seen[raw(child)] = true;
          agenda.push_back(child);
        }
      }
    }
    for (const auto& [node, type] : objects) follow(node, type);
  }

 private:
  struct IdItem {
    std::uint32_t begin;
    PlaceId place;
    NodeId node;

    auto operator<=>(const IdItem&) const = default;
  };
  // Part of the way through one derivation of an object.
  struct Progress {
    NodeId earlier_part;
    NodeId rest;
    std::vector<IdItem> items;

    auto operator<=>(const Progress&) const = default;
  };

  const Action& action_at(PlaceId place) const {
    return parser_.plan[ActionId{parser_.grammar[parser_.grammar[place].production].traits.action}];
  }

  void follow(NodeId object, ClassId type) {
    std::set<Progress> seen;
    for (std::vector<Progress> agenda{{object, none<NodeId>, {}}}; !agenda.empty();) {
      Progress progress = std::move(agenda.back());
      agenda.pop_back();
      job_.budget.spend(8 + progress.items.size());
      if (!seen.insert(progress).second) continue;
      if (progress.rest == none<NodeId>) progress.rest = std::exchange(progress.earlier_part, none<NodeId>);
      if (progress.rest == none<NodeId>) {
        std::ranges::sort(progress.items);
        define_all(type, progress.items);
        continue;
      }
      Cursor cursor = graph_.forest().alternatives(progress.rest);
      for (bool more = true; more; more = cursor.advance()) agenda.push_back(after(progress, *cursor));
    }
  }

  Progress after(Progress progress, const Alternative& alternative) const {
    using fence::detail::Place;
    const Place& place = parser_.grammar[alternative.place];
    progress.rest = alternative.right;
    if (place.has(Place::inner) && place.member == no_index) progress.earlier_part = alternative.left;
    if (place.has(Place::key))
      progress.items.push_back({graph_.forest()[alternative.left].begin, alternative.place, alternative.left});
    return progress;
  }

  // Each way to read the items.
  void define_all(ClassId type, const std::vector<IdItem>& items) {
    if (std::ranges::any_of(items, [&](const IdItem& item) { return graph_.enforce_contested(item.node) == 0; }))
      return;
    std::vector<std::uint64_t> ranks(items.size());
    for (std::size_t turned = 0; turned < items.size() || items.empty();) {
      define(type, items, ranks);
      if (items.empty()) return;
      for (turned = 0; turned < items.size() && ++ranks[turned] == graph_.count(items[turned].node); ++turned)
        ranks[turned] = 0;
    }
  }

  void define(ClassId type, const std::vector<IdItem>& items, const std::vector<std::uint64_t>& ranks) {
    builder_.reset();
    const ValueId object = builder_.open_object(type, Value::Kind::object);
    fence::detail::Machine<TreeBuilder> machine(job_, builder_);
    for (std::size_t i = 0; i < items.size(); ++i) {
      const View<Step> steps = action_at(items[i].place).steps.of(parser_.plan.steps);
      const Step& step = *std::ranges::find(steps, parser_.grammar[items[i].place].dot, &Step::item);
      if (!graph_.walk({items[i].node, false, ranks[i]}, machine)) return;
      const TreeBuilder::Slot item = machine.top();
      if (step.value_item != no_index) {
        ++i;
        if (!graph_.walk({items[i].node, false, ranks[i]}, machine)) return;
      }
      if (!builder_.put(object, step, item, machine.top())) return;
    }
    builder_.close_object(object);
    job_.budget.spend(8 * builder_.tree().values.size());
    const Range text = id_text(parser_.language, builder_.tree(), object);
    for (const IdKeys::Key& key : found_.keys_.of(type)) {
      std::string bytes;
      found_.keys_.write(builder_.tree(), object, key, bytes);
      claim_.add(sizeof(std::string) + bytes.size());
      if (!found_.defined_.insert(std::move(bytes)).second) continue;
      found_.spellings_.emplace_back(key.as, job_.scanner.text().substr(text.first, text.count));
    }
  }

  const Parser& parser_;
  fence::detail::Job& job_;
  fence::detail::ExplicitGraph& graph_;
  Definitions& found_;
  TreeBuilder builder_;
  fence::detail::Claim claim_;
};

Definitions::Definitions(const Parser& parser, fence::detail::Job& job, fence::detail::ExplicitGraph& graph,
                         NodeId root)
    : keys_(parser.language) {
  Finder(parser, job, graph, *this).search(root);
}

bool Definitions::has(const Tree& tree, ValueId reference) const {
  std::string bytes;
  keys_.write_reference(tree, reference, bytes);
  return defined_.contains(bytes);
}

std::vector<std::string_view> Definitions::spellings(ClassId target) const {
  std::vector<std::string_view> result;
  for (const auto& [type, text] : spellings_) {
    if (type == target) result.push_back(text);
  }
  return result;
}

}  // namespace modelcc::detail

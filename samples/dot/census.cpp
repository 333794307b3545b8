#include "census.hpp"

#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace dot {
namespace {

// An id's text is the same however it is spelled: `a`, `"a"` and `<a>` name one node.

std::string text_of(const Word& word) { return word.spelling; }
std::string text_of(const Numeral& numeral) { return numeral.spelling; }
std::string text_of(const Html& html) { return html.spelling.substr(1, html.spelling.size() - 2); }

// A backslash escapes a quote or a line end. Before anything else it stays.
std::string text_of(const Quoted& quoted) {
  std::string text;
  for (std::size_t index = 1; index + 1 < quoted.spelling.size(); ++index) {
    if (quoted.spelling[index] == '\\') {
      if (quoted.spelling[++index] == '\n') continue;
      if (quoted.spelling[index] != '"') text += '\\';
    }
    text += quoted.spelling[index];
  }
  return text;
}

std::string text_of(const Concatenation& concatenation) {
  std::string text;
  for (const auto& piece : concatenation.pieces) {
    text += std::visit([](const auto& string) { return text_of(string); }, piece);
  }
  return text;
}

std::string text_of(const Id& id) {
  return std::visit([](const auto& form) { return text_of(form); }, id);
}

// Edges between two nodes are one edge if they have the same key.
std::optional<std::string> key_of(const Path& path) {
  std::optional<std::string> key;
  for (const AttributeList& list : path.lists) {
    for (const ListedAttribute& listed : list.attributes) {
      if (text_of(listed.attribute.name) == "key") key = text_of(listed.attribute.value);
    }
  }
  return key;
}

// A graph or subgraph. One with a name may be opened again, and keeps its nodes.
struct Scope {
  Scope* parent = nullptr;
  std::vector<std::size_t> nodes;
  std::set<std::size_t> known;
  std::map<std::string, Scope*> named;
};

class Counter {
 public:
  explicit Counter(const Graph& graph) : graph_(graph) {}

  Census run() {
    read(graph_.body, new_scope(nullptr));
    census_.nodes = numbers_.size();
    return census_;
  }

 private:
  // A subgraph's nodes are those that it has at the end of the statement.
  struct Group {
    std::vector<std::size_t> listed;
    const Scope* subgraph = nullptr;

    const std::vector<std::size_t>& nodes() const { return subgraph != nullptr ? subgraph->nodes : listed; }
  };

  void read(const Body& body, Scope& scope) {
    for (const Line& line : body.lines) {
      if (const auto* path = dynamic_cast<const Path*>(line.statement.get())) read(*path, scope);
    }
  }

  void read(const Path& path, Scope& scope) {
    std::vector<Group> groups{read(path.start, scope)};
    for (const Link& link : path.links) {
      const bool fits = (link.arrow == Arrow::directed) == (graph_.kind == Kind::digraph);
      if (!fits && census_.wrong_link == nullptr) census_.wrong_link = &link;
      groups.push_back(read(link.head, scope));
    }
    const std::optional<std::string> key = graph_.is_strict ? "" : key_of(path);
    for (std::size_t index = 1; index < groups.size(); ++index) {
      for (const std::size_t tail : groups[index - 1].nodes()) {
        for (const std::size_t head : groups[index].nodes()) add_edge(tail, head, key);
      }
    }
  }

  Group read(const End& end, Scope& scope) {
    Group group;
    if (const auto* subgraph = std::get_if<Subgraph>(&end)) {
      Scope& inner = open(*subgraph, scope);
      read(subgraph->body, inner);
      group.subgraph = &inner;
    } else {
      for (const Node& node : std::get<Nodes>(end).nodes) group.listed.push_back(add_node(node, scope));
    }
    return group;
  }

  Scope& open(const Subgraph& subgraph, Scope& parent) {
    if (!subgraph.heading || !subgraph.heading->name) return new_scope(&parent);
    Scope*& scope = parent.named[text_of(*subgraph.heading->name)];
    if (scope == nullptr) scope = &new_scope(&parent);
    return *scope;
  }

  Scope& new_scope(Scope* parent) {
    Scope& scope = *scopes_.emplace_back(std::make_unique<Scope>());
    scope.parent = parent;
    return scope;
  }

  std::size_t add_node(const Node& node, Scope& innermost) {
    const std::size_t number = numbers_.emplace(text_of(node.name), numbers_.size()).first->second;
    for (Scope* scope = &innermost; scope != nullptr && scope->known.insert(number).second; scope = scope->parent) {
      scope->nodes.push_back(number);
    }
    return number;
  }

  void add_edge(std::size_t tail, std::size_t head, const std::optional<std::string>& key) {
    if (graph_.kind == Kind::graph && head < tail) std::swap(tail, head);
    if (!key || keyed_edges_.emplace(tail, head, *key).second) ++census_.edges;
  }

  const Graph& graph_;
  Census census_;
  std::map<std::string, std::size_t> numbers_;
  std::set<std::tuple<std::size_t, std::size_t, std::string>> keyed_edges_;
  std::vector<std::unique_ptr<Scope>> scopes_;
};

}  // namespace

Census take_census(const Graph& graph) { return Counter(graph).run(); }

}  // namespace dot

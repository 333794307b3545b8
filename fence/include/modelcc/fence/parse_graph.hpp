// The parse graph: all the readings of one text, packed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/lamb/specification.hpp"

namespace modelcc::fence {

namespace detail {
class ParsedText;
}

// One reading of a symbol, or a token. It is a handle: its children are found when they are asked for. It is valid as
// long as its graph or a copy of that, and one that a constraint is given only during the call.
class Node {
 public:
  // For a token, the name of its rule.
  const std::string& symbol() const;
  // The position in Grammar::productions; nothing for a token.
  std::optional<std::size_t> production() const;
  // One for each item of the production.
  std::vector<Node> children() const;

  // Byte offsets, from its first token to its last.
  std::uint32_t begin() const;
  std::uint32_t end() const;
  std::string_view text() const;

 private:
  friend class detail::ParsedText;
  Node(detail::ParsedText& parsed, std::uint32_t node, std::uint64_t rank)
      : parsed_(&parsed), node_(node), rank_(rank) {}

  detail::ParsedText* parsed_;
  std::uint32_t node_;
  std::uint64_t rank_;
};

// A token, a symbol over some text, or the items of a production after its first few.
struct Vertex {
  struct Alternative {
    std::size_t production;
    std::vector<std::size_t> children;  // vertices: the next item, if any, and the items after it, if any
  };
  std::string symbol;  // empty for the rest of a production
  std::uint32_t begin = 0;
  std::uint32_t next = 0;  // the token boundary after it, past skipped text
  std::uint64_t count = 0;
  std::vector<Alternative> alternatives;  // none for a token
};

struct Error {
  enum class Kind {
    syntax,      // at the furthest token boundary that any reading reached, or at text that composition refuses
    constraint,  // at the text that it refused
    limit,
  };
  Kind kind = Kind::syntax;
  std::string message;
  std::uint32_t offset = 0;
  std::uint32_t line = 1;
  std::uint32_t column = 1;  // in code points
  std::vector<lamb::TokenType> expected;
};

// Immutable, and cheap to copy. It owns the text, and may outlive its parser.
class ParseGraph {
 public:
  // Saturates at the largest value.
  std::uint64_t count() const;
  // Any one reading, without listing the others. Throws std::out_of_range unless `rank` is less than `count()`.
  Node reading(std::uint64_t rank) const;
  // Why there is no reading.
  const std::optional<Error>& error() const;

  // The packed graph itself, with the root first. A constraint above a vertex may have refused some of its readings.
  std::vector<Vertex> vertices() const;

 private:
  friend class Parser;
  explicit ParseGraph(std::shared_ptr<detail::ParsedText> parsed) : parsed_(std::move(parsed)) {}

  std::shared_ptr<detail::ParsedText> parsed_;
};

}  // namespace modelcc::fence

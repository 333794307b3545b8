// What stands behind Parser, ParseGraph and Node.
#pragma once

#include <unordered_map>

#include "modelcc/fence/detail/chart.hpp"
#include "modelcc/fence/detail/explicit_graph.hpp"
#include "modelcc/fence/parser.hpp"

namespace modelcc::fence::detail {

// Never moves, since `tables` borrows from `stored`.
struct CompiledGrammar {
  CompiledGrammar(lamb::Lexer its_lexer, Grammar its_grammar);

  lamb::Lexer lexer;
  Grammar grammar;
  TablesOf<Store> stored;
  Tables tables;
};

// Once it is made, nothing changes it.
class ParsedText final : Judge {
 public:
  ParsedText(std::shared_ptr<const CompiledGrammar> compiled, std::string text, Limits limits);

  std::uint64_t count() const { return count_; }
  const std::optional<Error>& error() const { return error_; }
  const std::string& text() const { return text_; }
  const Forest& forest() const { return chart_.forest(); }
  ExplicitGraph& graph() { return *graph_; }

  // The start symbol over the whole text, if there is a reading.
  NodeId root() const { return forest()[chart_.root()].first.left; }
  fence::Node handle(Reading reading) { return {*this, raw(reading.node), reading.rank}; }
  std::size_t production_at(PlaceId place) const;
  // Empty for the rest of a production.
  const std::string& symbol_of(NodeId node) const;
  // Where its last token ends.
  std::uint32_t end_of(Reading reading);

 private:
  void run();
  Verdict judge(ExplicitGraph& graph, Reading reading, bool only) override;
  void forget() override {}
  void fail(Error::Kind kind, std::uint32_t offset, std::string message);
  void fail_to_go_on();

  std::shared_ptr<const CompiledGrammar> compiled_;
  std::string text_;
  Job job_;
  Chart chart_;
  std::optional<ExplicitGraph> graph_;
  // By token boundary with skipped text before it: where the tokens that lead to it end; none if they differ.
  std::unordered_map<std::uint32_t, std::uint32_t> ends_;
  std::uint64_t count_ = 0;
  std::optional<Error> error_;
};

}  // namespace modelcc::fence::detail

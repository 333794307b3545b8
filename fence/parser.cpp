#include "modelcc/fence/parser.hpp"

#include <stdexcept>
#include <utility>

#include "fence/compile/translate.hpp"
#include "fence/parsed_text.hpp"

namespace modelcc::fence {

detail::CompiledGrammar::CompiledGrammar(lamb::Lexer its_lexer, Grammar its_grammar)
    : lexer(std::move(its_lexer)),
      grammar(std::move(its_grammar)),
      stored(compile(translate(grammar, lexer.specification()), lamb::detail::tables_of(lexer))),
      tables(modelcc::detail::view_of(stored)) {}

Parser::Parser(lamb::Lexer lexer, Grammar grammar)
    : compiled_(std::make_shared<const detail::CompiledGrammar>(std::move(lexer), std::move(grammar))) {}

const lamb::Lexer& Parser::lexer() const { return compiled_->lexer; }

const Grammar& Parser::grammar() const { return compiled_->grammar; }

ParseGraph Parser::parse(std::string text, Limits limits) const {
  if (text.size() >= detail::no_index) throw std::length_error("a text must be shorter than 4 GiB");
  return ParseGraph(std::make_shared<detail::ParsedText>(compiled_, std::move(text), limits));
}

}  // namespace modelcc::fence

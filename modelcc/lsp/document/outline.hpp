// What the features know about one text: its objects, its lexemes and its names. A text with errors has them too.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/lsp/document/reading.hpp"
#include "modelcc/runtime/tree/names.hpp"

namespace modelcc::detail::lsp {

// Borrows the parser and the text.
class Outline {
 public:
  Outline(const Parser& parser, std::string_view text, const Options& options);
  Outline(const Outline&) = delete;
  Outline& operator=(const Outline&) = delete;

  const Language& language() const { return language_; }
  std::string_view text() const { return text_; }
  const Tree& tree() const { return reading_.tree; }
  const std::vector<Lexeme>& lexemes() const { return reading_.lexemes; }
  const std::vector<Error>& errors() const { return reading_.errors; }

  // The definitions are in the order of the text.
  View<Names::Occurrence> definitions() const;
  View<Names::Occurrence> references() const;
  View<Names::Problem> problems() const;
  // The definitions that a look-up from the scope passes, those of inner scopes first.
  std::vector<ValueId> visible(ScopeId scope) const;
  // Where a reference that began at this offset would be looked up from.
  ScopeId scope_at(std::uint32_t offset) const;

  // The objects whose text holds the extent, the outermost first.
  std::vector<ValueId> objects_around(Extent extent) const;
  // The first lexeme that ends after the offset.
  std::vector<Lexeme>::const_iterator lexeme_from(std::uint32_t offset) const;
  // The lexeme that begins at the offset or goes through it, else the one that ends there, else null.
  const Lexeme* lexeme_at(std::uint32_t offset) const;

  Extent extent(ValueId value) const { return {tree()[value].begin, tree()[value].end}; }
  std::string_view class_name(ValueId value) const { return language_.text(language_[tree()[value].type].name); }
  // Of a definition or a reference.
  Extent id_extent(ValueId value) const;
  // The tokens that make up the ids that a definition or reference has as an object of class `as`. Equal ids have
  // their parts in the same order.
  std::vector<ValueId> id_parts(ValueId value, ClassId as) const;
  std::vector<ValueId> id_parts(ValueId value) const { return id_parts(value, tree()[value].type); }
  // The id as it is written, on one line; a lone string without its quotes.
  std::string name(ValueId value) const;

 private:
  const Language& language_;
  std::string_view text_;
  Reading reading_;
  fence::detail::Budget budget_;
  std::optional<Names> names_;  // unless there is no tree, or resolving is too much work
};

}  // namespace modelcc::detail::lsp

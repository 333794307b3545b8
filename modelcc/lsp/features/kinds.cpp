#include "modelcc/lsp/features/kinds.hpp"

#include <algorithm>
#include <array>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail::lsp {
namespace {

// The first word that the class's name holds decides.
constexpr std::array<std::pair<std::string_view, ClassKind>, 19> kinds{{
    {"parameter", {13, "parameter"}},
    {"variable", {13, "variable"}},
    {"constant", {14, "variable"}},
    {"field", {8, "property"}},
    {"property", {7, "property"}},
    {"method", {6, "method"}},
    {"function", {12, "function"}},
    {"procedure", {12, "function"}},
    {"constructor", {9, "method"}},
    {"event", {24, "event"}},
    {"enumerator", {22, "enumMember"}},
    {"enum", {10, "enum"}},
    {"interface", {11, "interface"}},
    {"struct", {23, "struct"}},
    {"class", {5, "class"}},
    {"type", {5, "type"}},
    {"module", {2, "namespace"}},
    {"namespace", {3, "namespace"}},
    {"package", {4, "namespace"}},
}};
constexpr ClassKind any_object{19, "variable"};

// The word begins a word of the name: `instruction` is no `struct`.
bool has_word(std::string_view name, std::string_view word) {
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool begins_word = at == 0 || name[at - 1] == '_' || name[at] != to_lower(name[at]);
    if (begins_word && std::ranges::equal(name.substr(at, word.size()), word, {}, to_lower)) return true;
  }
  return false;
}

}  // namespace

ClassKind kind_of(const Language& language, ClassId type) {
  for (const auto& [word, kind] : kinds) {
    if (has_word(language.text(language[type].name), word)) return kind;
  }
  return any_object;
}

}  // namespace modelcc::detail::lsp

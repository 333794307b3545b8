// Semantic tokens: what each lexeme is, for the editor to colour it.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "modelcc/lsp/document/buffer.hpp"
#include "modelcc/lsp/document/outline.hpp"

namespace modelcc::detail::lsp {

inline constexpr std::array<std::string_view, 18> token_types{
    "keyword", "operator", "string", "number",     "comment",   "variable", "parameter", "property", "function",
    "method",  "event",    "enum",   "enumMember", "interface", "struct",   "class",     "type",     "namespace"};
inline constexpr std::array<std::string_view, 1> token_modifiers{"declaration"};

// Those that overlap `wanted`, as five numbers each. None goes over a line end.
std::vector<std::uint32_t> semantic_tokens(const Outline& outline, const Buffer& buffer, Extent wanted);

}  // namespace modelcc::detail::lsp

#include "modelcc/lsp/protocol/surrogates.hpp"

#include <charconv>
#include <string_view>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail::lsp {
namespace {

constexpr std::string_view replacement = "\\uFFFD";

// 0 if there is no \u escape here.
char32_t escaped_unit(std::string_view json, std::size_t at) {
  const std::string_view escape = json.substr(at, replacement.size());
  std::uint32_t unit = 0;
  if (escape.starts_with("\\u")) std::from_chars(escape.data() + 2, escape.data() + escape.size(), unit, 16);
  return unit;
}

}  // namespace

void replace_lone_surrogates(std::string& json) {
  for (std::size_t at = 0; (at = json.find('\\', at)) != std::string::npos; at += 2) {
    const char32_t unit = escaped_unit(json, at);
    if (is_high_surrogate(unit) && is_low_surrogate(escaped_unit(json, at + replacement.size()))) {
      at += replacement.size();
    } else if (is_high_surrogate(unit) || is_low_surrogate(unit)) {
      json.replace(at, replacement.size(), replacement);
    }
  }
}

}  // namespace modelcc::detail::lsp

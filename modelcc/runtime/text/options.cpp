#include <modelcc/options.hpp>

#include <algorithm>
#include <array>

#include "modelcc/runtime/text/characters.hpp"

namespace modelcc {
namespace {

struct Alias {
  std::string_view key;
  Encoding::Kind kind;
};

constexpr std::array aliases = std::to_array<Alias>({
    {"", Encoding::utf8},
    {"utf8", Encoding::utf8},
    {"ascii", Encoding::utf8},
    {"usascii", Encoding::utf8},
    {"utf16", Encoding::utf16le},
    {"utf16le", Encoding::utf16le},
    {"utf16be", Encoding::utf16be},
    {"latin1", Encoding::latin1},
    {"l1", Encoding::latin1},
    {"iso88591", Encoding::latin1},
    {"windows1252", Encoding::windows1252},
    {"win1252", Encoding::windows1252},
    {"cp1252", Encoding::windows1252},
});

Encoding::Kind kind_named(std::string_view name) {
  std::string key;
  for (const char letter : name) {
    if (letter != '-' && letter != '_' && letter != ' ') {
      key += detail::to_lower(letter);
    }
  }
  const auto* alias = std::ranges::find(aliases, key, &Alias::key);
  return alias == aliases.end() ? Encoding::unknown : alias->kind;
}

}  // namespace

Encoding::Encoding(std::string_view name) : kind_(kind_named(name)), unknown_name_(kind_ == unknown ? name : "") {}

std::string_view Encoding::name() const {
  switch (kind_) {
    case utf8:
      return "utf-8";
    case utf16le:
      return "utf-16le";
    case utf16be:
      return "utf-16be";
    case latin1:
      return "latin1";
    case windows1252:
      return "windows-1252";
    case unknown:
      break;
  }
  return unknown_name_;
}

}  // namespace modelcc

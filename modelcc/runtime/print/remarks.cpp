#include "modelcc/runtime/print/remarks.hpp"

#include <algorithm>
#include <utility>

namespace modelcc::detail::printing {
namespace {

Remark remark_in(const Probe& probe, std::string_view text, std::size_t at, std::size_t end) {
  Remark remark{.standing = {}, .leading = {}, .source = text.substr(at, end - at)};
  std::uint32_t line_ends = at != 0 && text[at - 1] == '\n' ? 1 : 0;
  const auto end_line = [&] {
    append(remark.standing, std::exchange(remark.leading, {}));
    line_ends = std::min(line_ends + 1, 2U);
  };
  const auto pass = [&](std::string_view white) {
    for (const char byte : white) {
      if (byte == '\n') end_line();
    }
  };
  while (at < end) {
    // What no skip matches is a line end that is a token.
    std::string_view piece = text.substr(at, std::clamp<std::size_t>(probe.skipped(text.substr(at)), 1, end - at));
    at += piece.size();
    const auto before = static_cast<std::size_t>(std::ranges::find_if_not(piece, is_white) - piece.begin());
    pass(piece.substr(0, before));
    piece.remove_prefix(before);
    if (piece.empty()) continue;
    const std::size_t size = piece.find_last_not_of(" \t\n\v\f\r") + 1;
    remark.leading.push_back({piece.substr(0, size), std::exchange(line_ends, 0)});
    pass(piece.substr(size));
  }
  if (end == text.size()) end_line();
  remark.has_blank_line = (remark.leading.empty() ? line_ends : remark.leading.front().line_ends) == 2;
  return remark;
}

}  // namespace

Remarks find_remarks(const Probe& probe, const Script& script, std::string_view text) {
  Remarks remarks;
  std::size_t at = 0;
  for (std::uint32_t word = 0; word <= script.size(); ++word) {
    const Text next = word < script.size() ? script.words[word].text : Text{next_index<std::uint32_t>(text), 0};
    const bool is_plain = at == next.first || text.substr(at, next.first - at) == " ";
    remarks.by_joint.push_back(is_plain ? 0 : next_index<std::uint32_t>(remarks.all));
    if (!is_plain) remarks.all.push_back(remark_in(probe, text, at, next.first));
    at = next.first + next.count;
  }
  return remarks;
}

}  // namespace modelcc::detail::printing

// line      := name ':' attribute (',' attribute)*
// attribute := '!' word | word ['(' C++ tokens ')']
//
// A line goes on after a comma and inside parentheses. One pass, with no recursion and no going back.
#include "annotations/reader/mapping.hpp"

#include <optional>
#include <utility>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/source_text.hpp"

namespace modelcc::annotations {
namespace {

class MappingParser {
 public:
  MappingParser(std::string_view text, const std::string& file, std::vector<Diagnostic>& diagnostics)
      : rest_(without_byte_order_mark(text)), location_{file, 1, 1}, diagnostics_(diagnostics) {
    look();
  }

  std::vector<MappingLine> parse() {
    std::vector<MappingLine> lines;
    for (skip_blank_lines(); !token_.empty(); skip_blank_lines()) {
      MappingLine line{"", location_, {}};
      if (read_target(line.target) && read_attributes(line.attributes)) {
        lines.push_back(std::move(line));
      } else {
        skip_line();
      }
    }
    return lines;
  }

 private:
  // A comment is one token, and so is all that is left of a line after a quote that is not closed.
  void look() {
    const std::optional<std::size_t> length = rest_.empty() ? 0 : token_length(rest_);
    is_unclosed_ = !length;
    token_ = rest_.substr(0, length && !rest_.starts_with("//") ? *length : rest_.find('\n'));
  }

  void advance() {
    for (const char byte : token_) {
      if (byte == '\n') ++location_.line;
      location_.column = byte == '\n' ? 1 : location_.column + 1;
    }
    rest_.remove_prefix(token_.size());
    look();
  }

  bool at_line_end() const { return token_.empty() || token_ == "\n"; }
  bool at_blank() const { return !token_.empty() && (token_.starts_with("//") || trim(token_).empty()); }

  void skip_blanks() {
    while (at_blank() && !at_line_end()) advance();
  }

  void skip_blank_lines() {
    while (at_blank()) advance();
  }

  void skip_line() {
    while (!at_line_end()) {
      if (accept(",")) {
        skip_blank_lines();
      } else {
        advance();
      }
    }
  }

  bool accept(std::string_view token) {
    if (token_ != token) return false;
    advance();
    return true;
  }

  bool fail(const Location& location, std::string message) {
    diagnostics_.push_back({Diagnostic::Severity::error, location, std::move(message)});
    return false;
  }

  bool expected(const std::string& what) {
    return fail(location_, "expected " + what + ", found " + (at_line_end() ? "the end of the line" : quote(token_)));
  }

  bool read_target(std::string& target) {
    if (!is_identifier(token_) && token_ != "::") return expected("the name of a class, member or enumerator");
    for (; !at_line_end() && token_ != ":"; advance()) target += at_blank() ? " " : token_;
    target = std::string(trim(target));
    return accept(":") || expected("':' and attributes, as in 'calc::Expr: root'");
  }

  bool read_attributes(std::vector<WrittenAttribute>& attributes) {
    for (skip_blanks(); read_attribute(attributes.emplace_back()); skip_blank_lines()) {
      skip_blanks();
      if (at_line_end()) return true;
      if (token_ == "::" || token_ == ":") {
        return fail(attributes.back().location,
                    "expected an attribute with no namespace; a line that ends in a comma goes on in the next");
      }
      if (!accept(",")) return expected("',' or the end of the line");
    }
    return false;
  }

  bool read_attribute(WrittenAttribute& attribute) {
    attribute.removes = accept("!");
    skip_blanks();
    if (!is_identifier(token_)) return expected("the name of an attribute");
    attribute.name = token_;
    attribute.location = location_;
    advance();
    skip_blanks();
    if (token_ != "(") return true;
    if (attribute.removes) return fail(location_, quote("!" + attribute.name) + " takes no arguments; remove them");
    return read_arguments(attribute.arguments.emplace());
  }

  bool read_arguments(std::string& text) {
    const Location opening = location_;
    advance();
    for (std::size_t depth = 1; !token_.empty() && token_ != ":"; advance()) {
      if (is_unclosed_) return fail(location_, "this string is not closed");
      if (token_ == "(") ++depth;
      if (token_ == ")" && --depth == 0) return accept(")");
      text += at_blank() ? " " : token_;
    }
    return fail(opening, "this '(' is not closed; add ')'");
  }

  std::string_view rest_;   // starts with the token
  std::string_view token_;  // empty only at the end
  bool is_unclosed_ = false;
  Location location_;
  std::vector<Diagnostic>& diagnostics_;
};

}  // namespace

std::vector<MappingLine> parse_mapping(std::string_view text, const std::string& file,
                                       std::vector<Diagnostic>& diagnostics) {
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
    report(diagnostics, {file}, "this mapping is in UTF-16; save it as UTF-8");
    return {};
  }
  return MappingParser(text, file, diagnostics).parse();
}

}  // namespace modelcc::annotations

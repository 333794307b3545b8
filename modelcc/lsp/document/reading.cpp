#include "modelcc/lsp/document/reading.hpp"

#include <algorithm>
#include <exception>
#include <new>

#include "modelcc/lsp/document/unfinished.hpp"
#include "modelcc/runtime/session/session.hpp"

namespace modelcc::detail::lsp {
namespace {

// Each costs another parse.
constexpr std::size_t most_unfinished_lines = 3;

std::optional<Product> pick(const Parser& parser, Session& session) {
  return parser.plan.has(Plan::has_probabilities) ? session.next() : session.only();
}

Parser without_code(Parser parser) {
  parser.code = nullptr;
  return parser;
}

// Nothing says where the code was called, so the error stands at the beginning.
Error exception_error() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return {.kind = ErrorKind::limit, .message = "out of memory"};
  } catch (...) {
    return {.kind = ErrorKind::constraint, .message = "the model's own code threw: " + describe_exception()};
  }
}

// The parser does not see a byte-order mark, or the CR of a CRLF.
void restore_offsets(const Source& source, Reading& reading) {
  if (source.text().size() == source.bytes().size()) return;
  const auto restore = [&](auto& stretch) {
    stretch.begin = static_cast<std::uint32_t>(source.place(stretch.begin).offset);
    stretch.end = static_cast<std::uint32_t>(source.place(stretch.end).offset);
  };
  for (Value& value : reading.tree.values) restore(value);
  for (Lexeme& lexeme : reading.lexemes) restore(lexeme.extent);
}

// `parsed` is the text, or has spaces for some of it. That part then has stray lexemes.
Reading read_as(const Parser& parser, std::string_view text, std::string_view parsed, const Options& options) {
  Session session(parser, parsed, options, {.tree = true});
  std::optional<Product> product = pick(parser, session);
  Reading reading;
  reading.errors = session.errors();
  if (product) {
    reading.tree = std::move(product->tree);
  } else if (std::optional<Tree> kept = session.salvage()) {
    reading.tree = std::move(*kept);
  }
  const Source source(text, options, parser.language.raw_line_ends != 0);
  reading.lexemes = lexemes_of(parser, source.text(), reading.tree);
  reading.tree.tokens = {};
  restore_offsets(source, reading);
  return reading;
}

std::ptrdiff_t count_unresolved(const Tree& tree) {
  return std::ranges::count_if(tree.values, [](const Value& value) {
    return value.kind == Value::Kind::reference && value.target == none<ValueId>;
  });
}

Reading read_or_throw(const Parser& parser, std::string_view text, const Options& options) {
  Reading best = read_as(parser, text, text, options);
  std::vector<Error> errors = std::move(best.errors);
  std::string kept(text);
  for (std::size_t i = 0; i < std::min(errors.size(), most_unfinished_lines); ++i) {
    if (errors[i].kind != ErrorKind::syntax) continue;
    std::optional<std::string> less = without_line_above(kept, best.lexemes, extent_of(errors[i].span).begin);
    if (!less) continue;
    Reading other = read_as(parser, text, *less, options);
    if (count_strays(*less, other.lexemes) >= count_strays(*less, best.lexemes)) continue;
    if (count_unresolved(other.tree) > count_unresolved(best.tree)) continue;  // the line defines more than it spoils
    best = std::move(other);
    kept = std::move(*less);
  }
  best.errors = std::move(errors);
  return best;
}

}  // namespace

Reading read(const Parser& parser, std::string_view text, const Options& options) {
  try {
    return read_or_throw(parser, text, options);
  } catch (...) {
    Reading reading = read_or_throw(without_code(parser), text, options);
    reading.errors = {exception_error()};
    return reading;
  }
}

std::vector<Error> errors_of(const Parser& parser, std::string_view text, const Options& options) {
  try {
    Session session(parser, text, options, {});
    pick(parser, session);
    return session.take_errors();
  } catch (...) {
    return {exception_error()};
  }
}

Expectation expectation_after(const Parser& parser, std::string_view text, const Options& options) {
  const Source source(text, options, parser.language.raw_line_ends != 0);
  if (source.failure()) return {};
  const auto end = static_cast<std::uint32_t>(source.text().size());
  try {
    return expectation_at(parser, source.text(), end, options);
  } catch (...) {
    return expectation_at(without_code(parser), source.text(), end, options);
  }
}

std::string describe_exception() {
  try {
    throw;
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {
    return "an exception that is no std::exception";
  }
}

}  // namespace modelcc::detail::lsp

#include "modelcc/lsp/document/reading.hpp"

#include <exception>
#include <new>

#include "modelcc/runtime/session/session.hpp"

namespace modelcc::detail::lsp {
namespace {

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

Reading read_or_throw(const Parser& parser, std::string_view text, const Options& options) {
  Session session(parser, text, options, {.tree = true});
  std::optional<Product> product = pick(parser, session);
  Reading reading;
  reading.errors = session.errors();
  if (product) {
    reading.tree = std::move(product->tree);
  } else if (std::optional<Tree> kept = session.salvage()) {
    reading.tree = std::move(*kept);
  }
  reading.lexemes = lexemes_of(parser, session.source().text(), reading.tree);
  reading.tree.tokens = {};
  restore_offsets(session.source(), reading);
  return reading;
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

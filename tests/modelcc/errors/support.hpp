#pragma once

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "modelcc/modelcc.hpp"
#include "modelcc/runtime/session/session.hpp"

namespace modelcc::testing {

template <class Root>
const detail::Parser& parser_of() {
  return detail::Root<Root, void>::parser();
}

// The same as the command has: it makes trees, and has no code.
inline detail::Parser without_code(detail::Parser parser) {
  parser.code = nullptr;
  return parser;
}

inline std::vector<Error> errors_of(const detail::Parser& parser, std::string_view text, const Options& options) {
  detail::Session session(parser, text, options, {});
  session.only();
  return session.take_errors();
}

inline std::string text_of_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

inline std::string sample_file(const std::string& path) { return text_of_file(SAMPLES "/" + path); }

// How large a case is: without optimisation, with it, and if MODELCC_LONG_TESTS is set.
inline int scaled([[maybe_unused]] int slow, [[maybe_unused]] int usual, int thorough) {
  if (std::getenv("MODELCC_LONG_TESTS") != nullptr) return thorough;
#ifdef __OPTIMIZE__
  return usual;
#else
  return slow;
#endif
}

inline std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  text.reserve(piece.size() * times);
  for (; times > 0; --times) text += piece;
  return text;
}

}  // namespace modelcc::testing

// From a model to the definition of one language for each of its roots, or to the model's mistakes.
#pragma once

#include <modelcc/detail/language.hpp>
#include <modelcc/lamb/specification.hpp>

#include <string>
#include <vector>

#include "annotations/reader/model.hpp"

namespace modelcc::analysis {

// A piece of user code.
struct Hook {
  enum class Kind { matcher, converter, constraint, setup, probability };
  Kind kind = Kind::matcher;
  std::string name;    // a function from the global namespace, or a method of `owner`
  std::string writer;  // a converter's second function, if any
  detail::ClassId owner = detail::none<detail::ClassId>;  // the class that declares the method
  annotations::Location location;
};

// A language, and what only the generator needs to know about it.
struct Definition {
  detail::LanguageOf<detail::Store> language;
  lamb::Specification lexicon;                          // its tokens are those of the language, in the same order
  std::vector<Hook> hooks;                              // by HookId
  std::vector<annotations::ClassIndex> model_classes;   // by ClassId
  std::vector<annotations::Location> member_locations;  // by MemberId
  std::vector<annotations::Location> token_locations;   // by TokenType: where it is first asked for
};

// One definition for each root, in order. Every mistake is reported, each once; if there is one, the result is empty.
std::vector<Definition> analyse(const annotations::Model& model, std::vector<annotations::Diagnostic>& diagnostics);

}  // namespace modelcc::analysis

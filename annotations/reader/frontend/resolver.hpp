// The meaning of names: in the arguments of attributes, and before the colon of a mapping's line.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "annotations/reader/arguments.hpp"
#include "annotations/reader/frontend/compiler.hpp"

namespace modelcc::annotations {

// Reads arguments as C++ would inside the class of `bearer`. A class is added to `targets`, and given as its index
// there.
class ScopeResolver final : public Resolver {
 public:
  ScopeResolver(Compiler& compiler, const clang::NamedDecl& bearer, std::vector<const clang::CXXRecordDecl*>& targets);

  Resolved string(const std::string& text) override;
  Resolved number(const std::string& text) override;
  Resolved class_(const std::string& text) override;
  Resolved function(const std::string& text, Parameter role) override;

 private:
  Fragment constant(const std::string& text);
  std::optional<std::string> characters_of(const std::string& text);
  std::string hint_for(const std::string& name) const;

  Compiler& compiler_;
  const clang::NamedDecl& bearer_;
  const clang::DeclContext* scope_;
  std::optional<std::size_t> converted_;                   // the place on the member's spine of what its reader makes
  std::map<std::string, std::string> template_arguments_;  // by the names of the parameters in scope
  std::vector<const clang::CXXRecordDecl*>& targets_;
};

// The declaration with this qualified name. If there is none, `problem` says why.
const clang::NamedDecl* find_declaration(Compiler& compiler, const std::string& name, std::string& problem);

}  // namespace modelcc::annotations

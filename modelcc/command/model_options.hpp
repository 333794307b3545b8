// The options that say which model, and the way from them to its parsers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "modelcc/command/command.hpp"
#include "modelcc/derive/compile.hpp"

namespace modelcc::command {

struct LoadedModel {
  annotations::Model model;
  std::vector<analysis::Definition> all_definitions;
  struct Root {
    std::size_t index;  // in `all_definitions`
    derive::Compiled compiled;
  };
  std::vector<Root> roots;  // the chosen ones

  const analysis::Definition& definition(const Root& root) const { return all_definitions[root.index]; }
};

class ModelOptions {
 public:
  enum class Roots { one, all };

  explicit ModelOptions(llvm::cl::sub owner);

  // Prints what is wrong, and then gives nothing.
  std::optional<LoadedModel> load(const std::vector<std::string>& headers,
                                  const std::vector<std::string>& compiler_flags, Roots roots) const {
    return load(headers, compiler_flags, roots, mapping_);
  }
  // With another mapping than the option's; empty for none.
  std::optional<LoadedModel> load(const std::vector<std::string>& headers,
                                  const std::vector<std::string>& compiler_flags, Roots roots,
                                  const std::string& mapping) const;
  const std::string& mapping() const { return mapping_; }

 private:
  std::optional<std::vector<std::size_t>> choose(const LoadedModel& loaded, Roots roots) const;

  llvm::cl::opt<std::string> root_;
  llvm::cl::opt<std::string> mapping_;
  llvm::cl::list<std::string> includes_;
  llvm::cl::list<std::string> defines_;
  llvm::cl::opt<std::string> build_directory_;
};

// To standard error. True if none is an error.
bool print_diagnostics(const std::vector<annotations::Diagnostic>& diagnostics);

}  // namespace modelcc::command

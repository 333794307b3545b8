// The options that say how to read text, for the commands that parse without compiling.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "modelcc/command/model_options.hpp"
#include "modelcc/error.hpp"
#include "modelcc/options.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::command {

struct Input {
  std::string bytes;
  Options options;
};

class TextOptions {
 public:
  explicit TextOptions(llvm::cl::sub owner);

  // Prints what is wrong with the options, and then gives nothing.
  std::optional<Options> options() const;
  // `-` is standard input. Prints what is wrong, and then gives the status to end with.
  Status read(const std::string& path, Input& input) const;
  // Names each piece of the model's user code that cannot be run, or left out. True if there is none.
  bool can_do_without_code(const analysis::Definition& definition) const;
  // Likewise for a member that the text leaves out, and whose default value only running code could tell.
  bool knows_defaults(const analysis::Definition& definition, const detail::Tree& tree) const;
  bool leaves_out_code() const { return without_user_code_; }

 private:
  llvm::cl::opt<std::string> encoding_;
  llvm::cl::opt<Engine> engine_;
  llvm::cl::opt<std::uint64_t> max_errors_;
  llvm::cl::opt<std::uint64_t> max_bytes_;
  llvm::cl::opt<std::uint64_t> max_depth_;
  llvm::cl::opt<std::uint64_t> max_memory_;
  llvm::cl::opt<std::uint64_t> max_work_;
  llvm::cl::opt<bool> without_user_code_;
};

// To standard error.
Status print_errors(const std::vector<Error>& errors);

}  // namespace modelcc::command

// One of the things that the `modelcc` command does.
#pragma once

#include <llvm/Support/CommandLine.h>

#include <memory>
#include <string>
#include <vector>

namespace modelcc::command {

enum class Status { success = 0, rejected_text = 1, bad_call = 2 };

class Command {
 public:
  Command(const char* name, const char* description) : subcommand_(name, description) {}
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  bool is_chosen() const { return static_cast<bool>(subcommand_); }
  // `compiler_flags` are the arguments after `--`.
  virtual Status run(const std::vector<std::string>& compiler_flags) = 0;

 protected:
  // Makes an option belong to this command.
  llvm::cl::sub own() { return {subcommand_}; }

 private:
  llvm::cl::SubCommand subcommand_;
};

// Prints `modelcc: error: message`.
Status bad_call(const std::string& message);

std::unique_ptr<Command> make_check();
std::unique_ptr<Command> make_format();
std::unique_ptr<Command> make_generate();
std::unique_ptr<Command> make_grammar();
std::unique_ptr<Command> make_graph();
std::unique_ptr<Command> make_lsp();
std::unique_ptr<Command> make_parse();

}  // namespace modelcc::command

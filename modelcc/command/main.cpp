#include <llvm/Support/raw_ostream.h>

#include <algorithm>
#include <array>
#include <exception>
#include <iostream>
#include <span>
#include <string_view>

#include "modelcc/command/command.hpp"

namespace modelcc::command {
namespace {

Status run(std::span<const char* const> arguments) {
  const std::array commands{make_generate(), make_parse(), make_format(), make_check(),
                            make_grammar(),  make_graph(), make_lsp()};
  const auto dashes = std::ranges::find(arguments, std::string_view("--"));
  const std::vector<std::string> compiler_flags(dashes == arguments.end() ? dashes : dashes + 1, arguments.end());

  llvm::cl::HideUnrelatedOptions(llvm::ArrayRef<const llvm::cl::OptionCategory*>());
  llvm::cl::SetVersionPrinter([](llvm::raw_ostream& out) { out << "modelcc " MODELCC_VERSION "\n"; });
  const char* const overview = "Parsers from annotated C++ classes. Compiler flags go after `--`.\n";
  if (!llvm::cl::ParseCommandLineOptions(static_cast<int>(dashes - arguments.begin()), arguments.data(), overview,
                                         &llvm::errs())) {
    return Status::bad_call;
  }
  const auto* chosen = std::ranges::find_if(commands, &Command::is_chosen);
  if (chosen == commands.end()) return bad_call("name a subcommand; `modelcc --help` lists them");
  const Status status = (*chosen)->run(compiler_flags);
  return std::cout.flush() ? status : bad_call("cannot write to standard output");
}

}  // namespace

Status bad_call(const std::string& message) {
  std::cerr << "modelcc: error: " << message << '\n';
  return Status::bad_call;
}

}  // namespace modelcc::command

int main(int count, char** arguments) {
  using namespace modelcc::command;  // NOLINT(google-build-using-namespace)
  try {
    return static_cast<int>(run({arguments, static_cast<std::size_t>(count)}));
  } catch (const std::bad_alloc&) {
    return static_cast<int>(bad_call("out of memory"));
  } catch (const std::exception& error) {
    return static_cast<int>(bad_call(error.what()));
  }
}

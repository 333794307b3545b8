#include "modelcc/lsp.hpp"

#include <algorithm>

#include "modelcc/command/text_options.hpp"
#include "modelcc/detail/wording.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

bool has_matcher(const analysis::Definition& definition) {
  return std::ranges::count(definition.hooks, analysis::Hook::Kind::matcher, &analysis::Hook::kind) != 0;
}

std::string warning_about_code(const analysis::Definition& definition) {
  std::vector<std::string> names;
  for (const analysis::Hook& hook : definition.hooks)
    names.push_back("`" + hook.name.substr(hook.name.starts_with("::") ? 2 : 0) + "`");
  if (names.empty()) return "";
  return "`modelcc lsp` cannot run C++ code, and leaves out " + detail::list_words(std::move(names), "and") +
         "; build a server with modelcc::serve_lsp, or pass --without-user-code to hide this warning";
}

class Lsp final : public Command {
 public:
  Lsp() : Command("lsp", "Serve an editor on standard input and output, with no compile step") {}

  // An editor hides why a server ended, so user code is left out with a warning wherever text can be read without it.
  Status run(const std::vector<std::string>& compiler_flags) override {
    const std::optional<LoadedModel> loaded = model_.load({header_}, compiler_flags, ModelOptions::Roots::one);
    if (!loaded) return Status::bad_call;
    const analysis::Definition& definition = loaded->definition(loaded->roots.front());
    const std::optional<Options> options = text_.options();
    if (!options || (has_matcher(definition) && !text_.can_do_without_code(definition))) return Status::bad_call;
    const std::string warning = text_.leaves_out_code() ? "" : warning_about_code(definition);
    return static_cast<Status>(detail::lsp::serve(loaded->roots.front().compiled.parser(), *options, warning));
  }

 private:
  cl::opt<std::string> header_{cl::Positional, cl::Required, cl::desc("<header>"), own()};
  cl::opt<bool> stdio_{"stdio", cl::desc("Changes nothing; some editors pass it"), own()};
  ModelOptions model_{own()};
  TextOptions text_{own()};
};

}  // namespace

std::unique_ptr<Command> make_lsp() { return std::make_unique<Lsp>(); }

}  // namespace modelcc::command

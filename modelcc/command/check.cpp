#include "modelcc/analysis/warnings.hpp"
#include "modelcc/command/model_options.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

class Check final : public Command {
 public:
  Check() : Command("check", "Report a model's errors and warnings") {}

  Status run(const std::vector<std::string>& compiler_flags) override {
    const std::optional<LoadedModel> loaded = model_.load(headers_, compiler_flags, ModelOptions::Roots::all);
    if (!loaded) return Status::bad_call;
    print_diagnostics(analysis::find_warnings(loaded->model, loaded->all_definitions));
    return Status::success;
  }

 private:
  cl::list<std::string> headers_{cl::Positional, cl::OneOrMore, cl::desc("<header>..."), own()};
  ModelOptions model_{own()};
};

}  // namespace

std::unique_ptr<Command> make_check() { return std::make_unique<Check>(); }

}  // namespace modelcc::command

#include <iostream>

#include "modelcc/analysis/warnings.hpp"
#include "modelcc/command/model_options.hpp"
#include "modelcc/workbench/check/check.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

class Check final : public Command {
 public:
  Check() : Command("check", "Report a model's errors and warnings, and search it for ambiguity") {}

  Status run(const std::vector<std::string>& compiler_flags) override {
    const std::optional<LoadedModel> loaded = model_.load(headers_, compiler_flags, ModelOptions::Roots::all);
    if (!loaded) return Status::bad_call;
    print_diagnostics(analysis::find_warnings(loaded->model, loaded->all_definitions));
    for (const LoadedModel::Root& root : loaded->roots) {
      const workbench::Subject subject{loaded->model, loaded->definition(root), root.compiled};
      const workbench::Checkup checkup = check_language(subject, max_work_);
      print_diagnostics(diagnostics_of(subject, checkup));
      std::cout << summary_of(subject, checkup) << std::endl;
    }
    return Status::success;
  }

 private:
  cl::list<std::string> headers_{cl::Positional, cl::OneOrMore, cl::desc("<header>..."), own()};
  cl::opt<std::uint64_t> max_work_{"max-work", cl::desc("The steps of the search for ambiguity, for each root"),
                                   cl::init(workbench::default_check_work), own()};
  ModelOptions model_{own()};
};

}  // namespace

std::unique_ptr<Command> make_check() { return std::make_unique<Check>(); }

}  // namespace modelcc::command

#include <iostream>

#include "modelcc/command/text_options.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "modelcc/runtime/tree/json.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

enum class Answer { only, all, count, best };

class Parse final : public Command {
 public:
  Parse() : Command("parse", "Parse text with no compile step, and print its objects as JSON") {}

  Status run(const std::vector<std::string>& compiler_flags) override {
    if (answer_.getNumOccurrences() > 1) return bad_call("give only one of --all, --count and --best");
    const std::optional<LoadedModel> loaded = model_.load({header_}, compiler_flags, ModelOptions::Roots::one);
    if (!loaded || !text_.can_do_without_code(loaded->definition(loaded->roots.front()))) return Status::bad_call;
    Input input;
    if (const Status status = text_.read(file_, input); status != Status::success) return status;

    const detail::Parser parser = loaded->roots.front().compiled.parser();
    detail::Session session(parser, input.bytes, input.options, {});
    bool is_known = true;
    const auto print = [&](const std::optional<detail::Product>& product) {
      is_known = !product || text_.knows_defaults(loaded->definition(loaded->roots.front()), product->tree);
      return product && is_known && (std::cout << write_json(parser.language, product->tree) << '\n');
    };
    if (answer_ == Answer::count) {
      if (const std::uint64_t count = session.count(); count != 0) std::cout << count << '\n';
    } else {
      for (bool more = true; more; more = more && answer_ == Answer::all)
        more = print(answer_ == Answer::only ? session.only() : session.next());
    }
    if (!is_known) return Status::bad_call;
    return session.errors().empty() ? Status::success : print_errors(session.errors());
  }

 private:
  cl::opt<std::string> header_{cl::Positional, cl::Required, cl::desc("<header>"), own()};
  cl::opt<std::string> file_{cl::Positional, cl::desc("[<file>|-]"), cl::init("-"), own()};
  cl::opt<Answer> answer_{
      cl::desc("Instead of the only reading:"), cl::init(Answer::only), own(),
      cl::values(clEnumValN(Answer::all, "all", "print every reading, one a line, the most probable first"),
                 clEnumValN(Answer::count, "count", "print the number of readings"),
                 clEnumValN(Answer::best, "best", "print the most probable reading"))};
  ModelOptions model_{own()};
  TextOptions text_{own()};
};

}  // namespace

std::unique_ptr<Command> make_parse() { return std::make_unique<Parse>(); }

}  // namespace modelcc::command

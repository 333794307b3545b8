#include "modelcc/workbench/graph/graph.hpp"

#include <iostream>

#include "modelcc/command/text_options.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;
using workbench::Stage;

class ShowGraph final : public Command {
 public:
  ShowGraph() : Command("graph", "Print a stage of parsing as a graph for Graphviz") {}

  Status run(const std::vector<std::string>& compiler_flags) override {
    if (reading_ == 0) return bad_call("readings are counted from 1");
    if (reading_.getNumOccurrences() != 0 && stage_ != Stage::objects)
      return bad_call("--reading needs --stage objects");
    const std::optional<LoadedModel> loaded = model_.load({header_}, compiler_flags, ModelOptions::Roots::one);
    if (!loaded || !text_.can_do_without_code(loaded->definition(loaded->roots.front()))) return Status::bad_call;
    Input input;
    if (const Status status = text_.read(file_, input); status != Status::success) return status;

    const workbench::Picture picture =
        draw_stage(loaded->roots.front().compiled.parser(), input.bytes, input.options, stage_, reading_ - 1);
    if (picture.drawing) write_dot(*picture.drawing, std::cout);
    if (!picture.errors.empty()) return print_errors(picture.errors);
    return picture.drawing ? Status::success
                           : bad_call("the text has fewer than " + std::to_string(reading_) + " readings");
  }

 private:
  cl::opt<std::string> header_{cl::Positional, cl::Required, cl::desc("<header>"), own()};
  cl::opt<std::string> file_{cl::Positional, cl::desc("[<file>|-]"), cl::init("-"), own()};
  cl::opt<Stage> stage_{"stage", cl::desc("What to draw"), cl::init(Stage::forest), own(),
                        cl::values(clEnumValN(Stage::lexical, "lexical", "every token, and what may follow it"),
                                   clEnumValN(Stage::extended, "extended", "the tokens, with a core at each boundary"),
                                   clEnumValN(Stage::implicit, "implicit", "what the chart found between the cores"),
                                   clEnumValN(Stage::forest, "forest", "all readings, packed (the default)"),
                                   clEnumValN(Stage::objects, "objects", "the objects, with their references"))};
  cl::opt<std::uint64_t> reading_{"reading", cl::desc("Whose objects to draw; 1 is the most probable reading"),
                                  cl::value_desc("number"), cl::init(1), own()};
  ModelOptions model_{own()};
  TextOptions text_{own()};
};

}  // namespace

std::unique_ptr<Command> make_graph() { return std::make_unique<ShowGraph>(); }

}  // namespace modelcc::command

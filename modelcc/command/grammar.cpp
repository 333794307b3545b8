#include "modelcc/workbench/grammar/grammar.hpp"

#include <iostream>

#include "modelcc/command/model_options.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

enum class GrammarFormat { ebnf, dot, html };

class ShowGrammar final : public Command {
 public:
  ShowGrammar() : Command("grammar", "Print a model's grammar and constraints") {}

  Status run(const std::vector<std::string>& compiler_flags) override {
    const std::optional<LoadedModel> loaded = model_.load(headers_, compiler_flags, ModelOptions::Roots::one);
    if (!loaded) return Status::bad_call;
    const analysis::Definition& definition = loaded->definition(loaded->roots.front());
    if (format_ == GrammarFormat::dot) {
      write_dot(workbench::class_diagram_of(loaded->model, definition), std::cout);
    } else {
      const workbench::Grammar grammar = workbench::grammar_of(loaded->model, definition);
      std::cout << (format_ == GrammarFormat::html ? html_of(grammar) : ebnf_of(grammar));
    }
    return Status::success;
  }

 private:
  cl::list<std::string> headers_{cl::Positional, cl::OneOrMore, cl::desc("<header>..."), own()};
  cl::opt<GrammarFormat> format_{"format", cl::desc("What to print"), cl::init(GrammarFormat::ebnf), own(),
                                 cl::values(clEnumValN(GrammarFormat::ebnf, "ebnf", "rules, with their constraints"),
                                            clEnumValN(GrammarFormat::dot, "dot", "a class diagram for Graphviz"),
                                            clEnumValN(GrammarFormat::html, "html", "a page of railroad diagrams"))};
  ModelOptions model_{own()};
};

}  // namespace

std::unique_ptr<Command> make_grammar() { return std::make_unique<ShowGrammar>(); }

}  // namespace modelcc::command

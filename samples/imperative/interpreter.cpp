// Walks the tree. A variable is known by the address of its definition, and each call has a frame of its own.
#include "interpreter.hpp"

#include <optional>
#include <ostream>
#include <unordered_map>
#include <utility>

namespace imperative {
namespace {

using Value = std::int64_t;
using Frame = std::unordered_map<const Variable*, Value>;
using Returned = std::optional<Value>;  // Set once a `return` has run.

constexpr int max_depth = 2000;

// Wraps around on overflow, which signed arithmetic may not.
Value subtract(Value left, Value right) {
  return static_cast<Value>(static_cast<std::uint64_t>(left) - static_cast<std::uint64_t>(right));
}

Value multiply(Value left, Value right) {
  return static_cast<Value>(static_cast<std::uint64_t>(left) * static_cast<std::uint64_t>(right));
}

Value divide(const Binary& binary, Value left, Value right) {
  if (right == 0) throw RunError(*binary.right, "division by zero");
  return right == -1 ? subtract(0, left) : left / right;
}

Value calculate(const Binary& binary, Value left, Value right) {
  switch (binary.operation) {
    case Operator::multiply:
      return multiply(left, right);
    case Operator::divide:
      return divide(binary, left, right);
    case Operator::remainder:
      return subtract(left, multiply(divide(binary, left, right), right));
    case Operator::add:
      return subtract(left, subtract(0, right));
    case Operator::subtract:
      return subtract(left, right);
    case Operator::less:
      return left < right;
    case Operator::at_most:
      return left <= right;
    case Operator::greater:
      return left > right;
    case Operator::at_least:
      return left >= right;
    case Operator::equal:
      return left == right;
    case Operator::unequal:
      return left != right;
    case Operator::both:
      return left != 0 && right != 0;
    case Operator::either:
      return left != 0 || right != 0;
  }
  throw RunError(binary, "unknown operator");
}

class Interpreter {
 public:
  explicit Interpreter(std::ostream& output) : output_(output) {}

  Returned execute(const Statement& statement) {
    if (const auto* block = dynamic_cast<const Block*>(&statement)) return execute_block(*block);
    if (const auto* branch = dynamic_cast<const If*>(&statement)) return execute_if(*branch);
    if (const auto* loop = dynamic_cast<const While*>(&statement)) return execute_while(*loop);
    if (const auto* exit = dynamic_cast<const Return*>(&statement)) return exit->value ? evaluate(*exit->value) : 0;

    if (const auto* declaration = dynamic_cast<const Declaration*>(&statement)) {
      frame_->erase(&declaration->variable);
      const Value value = evaluate(*declaration->value);
      frame_->emplace(&declaration->variable, value);
    } else if (const auto* assignment = dynamic_cast<const Assignment*>(&statement)) {
      const Value value = evaluate(*assignment->value);
      storage(assignment->target) = value;
    } else if (const auto* call = dynamic_cast<const CallStatement*>(&statement)) {
      evaluate(call->call);
    } else {
      execute_print(dynamic_cast<const Print&>(statement));
    }
    return std::nullopt;
  }

 private:
  Returned execute_block(const Block& block) {
    for (const auto& statement : block.statements) {
      if (const Returned returned = execute(*statement)) return returned;
    }
    return std::nullopt;
  }

  Returned execute_if(const If& branch) {
    if (evaluate(*branch.condition) != 0) return execute_block(branch.then);
    return branch.otherwise ? execute(*branch.otherwise) : std::nullopt;
  }

  Returned execute_while(const While& loop) {
    while (evaluate(*loop.condition) != 0) {
      if (const Returned returned = execute_block(loop.body)) return returned;
    }
    return std::nullopt;
  }

  void execute_print(const Print& print) {
    std::string line;
    for (const auto& piece : print.pieces) {
      const auto* text = std::get_if<Text>(&piece);
      line += text != nullptr ? text->text : std::to_string(evaluate(*std::get<std::unique_ptr<Expression>>(piece)));
    }
    output_ << line << '\n';
  }

  Value evaluate(const Expression& expression) {
    if (++depth_ > max_depth) throw RunError(expression, "calls and expressions nest too deeply");
    const Value value = dispatch(expression);
    --depth_;
    return value;
  }

  Value dispatch(const Expression& expression) {
    if (const auto* number = dynamic_cast<const Number*>(&expression)) return number->value;
    if (const auto* use = dynamic_cast<const Use*>(&expression)) return storage(*use);
    if (const auto* call = dynamic_cast<const Call*>(&expression)) return evaluate_call(*call);
    if (const auto* binary = dynamic_cast<const Binary*>(&expression)) return evaluate_binary(*binary);
    const auto& unary = dynamic_cast<const Unary&>(expression);
    const Value operand = evaluate(*unary.operand);
    return unary.sign == Sign::minus ? subtract(0, operand) : operand == 0;
  }

  Value evaluate_binary(const Binary& binary) {
    const Value left = evaluate(*binary.left);
    if (binary.operation == Operator::both && left == 0) return 0;
    if (binary.operation == Operator::either && left != 0) return 1;
    return calculate(binary, left, evaluate(*binary.right));
  }

  Value evaluate_call(const Call& call) {
    const Function& function = *call.function;
    if (call.arguments.size() != function.parameters.size()) {
      throw RunError(call, "wrong number of arguments for " + function.name);
    }
    Frame frame;
    for (std::size_t index = 0; index < call.arguments.size(); ++index) {
      frame.emplace(&function.parameters[index], evaluate(*call.arguments[index]));
    }
    Frame* caller = std::exchange(frame_, &frame);
    const Returned returned = execute_block(function.body);
    frame_ = caller;
    return returned.value_or(0);
  }

  Value& storage(const Use& use) {
    for (Frame* frame : {frame_, &globals_}) {
      if (const auto found = frame->find(use.variable); found != frame->end()) return found->second;
    }
    throw RunError(use, use.variable->name + " has no value yet");
  }

  std::ostream& output_;
  Frame globals_;
  Frame* frame_ = &globals_;
  int depth_ = 0;
};

}  // namespace

void run(const Program& program, std::ostream& output) {
  Interpreter interpreter(output);
  for (const auto& item : program.items) {
    const auto* statement = dynamic_cast<const Statement*>(item.get());
    if (statement != nullptr && interpreter.execute(*statement)) return;
  }
}

}  // namespace imperative

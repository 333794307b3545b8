#include "modelcc/runtime/errors/refusals.hpp"

#include <algorithm>

#include "modelcc/detail/wording.hpp"
#include "modelcc/runtime/errors/class_name.hpp"

namespace modelcc::detail {
namespace {

std::string value_message(const Shape& shape, const std::string& token) {
  if (shape.kind == ShapeKind::integer) {
    const std::uint64_t highest = UINT64_MAX >> (64 - shape.bits + (shape.has(Shape::is_signed) ? 1 : 0));
    const std::string lowest = shape.has(Shape::is_signed) ? "-" + std::to_string(highest + 1) : "0";
    return token + " is not an integer from " + lowest + " to " + std::to_string(highest);
  }
  if (shape.kind == ShapeKind::floating)
    return token + " is not a number that fits " + std::to_string(shape.bits) + " bits";
  if (shape.kind == ShapeKind::character) return token + " is not one ASCII character";
  if (shape.kind == ShapeKind::code_point) return token + " is not one character";
  return token + " is not a valid value here";
}

std::string unresolved_message(const Language& language, ClassId target, std::string_view id,
                               const std::vector<std::string_view>& ids) {
  std::string message = "there is no " + name_of(language, target) + " " + quote(id);
  if (const auto near = nearest(id, ids)) message += "; did you mean " + quote(*near) + "?";
  return message;
}

class NameErrors {
 public:
  NameErrors(const Language& language, const Source& source, const Tree& tree, const Names& names)
      : language_(language), source_(source), tree_(tree), names_(names) {}

  Error of(const Names::Problem& problem) const {
    using Kind = Names::Problem::Kind;
    const Value& value = tree_[problem.at.value];
    const std::string named = name_of(language_, value.type) + " " + quote(id_of(problem.at.value));
    switch (problem.kind) {
      case Kind::duplicate:
        return explained(problem, ErrorKind::duplicate, named + " is defined twice", "it is first defined here");
      case Kind::too_late:
        return explained(problem, ErrorKind::unresolved, named + " is used before its definition is complete",
                         "it is defined here");
      case Kind::hidden:
        return explained(problem, ErrorKind::unresolved, named + " is not in scope here",
                         "it is defined here, in another scope");
      case Kind::several:
        return explained(problem, ErrorKind::duplicate, "there is more than one " + named, "this is the first");
      case Kind::unresolved:
        break;
    }
    std::vector<std::string_view> ids;
    for (const ValueId definition : names_.visible(problem.at.scope, value.type)) ids.push_back(id_of(definition));
    return source_.error(ErrorKind::unresolved, value.begin, value.end,
                         unresolved_message(language_, value.type, id_of(problem.at.value), ids));
  }

 private:
  // An id that is one string is shown by its value, so that its quotes are not doubled.
  std::string_view id_of(ValueId value) const {
    const Range text = id_text(language_, tree_, value);
    for (const ValueId child : tree_.children(value)) {
      if (child == none<ValueId> || language_[tree_[child].shape].kind != ShapeKind::string) continue;
      if (tree_[child].begin == text.first && tree_[child].end == text.first + text.count) return tree_.text(child);
    }
    return source_.text().substr(text.first, text.count);
  }

  Error explained(const Names::Problem& problem, ErrorKind kind, std::string message, std::string note) const {
    const Value& value = tree_[problem.at.value];
    const Range here = value.kind == Value::Kind::reference ? Range{value.begin, value.end - value.begin}
                                                            : id_text(language_, tree_, problem.at.value);
    const Range there = id_text(language_, tree_, problem.other);
    Error error = source_.error(kind, here.first, here.first + here.count, std::move(message));
    source_.add_note(error, there.first, there.first + there.count, std::move(note));
    return error;
  }

  const Language& language_;
  const Source& source_;
  const Tree& tree_;
  const Names& names_;
};

}  // namespace

Error refusal_error(const Language& language, const Source& source, const Refusal& refusal,
                    const std::vector<std::string_view>& ids) {
  const std::string_view text = source.text().substr(refusal.begin, refusal.end - refusal.begin);
  std::string message;
  if (refusal.kind == ErrorKind::constraint) {
    message = language.text(language.constraints[refusal.subject].message);
  } else if (const Shape& shape = language[ShapeId{refusal.subject}]; refusal.kind == ErrorKind::value) {
    message = value_message(shape, quote(text));
  } else if (refusal.kind == ErrorKind::unresolved) {
    message = unresolved_message(language, shape.target, text, ids);
  } else {
    const bool is_map = shape.container == Container::map || shape.container == Container::unordered_map;
    message = (is_map ? "the key " : "the element ") + quote(text) + " is given twice";
  }
  return source.error(refusal.kind, refusal.begin, refusal.end, std::move(message));
}

Error composition_error(const Parser& parser, const Source& source, fence::detail::ProductionId production,
                        const fence::detail::Node& node) {
  const Action& action = parser.plan[ActionId{parser.grammar[production].traits.action}];
  const ClassId type =
      action.kind == Action::Kind::object ? ClassId{action.subject} : parser.language[ShapeId{action.subject}].target;
  std::string_view text = source.text().substr(node.begin, node.end - node.begin);
  text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  return source.error(ErrorKind::syntax, node.begin, node.begin + static_cast<std::uint32_t>(text.size()),
                      quote(text) + " can be split among the parts of " + name_of(parser.language, type) +
                          " in several ways, which its explicit composition forbids");
}

std::vector<Error> name_errors(const Language& language, const Source& source, const Tree& tree, const Names& names,
                               std::size_t max_errors) {
  const NameErrors explain(language, source, tree, names);
  std::vector<Error> errors;
  for (const Names::Problem& problem : names.problems()) {
    errors.push_back(explain.of(problem));
    if (errors.size() >= max_errors) break;
  }
  return errors;
}

Error limit_error(const Source& source, const Options& options, fence::detail::Limit limit, std::uint32_t at) {
  const std::size_t size = source.text().size();
  std::string message = "objects nest more than " + std::to_string(options.max_depth) + " deep (max_depth)";
  if (limit == fence::detail::Limit::work) {
    message = "parsing needs more than " + std::to_string(work_limit(options, size)) + " steps (max_work)";
  } else if (limit == fence::detail::Limit::memory) {
    message =
        "parsing needs more than " + std::to_string(memory_limit(options, size)) + " bytes of memory (max_memory)";
  }
  return source.error(ErrorKind::limit, at, at, std::move(message));
}

}  // namespace modelcc::detail

#include "annotations/reader/arguments.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/nearest.hpp"
#include "annotations/reader/source_text.hpp"

namespace modelcc::annotations {
namespace {

Resolved word(const std::string& text) { return {Argument{Argument::Kind::word, text}}; }

Resolved expecting(const std::string& expected, Resolved resolved) {
  if (!resolved.argument) {
    resolved.problem = "expected " + expected + (resolved.problem.empty() ? "" : " (" + resolved.problem + ")");
  }
  return resolved;
}

Resolved one_of(const std::vector<std::string>& words, const std::string& text) {
  if (std::find(words.begin(), words.end(), text) != words.end()) return word(text);
  std::string problem = "expected " + words.front();
  for (std::size_t index = 1; index < words.size(); ++index) {
    problem.append(index + 1 == words.size() ? " or " : ", ").append(words[index]);
  }
  return {std::nullopt, problem + (text.starts_with('"') ? ", without quotes" : suggestion(text, words))};
}

Resolved delimiter(const std::string& text, Resolver& resolver) {
  if (text == "line_end") return word(text);
  if (const auto pattern = argument_of("regex", text)) {
    Resolved resolved = resolver.string(std::string(*pattern));
    if (resolved.argument) resolved.argument->kind = Argument::Kind::regex;
    return expecting(R"(one string, as in regex("re"))", resolved);
  }
  const Resolved resolved = resolver.string(text);
  if (resolved.argument && resolved.argument->text.empty()) {
    return {std::nullopt, "a delimiter cannot be empty; leave it out"};
  }
  return expecting(R"("text", regex("re") or line_end)", resolved);
}

Resolved skipped(const std::string& text, Resolver& resolver) {
  if (const auto name = argument_of("matcher", text)) return resolver.function(std::string(*name), Parameter::matcher);
  if (const auto pattern = argument_of("regex", text)) return resolver.string(std::string(*pattern));
  return expecting(R"("re" or matcher(function))", resolver.string(text));
}

Resolved whole_number(const std::string& text, int least, Resolver& resolver) {
  constexpr int most = std::numeric_limits<int>::max();
  Resolved resolved = resolver.number(text);
  if (!resolved.argument) return expecting("a whole number", resolved);
  const double number = resolved.argument->number;
  if (number == std::trunc(number) && number >= least && number <= most) return resolved;
  return expecting("a whole number from " + std::to_string(least) + " to " + std::to_string(most), {});
}

Resolved resolve(const std::string& text, Parameter parameter, Resolver& resolver) {
  switch (parameter) {
    case Parameter::string:
      return expecting("a string in double quotes", resolver.string(text));
    case Parameter::delimiter:
      return delimiter(text, resolver);
    case Parameter::skipped:
      return skipped(text, resolver);
    case Parameter::integer:
      return whole_number(text, std::numeric_limits<int>::min(), resolver);
    case Parameter::count:
      return whole_number(text, 0, resolver);
    case Parameter::real:
      return expecting("a number", resolver.number(text));
    case Parameter::class_:
      return resolver.class_(text);
    case Parameter::matcher:
    case Parameter::reader:
    case Parameter::writer:
      return resolver.function(text, parameter);
    case Parameter::member:
      return is_identifier(text) ? word(text) : expecting("the bare name of a member", {});
    case Parameter::associativity:
      return one_of({"left", "right", "none"}, text);
    case Parameter::composition:
      return one_of({"eager", "lazy", "explicit"}, text);
    case Parameter::scope:
      return one_of({"nested", "local", "global"}, text);
    case Parameter::earlier:
      return one_of({"earlier"}, text);
    case Parameter::position:
      return one_of({"before", "after", "within", "before_last"}, text);
    case Parameter::gap:
      return one_of({"after", "before", "extra", "replace"}, text);
  }
  return {};
}

std::string arity(const AttributeRule& rule) {
  const std::size_t most = rule.parameters.size();
  if (most == 0) return "no arguments here";
  if (rule.takes_any_number()) return rule.required == 0 ? "delimiters in parentheses" : "at least 1 argument";
  const std::string least = rule.required == most ? "" : std::to_string(rule.required) + " or ";
  return least + std::to_string(most) + (most == 1 ? " argument" : " arguments");
}

// Empty if there are as many arguments as the rule allows.
std::string count_problem(const WrittenAttribute& written, const AttributeRule& rule,
                          const std::vector<std::string>& texts) {
  const bool too_many = !rule.takes_any_number() && texts.size() > rule.parameters.size();
  const bool too_few = texts.size() < rule.required || (rule.takes_any_number() && !written.arguments);
  if (too_many || too_few) return quote(rule.name) + " takes " + arity(rule) + "; write " + quote(rule.usage());
  if (std::find(texts.begin(), texts.end(), "") != texts.end()) {
    return quote(rule.name) + " has an empty argument; remove the extra comma";
  }
  if (rule.name == "position" && texts.size() == 3 && (texts[0] == "before" || texts[0] == "after")) {
    return "'position' takes a third argument only after 'within' or 'before_last'; remove it";
  }
  return "";
}

Angles angles_in(const AttributeRule& rule) {
  const bool takes_names = rule.name == "precedes" || rule.name == "matcher" || rule.name == "converter";
  return takes_names ? Angles::are_brackets : Angles::are_operators;
}

}  // namespace

std::optional<Attribute> check_arguments(const WrittenAttribute& written, const AttributeRule& rule, Resolver& resolver,
                                         std::vector<Diagnostic>& diagnostics) {
  const std::vector<std::string> texts = split(written.arguments.value_or(""), ",", angles_in(rule));
  if (std::string problem = count_problem(written, rule, texts); !problem.empty()) {
    report(diagnostics, written.location, std::move(problem));
    return std::nullopt;
  }
  Attribute attribute{written.name, {}, written.location};
  for (std::size_t index = 0; index < texts.size(); ++index) {
    const Parameter parameter = rule.parameters[std::min(index, rule.parameters.size() - 1)];
    Resolved resolved = resolve(texts[index], parameter, resolver);
    if (resolved.argument) {
      attribute.arguments.push_back(std::move(*resolved.argument));
    } else {
      report(diagnostics, written.location,
             quote(rule.name) + " cannot take " + quote(texts[index]) + ": " + resolved.problem);
    }
  }
  if (attribute.arguments.size() != texts.size()) return std::nullopt;
  return attribute;
}

}  // namespace modelcc::annotations

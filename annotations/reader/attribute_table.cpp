#include "annotations/reader/attribute_table.hpp"

#include <algorithm>
#include <array>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/nearest.hpp"

namespace modelcc::annotations {
namespace {

// An attribute whose arguments depend on where it stands has a row for each form.
const std::vector<AttributeRule>& rules() {
  using enum AttributeRule::Repeats;
  using Takes = Parameter;
  constexpr Site class_ = Site::class_;
  constexpr Site member = Site::member;
  constexpr Site enumerator = Site::enumerator;
  constexpr Site method = Site::method;
  static const std::vector<AttributeRule> table = {
      {"root", {class_}},
      {"skip", {class_}, {Takes::skipped}, 1, R"("#.*")", both},
      {"keep_whitespace", {class_}},
      {"ignore_case", {class_}},
      {"raw_line_ends", {class_}},
      {"concrete", {class_}},
      {"ignore", {class_, member}},
      {"pattern", {class_, member}, {Takes::string}, 1, R"("[a-z]+")"},
      {"literal", {class_, member, enumerator}, {Takes::string}, 1, R"("text")"},
      {"value", {member}},
      {"identifier", {member}},
      {"identifier", {class_}, {Takes::string}, 1, R"("[a-z]+")"},
      {"quoted", {member}},
      {"unsigned_number", {member}},
      {"excludes_keywords", {class_, member}},
      {"matcher", {class_, member}, {Takes::matcher}, 1, "function"},
      {"converter", {member}, {Takes::reader, Takes::writer}, 1, "read, write"},
      {"prefix", {class_, member}, {Takes::delimiter}, 0, R"("let")", last_argument},
      {"suffix", {class_, member}, {Takes::delimiter}, 0, R"(";")", last_argument},
      {"infix", {class_, member}, {Takes::delimiter}, 0, R"("=")", last_argument},
      {"separator", {class_, member}, {Takes::delimiter}, 0, R"(",")", last_argument},
      {"trailing_separator", {member}},
      {"group", {class_}, {Takes::delimiter, Takes::delimiter}, 2, R"x("(", ")")x", itself},
      {"optional", {member}},
      {"multiplicity", {member}, {Takes::count, Takes::count}, 1, "1, 3"},
      {"free_order", {class_}},
      {"position", {member}, {Takes::position, Takes::member, Takes::gap}, 2, "before, other", itself},
      {"priority", {class_, enumerator}, {Takes::integer}, 1, "1"},
      {"associativity", {class_, enumerator}, {Takes::associativity}, 1, "left"},
      {"precedes", {class_}, {Takes::class_}, 1, "Class", both},
      {"composition", {class_}, {Takes::composition}, 1, "eager"},
      {"constraint", {method}, {Takes::string}, 0, R"("message")"},
      {"setup", {method}},
      {"id", {member}},
      {"reference", {member}, {Takes::earlier}, 0, "earlier"},
      {"scope", {class_}, {Takes::scope}, 1, "nested"},
      {"probability", {class_, member}, {Takes::real}, 1, "0.5"},
      {"probability", {method}},
  };
  return table;
}

// One kind of declaration, and the text around an attribute that stands on it.
struct SiteText {
  std::string_view name;
  std::string_view before;
  std::string_view after;
};

const SiteText& text_of(Site site) {
  static constexpr std::array<SiteText, 4> texts = {{{"a class", "struct ", " Name"},
                                                     {"a data member", "", " Type name;"},
                                                     {"an enumerator", "name ", ""},
                                                     {"a method", "", " Type name();"}}};
  return texts.at(static_cast<std::size_t>(site));
}

std::string misplaced(const AttributeRule& first, const Bearer& bearer) {
  std::string sites;
  for (const Site site : {Site::class_, Site::member, Site::enumerator, Site::method}) {
    if (find_rule(first.name, site) != nullptr) sites.append(sites.empty() ? "" : " or ").append(text_of(site).name);
  }
  const SiteText& text = text_of(first.sites.front());
  const std::string problem = bearer.description.empty() ? " is misplaced" : " cannot stand on " + bearer.description;
  return quote(first.name) + problem + "; write it on " + sites + ", as in " +
         quote(std::string(text.before) + "[[modelcc::" + first.usage() + "]]" + std::string(text.after));
}

}  // namespace

std::string AttributeRule::usage() const {
  return std::string(name) + (parameters.empty() ? "" : std::string("(").append(example).append(")"));
}

std::vector<std::string> attribute_names() {
  std::vector<std::string> names;
  for (const AttributeRule& rule : rules()) {
    if (names.empty() || names.back() != rule.name) names.emplace_back(rule.name);
  }
  return names;
}

const AttributeRule* find_rule(std::string_view name, Site site) {
  for (const AttributeRule& rule : rules()) {
    if (rule.name == name && std::find(rule.sites.begin(), rule.sites.end(), site) != rule.sites.end()) return &rule;
  }
  return nullptr;
}

void place_attribute(const WrittenAttribute& attribute, const Bearer& bearer, std::vector<WrittenAttribute>& placed,
                     std::vector<Diagnostic>& diagnostics) {
  const auto has_its_name = [&](const auto& other) { return other.name == attribute.name; };
  const auto first = std::find_if(rules().begin(), rules().end(), has_its_name);
  const auto earlier = std::find_if(placed.begin(), placed.end(), has_its_name);
  const AttributeRule* rule = find_rule(attribute.name, bearer.site);
  if (first == rules().end()) {
    report(diagnostics, attribute.location,
           "unknown attribute " + quote(attribute.name) + suggestion(attribute.name, attribute_names()));
  } else if (rule == nullptr) {
    report(diagnostics, attribute.location, misplaced(*first, bearer));
  } else if (earlier != placed.end() && (!rule->is_repeatable() || attribute.removes || earlier->removes)) {
    report(diagnostics, attribute.location,
           quote(attribute.name) + " is repeated; write it once" +
               (rule->takes_any_number() ? ", with all its arguments" : ""));
  } else {
    placed.push_back(attribute);
  }
}

}  // namespace modelcc::annotations

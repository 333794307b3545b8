// The page of railroad diagrams. It has no script, and fetches nothing.
#include <algorithm>
#include <map>
#include <set>

#include "modelcc/workbench/grammar/railroad.hpp"

namespace modelcc::workbench {
namespace {

constexpr std::size_t ebnf_width = 110;

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<style>
body { margin: 0; display: flex; font: 15px/1.45 system-ui, sans-serif; color: #1c2529; background: #fff }
nav { position: sticky; top: 0; flex: none; box-sizing: border-box; height: 100vh; padding: 16px 20px;
      overflow-y: auto; background: #f3f6f8; font-size: 13px }
nav a { display: block }
main { min-width: 0; max-width: 980px; flex: auto; padding: 0 28px 40px }
a { color: #1660a8; text-decoration: none }
a:hover { text-decoration: underline }
section { padding: 12px 0; border-top: 1px solid #dde3e7; overflow-x: auto }
section:target h2 { background: #fff3c4 }
h2 { margin: 0 0 6px; font-size: 17px }
p { margin: 4px 0 }
pre, li, svg text { font: 13.3px ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace }
pre { margin: 8px 0; color: #455a64; white-space: pre-wrap; overflow-wrap: anywhere }
ul { margin: 6px 0; padding-left: 20px; color: #8a3800 }
.uses { color: #546e7a; font-size: 13px }
svg { display: block; margin: 8px 0 }
svg path { fill: none; stroke: #455a64; stroke-width: 1.5 }
svg rect { stroke: #455a64; stroke-width: 1.2 }
svg text { fill: #1c2529; white-space: pre }
svg .caption { fill: #546e7a; font-size: 10px }
.rule { fill: #d9ecff }
.literal { fill: #fff3c4 }
.pattern { fill: #dff3dc }
svg a:hover .rule { fill: #a9d3fb }
@media (max-width: 700px), print { nav { display: none } }
</style>
)";

std::string link_to(const std::string& rule) {
  return R"(<a href="#)" + anchor_of(rule) + R"(">)" + html_text(rule) + "</a>";
}

std::string html_lines(std::string_view text) {
  std::string result;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
    result += html_text(text.substr(0, end)) + '\n';
  }
  return result + html_text(text);
}

// By rule, the other rules that use it.
std::map<std::string, std::set<std::string>> users_in(const Grammar& grammar) {
  std::map<std::string, std::set<std::string>> users;
  for (const GrammarRule& rule : grammar.rules) {
    for (std::vector<const Phrase*> agenda{&rule.phrase}; !agenda.empty();) {
      const Phrase& phrase = *agenda.back();
      agenda.pop_back();
      if (phrase.kind == Phrase::Kind::rule && phrase.text != rule.name) users[phrase.text].insert(rule.name);
      for (const Phrase& part : phrase.parts) agenda.push_back(&part);
    }
  }
  return users;
}

std::string section_of(const GrammarRule& rule, const std::set<std::string>& users) {
  std::string html = R"(<section id=")" + anchor_of(rule.name) + "\">\n<h2>" + html_text(rule.name) + "</h2>\n";
  if (!rule.comment.empty()) html += "<p>" + html_lines(rule.comment) + "</p>\n";
  html += railroad_of(rule.phrase) + "\n<pre>" + html_lines(ebnf_of(rule, ebnf_width)) + "</pre>\n";
  if (!rule.constraints.empty()) {
    html += "<ul>";
    for (const std::string& constraint : rule.constraints) html += "<li>" + html_text(constraint) + "</li>";
    html += "</ul>\n";
  }
  for (const std::string& user : users)
    html += (user == *users.begin() ? R"(<p class="uses">Used by )" : ", ") + link_to(user);
  return html + (users.empty() ? "" : "</p>\n") + "</section>\n";
}

}  // namespace

std::string html_of(const Grammar& grammar) {
  std::string html =
      std::string(page_head) + "<title>" + html_text(grammar.name) + "</title>\n</head>\n<body>\n<nav>\n";
  std::set<std::string> names;
  for (const GrammarRule& rule : grammar.rules) names.insert(rule.name);
  for (const std::string& name : names) html += link_to(name) + '\n';
  html += "</nav>\n<main>\n<h1>" + html_text(grammar.name) + "</h1>\n";
  for (const std::string& remark : grammar.remarks) html += "<p>" + html_text(remark) + "</p>\n";
  auto users = users_in(grammar);
  for (const GrammarRule& rule : grammar.rules) html += section_of(rule, users[rule.name]);
  return html + "</main>\n</body>\n</html>\n";
}

}  // namespace modelcc::workbench

// The two texts share no words, only values. So a comment at the end of a line goes after the value before it, and any
// other comment, like a blank line, before the value after it.
#include "modelcc/runtime/print/translate.hpp"

#include "modelcc/runtime/print/draft.hpp"
#include "modelcc/runtime/print/recast.hpp"

namespace modelcc::detail {
namespace printing {
namespace {

struct Rider {
  ValueId value;
  bool is_after;
  Remark remark;
};

// The outermost value that begins or ends with the word; else the one that the word belongs to.
ValueId value_at(const Script& script, std::uint32_t word, bool ends) {
  const auto has_edge = [&](std::uint32_t node) {
    return ends ? script.nodes[node].end == word + 1 : script.nodes[node].first == word;
  };
  std::uint32_t node = script.words[word].node;
  while (has_edge(node) && script.nodes[node].parent != 0 && has_edge(script.nodes[node].parent))
    node = script.nodes[node].parent;
  if (has_edge(node) && node != 0) return script.nodes[node].value;
  // A member's delimiter stands for the member.
  const std::uint32_t reach = 3;
  for (std::uint32_t step = 1; step <= reach && (ends ? step <= word : word + step < script.size()); ++step) {
    std::uint32_t part = script.words[ends ? word - step : word + step].node;
    if (part == node) continue;
    while (part > node && script.nodes[part].parent != node) part = script.nodes[part].parent;
    if (part > node) return script.nodes[part].value;
    break;
  }
  return script.nodes[node].value;
}

std::vector<Rider> riders_of(const Script& script, const Remarks& remarks) {
  std::vector<Rider> riders;
  for (std::uint32_t joint = 0; joint <= script.size(); ++joint) {
    Remark remark = remarks[joint];
    remark.source = {};
    if (joint != 0 && !remark.standing.empty() && remark.standing.front().line_ends == 0) {
      riders.push_back({value_at(script, joint - 1, true), true, {{remark.standing.front()}, {}, false, {}}});
      remark.standing.erase(remark.standing.begin());
    }
    if (remark.standing.empty() && remark.leading.empty() && !remark.has_blank_line) continue;
    const bool is_outside = joint == 0 || joint == script.size();
    riders.push_back({is_outside ? script.tree->root : value_at(script, joint, false), joint == script.size(), remark});
  }
  return riders;
}

// Takes out the comments that the other lexer would not skip.
void sift(const Probe& probe, std::string_view text, std::vector<Comment>& comments, std::vector<Range>& lost) {
  std::erase_if(comments, [&](const Comment& comment) {
    if (probe.skipped(std::string(comment.text) + '\n') >= comment.text.size()) return false;
    lost.push_back(
        {static_cast<std::uint32_t>(comment.text.data() - text.data()), next_index<std::uint32_t>(comment.text)});
    return true;
  });
}

// Beside the value's delimiters, and where a line may end.
std::uint32_t joint_for(const Probe& probe, const Script& script, const Layout& layout, const Node& node,
                        bool is_after) {
  std::uint32_t joint = is_after ? node.end : node.first;
  const auto is_line = [&] { return joint == 0 || joint == script.size() || script.words[joint].follows_line_end; };
  while (!is_line()) {
    const bool is_past_delimiters = script.words[is_after ? joint : joint - 1].node != node.parent;
    if (probe.skips_line_ends() && (is_past_delimiters || layout.joints[joint].kind != Joint::Break::never)) break;
    joint = is_after ? joint + 1 : joint - 1;
  }
  return joint;
}

Remarks seat(const Probe& probe, const Script& script, const std::vector<Rider>& riders) {
  std::vector<std::uint32_t> nodes(script.tree->values.size());
  for (std::uint32_t node = 0; node < script.nodes.size(); ++node) {
    if (script.nodes[node].via == none<ValueId>) nodes[raw(script.nodes[node].value)] = node;
  }
  const Layout layout = lay_out(script);
  Remarks remarks;
  remarks.by_joint.resize(script.size() + 1);
  std::uint32_t joint = 0;
  for (const Rider& rider : riders) {
    // What belongs to a value that now has no text stays with the rider before it.
    const std::uint32_t node = nodes[raw(rider.value)];
    if (node != 0 || rider.value == script.tree->root)
      joint = joint_for(probe, script, layout, script.nodes[node], rider.is_after);
    if (remarks.by_joint[joint] == 0) {
      remarks.by_joint[joint] = next_index<std::uint32_t>(remarks.all);
      remarks.all.emplace_back();
    }
    Remark& remark = remarks.all[remarks.by_joint[joint]];
    for (Comment comment : rider.remark.standing) {
      if (!remark.standing.empty()) comment.line_ends = std::max(comment.line_ends, 1U);
      remark.standing.push_back(comment);
    }
    // The other syntax may skip to the end of the line after it.
    for (const Comment& comment : rider.remark.leading) {
      const bool is_closed =
          joint != script.size() && probe.skipped(std::string(comment.text) + " x") <= comment.text.size() + 1;
      (is_closed ? remark.leading : remark.standing).push_back({comment.text, 1});
    }
    remark.has_blank_line = remark.has_blank_line || rider.remark.has_blank_line;
  }
  return remarks;
}

}  // namespace
}  // namespace printing

Translation translate_text(const Parser& from, std::string_view text, const Tree& tree, const Parser& to) {
  const printing::Script source = settled(printing::transcribe(from.language, text, tree), {});
  std::vector<printing::Rider> riders = printing::riders_of(source, find_remarks(printing::Probe(from), source, text));
  const printing::Probe probe(to);
  Translation translation;
  for (printing::Rider& rider : riders) {
    const bool is_set_off = !rider.remark.standing.empty() && rider.remark.standing.front().line_ends == 2;
    printing::sift(probe, text, rider.remark.standing, translation.lost_comments);
    if (is_set_off && rider.remark.standing.empty()) rider.remark.has_blank_line = true;
    printing::sift(probe, text, rider.remark.leading, translation.lost_comments);
  }
  const Tree recast = printing::recast(from.language, tree, to.language);
  printing::Speller speller(probe);
  const auto attempt = [&](const printing::Choices& choices) {
    printing::Attempt made = draft(probe, speller, recast, choices);
    made.page = compose(probe, made.script, printing::seat(probe, made.script, riders), {.is_file = true}, choices,
                        made.liberties);
    return made;
  };
  translation.text = printing::search_text(to, attempt, true);
  return translation;
}

}  // namespace modelcc::detail

// One pass, after Oppen: a region is broken if it would not fit on the line where it begins. Widths are summed
// beforehand, so that each decision takes constant time.
//
// A decision never depends on a line end of the source unless a comment needs it or the line is blank, and both of
// those are kept. So formatting what has been formatted changes nothing.
#include "modelcc/runtime/print/typesetter.hpp"

#include <algorithm>

#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::detail::printing {
namespace {

constexpr std::size_t line_width = 80;
constexpr std::uint32_t indent_step = 2;
constexpr std::uint32_t continuation = 4;
// Beyond this nothing is indented further, or the text would grow with the square of its depth.
constexpr std::uint32_t deepest_indent = 60;

std::size_t width_of(std::string_view line) {
  return line.size() - static_cast<std::size_t>(std::ranges::count_if(line, lamb::detail::is_continuation));
}

std::size_t first_line_width(std::string_view text) { return width_of(text.substr(0, text.find('\n'))); }

class Typesetter {
 public:
  Typesetter(const Probe& probe, const Script& script, const Layout& layout, const Remarks& remarks, Manner manner,
             const std::vector<Remedy>& remedies)
      : script_(script),
        joints_(layout.joints),
        regions_(layout.regions),
        remarks_(remarks),
        manner_(manner),
        remedies_(remedies),
        may_space_(probe.skips_spaces()),
        may_break_(probe.skips_line_ends()),
        has_line_ends_(probe.parser().lexicon.has_line_end != 0),
        states_(regions_.size()) {}

  Page run() && {
    measure();
    std::uint32_t region = 1;
    for (std::uint32_t word = 0; word < script_.size(); ++word) {
      close_regions(word);
      for (; region < regions_.size() && regions_[region].first == word; close_regions(word)) open(region++);
      join(word);
      page_.offsets.push_back(next_index<std::uint32_t>(page_.text));
      indents_.push_back(indent_);
      write(script_.text(word));
    }
    finish();
    return std::move(page_);
  }

 private:
  struct State {
    bool is_broken = false;
    std::uint32_t base = 0;
    std::uint32_t inner = 0;  // of the nearest broken region, if this one is not
  };
  // Of the words from one joint on.
  struct Extent {
    std::size_t before = 0;  // the width of all that comes earlier
    std::uint32_t next_hard = 0;
    std::uint32_t next_break = 0;
  };

  bool is_regional(std::uint32_t word) const { return joints_[word].kind >= Joint::Break::item; }

  bool is_forced(std::uint32_t word) const {
    const Remark& remark = remarks_[word];
    return script_.words[word].follows_line_end || !remark.standing.empty() ||
           (may_break_ && remark.has_blank_line && is_regional(word));
  }

  void measure() {
    const std::uint32_t size = script_.size();
    extents_.assign(size + 1, {0, size, size});
    for (std::uint32_t word = 0; word < size; ++word) {
      std::size_t width = first_line_width(script_.text(word)) + (joints_[word].has_space ? 1 : 0);
      for (const Comment& comment : remarks_[word].leading) width += first_line_width(comment.text) + 1;
      extents_[word + 1].before = extents_[word].before + width;
    }
    for (std::uint32_t word = size; word-- > 0;) {
      const Joint& joint = joints_[word];
      const bool is_hard =
          is_forced(word) || (is_regional(word) && regions_[joint.region].style == Region::Style::lines);
      extents_[word].next_hard = is_hard ? word : extents_[word + 1].next_hard;
      extents_[word].next_break = is_hard || joint.kind != Joint::Break::never ? word : extents_[word + 1].next_break;
      if (is_regional(word) && is_forced(word)) states_[joint.region].is_broken = true;
    }
    states_.front().is_broken = true;
    if (manner_.parts_blocks && may_break_) find_blocks();
  }

  void find_blocks() {
    set_off_.resize(script_.size() + 1);
    std::uint32_t start = 0;
    for (std::uint32_t word = 1; word <= script_.size(); ++word) {
      if (word != script_.size() && (joints_[word].kind != Joint::Break::item || joints_[word].region != 0)) continue;
      if (extents_[start + 1].next_hard < word) set_off_[start] = set_off_[word] = true;
      start = word;
    }
  }

  // The words from `first` to `end`, with those that no break can part from them, as far as their first line goes.
  std::size_t width(std::uint32_t first, std::uint32_t end) const {
    end = std::min(extents_[end].next_break, extents_[first + 1].next_hard);
    return extents_[end].before - extents_[first].before;
  }

  void close_regions(std::uint32_t word) {
    while (regions_[open_.back()].end <= word) open_.pop_back();
  }

  void open(std::uint32_t index) {
    const Region& region = regions_[index];
    State& state = states_[index];
    if (region.style == Region::Style::lines) state.is_broken = true;
    if (!state.is_broken && may_break_ && region.first != region.end &&
        joints_[region.first].kind == Joint::Break::item) {
      const bool holds_lines = extents_[region.first].next_hard < region.end;
      const std::uint32_t end = std::min({region.hug, region.end + 1, script_.size()});
      state.is_broken = (holds_lines && !region.is_call) || column_ + width(region.first, end) > line_width;
    }
    state.base = indents_[region.anchor];
    state.inner = state.is_broken ? std::min(state.base + indent_step, deepest_indent) : states_[open_.back()].inner;
    open_.push_back(index);
  }

  bool wants_break(std::uint32_t word) const {
    const Joint& joint = joints_[word];
    if (!may_break_ || joint.kind == Joint::Break::never) return false;
    const bool overflows = column_ + width(word, word + 1) > line_width;
    if (joint.kind == Joint::Break::spare) {
      const std::size_t indent = states_[open_.back()].inner + continuation;
      const std::size_t whole = width(word, joint.reach);
      return column_ > indent + continuation &&
             (overflows || (column_ + whole > line_width && indent + whole <= line_width));
    }
    const Region& region = regions_[joint.region];
    const bool is_filled = region.style == Region::Style::filled && word != region.first && word != region.end;
    return states_[joint.region].is_broken && (!is_filled || overflows);
  }

  void join(std::uint32_t word) {
    const Joint& joint = joints_[word];
    const Remark& remark = remarks_[word];
    const bool is_line_end = script_.words[word].follows_line_end;
    if (apply_remedy(word)) return;
    const bool is_flush =
        word == 0 || is_regional(word) || is_line_end || (joint.is_flush && joint.kind == Joint::Break::never);
    const bool closes = joint.kind == Joint::Break::close;
    const std::uint32_t inner = states_[closes ? joint.region : open_.back()].inner + (is_flush ? 0 : continuation);
    write_standing(remark, inner);
    const bool begins_line = !remark.standing.empty() || (word != 0 && (is_forced(word) || wants_break(word)));
    if (begins_line) {
      const bool is_blank = (remark.has_blank_line && is_forced(word)) || (!set_off_.empty() && set_off_[word]);
      if (is_line_end && remark.standing.empty() && page_.text.ends_with('\n')) page_.text += manner_.line_end;
      begin_line(is_blank ? 2 : 1, closes ? states_[joint.region].base : inner);
    }
    bool has_space = joint.has_space && !begins_line;
    for (const Comment& comment : remark.leading) {
      const bool is_opening = word != 0 && &comment == &remark.leading.front() && is_opener(script_.fixed(word - 1));
      if (column_ > indent_ && !is_opening && comment.text.size() > 1) space();
      write(comment.text);
      has_space = joint.has_space ||
                  !(is_closer(script_.fixed(word)) || script_.fixed(word) == "," || script_.fixed(word) == ";");
    }
    if (has_space) space();
  }

  bool apply_remedy(std::uint32_t word) {
    const Remedy remedy = remedies_[word];
    if (remedy == Remedy::space) space();
    if (remedy == Remedy::line_end) begin_line(1, word < script_.size() ? indent_ : 0);
    if (remedy == Remedy::source) write(remarks_[word].source);
    return remedy != Remedy::none;
  }

  void write_standing(const Remark& remark, std::uint32_t indent) {
    for (const Comment& comment : remark.standing) {
      if (comment.line_ends != 0 && !page_.text.empty()) {
        begin_line(comment.line_ends, indent);
      } else if (comment.text != ",") {
        space();
      }
      write(comment.text);
    }
  }

  void finish() {
    const std::uint32_t end = script_.size();
    if (apply_remedy(end)) return;
    write_standing(remarks_[end], 0);
    const bool may_end = may_break_ || has_line_ends_;
    if (!page_.text.empty() && (script_.ends_in_line_end || (manner_.is_file && may_end))) begin_line(1, 0);
  }

  void space() {
    if (may_space_ && column_ != 0) write(" ");
  }

  // A word may have ended its line itself.
  void begin_line(std::uint32_t line_ends, std::uint32_t indent) {
    for (std::uint32_t i = page_.text.ends_with('\n') ? 1 : 0; i < line_ends; ++i) page_.text += manner_.line_end;
    column_ = indent_ = may_space_ ? indent : 0;
    page_.text.append(indent_, ' ');
  }

  void write(std::string_view text) {
    page_.text += text;
    const std::size_t last = text.rfind('\n');
    column_ = last == text.npos ? column_ + width_of(text) : width_of(text.substr(last + 1));
  }

  const Script& script_;
  const std::vector<Joint>& joints_;
  const std::vector<Region>& regions_;
  const Remarks& remarks_;
  const Manner manner_;
  const std::vector<Remedy>& remedies_;
  const bool may_space_;
  const bool may_break_;
  const bool has_line_ends_;
  std::vector<State> states_;           // by region
  std::vector<Extent> extents_;         // by joint
  std::vector<bool> set_off_;           // by joint: has a blank line
  std::vector<std::uint32_t> indents_;  // by word, of its line
  std::vector<std::uint32_t> open_{0};
  std::size_t column_ = 0;
  std::uint32_t indent_ = 0;
  Page page_;
};

}  // namespace

Page typeset(const Probe& probe, const Script& script, const Layout& layout, const Remarks& remarks, Manner manner,
             const std::vector<Remedy>& remedies) {
  return Typesetter(probe, script, layout, remarks, manner, remedies).run();
}

}  // namespace modelcc::detail::printing

// The exact tokens at a boundary.
//
// A token type first has its own match, which its guard, `excludes_keywords` and `no_point_after_digit` may void.
// With a match that passes its check it is a token, and drops those that it precedes unless they are longer. Whether
// it is dropped in turn makes no difference, since `precedes` is transitive. All is worked out on demand.
#include <algorithm>

#include "lamb/scan/workspace.hpp"
#include "modelcc/lamb/detail/scanner.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {

class Scanner::Contest {
 public:
  Contest(Scanner& scanner, std::uint32_t at)
      : scanner_(scanner), tables_(scanner.tables_), text_(scanner.text_), work_(scanner.workspace()), at_(at) {
    ++work_.round;
    scanner.steps_ += work_.tokens.scan(at, scanner.wary());
  }

  // The wanted types that may match, in ascending order.
  View<TokenType> candidates(View<std::uint32_t> wanted) {
    const auto consider = [&](std::uint32_t type) {
      if (type < tables_.token_count() && type / 32 < wanted.size() && (wanted[type / 32] >> (type % 32) & 1U) != 0) {
        work_.candidates.push_back(TokenType{type});
      }
    };
    work_.candidates.clear();
    for (const std::uint32_t label : work_.tokens.labels()) consider(label);
    for (const TokenType type : tables_.unscanned) consider(raw(type));
    if (work_.candidates.size() > 1) std::sort(work_.candidates.begin(), work_.candidates.end());
    return work_.candidates;
  }

  // no_index if it has no match.
  std::uint32_t end_of(TokenType type) {
    Workspace::Standing& standing = work_.standings[raw(type)];
    if (standing.round != work_.round) standing = {.round = work_.round, .end = own_end(type)};
    return standing.end;
  }

  // This and `passes` are for a type that has a match.
  bool is_dropped(TokenType type) {
    const std::uint32_t end = end_of(type);
    return std::ranges::any_of(tables_.rules[raw(type)].preceded_by.of(tables_.types), [&](TokenType rival) {
      const std::uint32_t rival_end = end_of(rival);
      return rival_end != no_index && rival_end >= end && passes(rival);
    });
  }

  bool passes(TokenType type) {
    if (!tables_.is_checked(type) || scanner_.callbacks_ == nullptr) return true;
    Workspace::Standing& standing = work_.standings[raw(type)];
    if (!standing.passes) standing.passes = scanner_.callbacks_->accepts(type, text_.substr(at_, standing.end - at_));
    return *standing.passes;
  }

 private:
  std::uint32_t own_end(TokenType type) {
    const Rule& rule = tables_.rules[raw(type)];
    if (rule.is(Rule::no_point_after_digit) && at_ < text_.size() && text_[at_] == '.' && scanner_.follows_digit(at_)) {
      return no_index;
    }
    const std::uint32_t end = match_end(type);
    if (end == no_index) return no_index;
    if (rule.is(Rule::guarded) && word_goes_on(end)) return no_index;
    if (rule.is(Rule::excludes_keywords) && literal_ends_at(end)) return no_index;
    return end;
  }

  std::uint32_t match_end(TokenType type) {
    const Rule& rule = tables_.rules[raw(type)];
    if (rule.is(Rule::line_end)) {
      if (at_ == text_.size()) return at_;
      return scanner_.line_end_length(at_) == 0 ? no_index : scanner_.after_line_ends(at_);
    }
    if (rule.is(Rule::matcher)) {
      if (at_ == text_.size() || scanner_.callbacks_ == nullptr) return no_index;
      const std::string_view rest = text_.substr(at_);
      const std::uint32_t end = end_of_match(at_, scanner_.callbacks_->match(type, rest), rest);
      return end == at_ ? no_index : end;
    }
    return work_.tokens.end(raw(type));
  }

  bool word_goes_on(std::uint32_t end) const {
    if (end == text_.size()) return false;
    const std::uint32_t identifier_end = work_.tokens.end(tables_.token_count());
    return (identifier_end != no_index && identifier_end > end) || is_xid_continue(decode_utf8(text_, end).code_point);
  }

  bool literal_ends_at(std::uint32_t end) const {
    return std::ranges::any_of(work_.tokens.labels(), [&](std::uint32_t label) {
      return label < tables_.token_count() && tables_.rules[label].is(Rule::literal) && work_.tokens.end(label) == end;
    });
  }

  Scanner& scanner_;
  const Tables& tables_;
  std::string_view text_;
  Workspace& work_;
  std::uint32_t at_;
};

void Scanner::matches(std::uint32_t at, std::span<const std::uint32_t> wanted, std::vector<Match>& found,
                      std::vector<Match>* refused) {
  Contest contest(*this, at);
  for (const TokenType type : contest.candidates(wanted)) {
    const std::uint32_t end = contest.end_of(type);
    if (end == no_index || contest.is_dropped(type)) continue;
    if (contest.passes(type)) {
      found.push_back({type, end});
    } else if (refused != nullptr) {
      refused->push_back({type, end});
    }
  }
}

}  // namespace modelcc::lamb::detail

// No rule of the language is repeated here. The edited text is parsed, and the two trees are walked side by side: each
// value must have a twin of the same class over the same text, and each reference must find its target's twin. So
// scopes, keywords, ambiguity and the user's constraints all have their say, as they will once the edits are made.
#include "modelcc/lsp/features/rename_check.hpp"

#include <algorithm>
#include <set>

namespace modelcc::detail::lsp {
namespace {

class Comparison {
 public:
  Comparison(Document& document, const std::vector<Edit>& edits)
      : buffer_(document.buffer()),
        before_(document.outline()),
        edits_(edits),
        text_(apply_edits()),
        after_(document.parser(), text_, document.options()) {}

  std::optional<Harm> run() {
    const Error* error = new_error();
    if (error != nullptr && error->kind != ErrorKind::duplicate && error->kind != ErrorKind::unresolved) {
      if (error->kind == ErrorKind::constraint) return Harm{false, "is not allowed: " + error->message};
      return Harm{true, "would not parse: " + error->message};
    }
    const bool is_same = pair_values();
    if (std::optional<Harm> harm = is_same ? clash() : std::nullopt) return harm;
    if (error != nullptr && error->kind == ErrorKind::duplicate) return Harm{false, "would clash: " + error->message};
    if (!is_same) return Harm{true, misreading()};
    for (const Names::Occurrence reference : before_.references()) {
      if (std::optional<Harm> harm = changed_target(reference.value)) return harm;
    }
    return std::nullopt;
  }

 private:
  std::string apply_edits() {
    std::string text;
    std::uint32_t at = 0;
    for (const Edit& edit : edits_) {
      text.append(Extent{at, edit.extent.begin}.of(before_.text())).append(edit.text);
      new_ends_.push_back(static_cast<std::uint32_t>(text.size()));
      at = edit.extent.end;
    }
    return text.append(before_.text().substr(at));
  }

  // For an offset that is inside no edit.
  std::uint32_t moved(std::uint32_t offset) const {
    const auto next = std::ranges::upper_bound(edits_, offset, {}, [](const Edit& edit) { return edit.extent.end; });
    if (next == edits_.begin()) return offset;
    return new_ends_[static_cast<std::size_t>(next - edits_.begin()) - 1] + (offset - std::prev(next)->extent.end);
  }

  const Error* new_error() const {
    std::set<std::pair<ErrorKind, std::uint32_t>> known;
    for (const Error& error : before_.errors()) known.emplace(error.kind, moved(extent_of(error.span).begin));
    for (const Error& error : after_.errors()) {
      if (!known.contains({error.kind, extent_of(error.span).begin})) return &error;
    }
    return nullptr;
  }

  bool are_alike(ValueId old_value, ValueId new_value) const {
    if (old_value == none<ValueId> || new_value == none<ValueId>) return old_value == new_value;
    const Value& was = before_.tree()[old_value];
    const Value& is = after_.tree()[new_value];
    return was.kind == is.kind && was.type == is.type && was.shape == is.shape && moved(was.begin) == is.begin &&
           moved(was.end) == is.end && (was.kind == Value::Kind::leaf || was.children.count == is.children.count);
  }

  bool pair_values() {
    twins_.assign(before_.tree().values.size(), none<ValueId>);
    for (std::vector agenda{std::pair(before_.tree().root, after_.tree().root)}; !agenda.empty();) {
      const auto [was, is] = agenda.back();
      agenda.pop_back();
      if (!are_alike(was, is)) {
        unpaired_ = was;
        return false;
      }
      if (was == none<ValueId> || before_.tree()[was].kind == Value::Kind::leaf) continue;
      twins_[raw(was)] = is;
      for (std::size_t i = 0; i < before_.tree().children(was).size(); ++i)
        agenda.emplace_back(before_.tree().children(was)[i], after_.tree().children(is)[i]);
    }
    return true;
  }

  // Text that stays as it is can be read anew, as when a string becomes a reference to the new name.
  std::string misreading() const {
    if (unpaired_ == none<ValueId> || is_edited(before_.extent(unpaired_))) return "would not parse as a name here";
    return "would change how line " + std::to_string(buffer_.line_of(before_.extent(unpaired_).begin) + 1) + " is read";
  }

  std::string on_line(ValueId value) const {
    return " on line " + std::to_string(buffer_.line_of(before_.id_extent(value).begin) + 1);
  }

  std::string describe(ValueId definition) const {
    return "the " + std::string(before_.class_name(definition)) + on_line(definition);
  }

  ValueId original_of(ValueId twin) const {
    return static_cast<ValueId>(std::ranges::find(twins_, twin) - twins_.begin());
  }

  bool is_edited(Extent id) const {
    return std::ranges::any_of(edits_, [&](const Edit& edit) { return id.holds(edit.extent); });
  }

  // The errors do not always show it: there may be too many, or the old name may have clashed as well.
  std::optional<Harm> clash() const {
    const auto is_renamed = [&](ValueId twin) {
      const Extent id = after_.id_extent(twin);
      const auto end = std::ranges::upper_bound(new_ends_, id.begin);
      return end != new_ends_.end() && *end <= id.end;
    };
    for (const Names::Problem& problem : after_.problems()) {
      if (problem.kind != Names::Problem::Kind::duplicate) continue;
      if (is_renamed(problem.at.value)) return Harm{false, "would clash with " + describe(original_of(problem.other))};
      if (is_renamed(problem.other)) return Harm{false, "would clash with " + describe(original_of(problem.at.value))};
    }
    return std::nullopt;
  }

  std::optional<Harm> changed_target(ValueId reference) const {
    const ValueId was = before_.tree()[reference].target;
    const ValueId is = after_.tree()[twins_[raw(reference)]].target;
    if (is == (was == none<ValueId> ? was : twins_[raw(was)])) return std::nullopt;
    if (is == none<ValueId>) return Harm{false, "would leave the reference" + on_line(reference) + " without a target"};
    if (!is_edited(before_.extent(reference))) return Harm{false, "would capture the reference" + on_line(reference)};
    return Harm{false, "would be captured" + on_line(reference) + " by " + describe(original_of(is))};
  }

  const Buffer& buffer_;
  const Outline& before_;
  const std::vector<Edit>& edits_;
  std::vector<std::uint32_t> new_ends_;  // of each edit
  std::string text_;
  Outline after_;
  std::vector<ValueId> twins_;  // by old value, for all but leaves
  ValueId unpaired_ = none<ValueId>;
};

}  // namespace

std::optional<Harm> harm_of(Document& document, const std::vector<Edit>& edits) {
  return Comparison(document, edits).run();
}

}  // namespace modelcc::detail::lsp

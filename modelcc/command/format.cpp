#include "modelcc/runtime/print/format.hpp"

#include <algorithm>
#include <iostream>

#include "modelcc/command/replace_file.hpp"
#include "modelcc/command/text_options.hpp"
#include "modelcc/runtime/print/translate.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "modelcc/runtime/text/encodings.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

// What `--to` takes for the header's own syntax.
constexpr std::string_view no_mapping = "none";

// The text in the source's encoding, with its byte-order mark, and with CRLF if its first line ends so.
std::optional<std::string> bytes_like(const detail::Source& source, Encoding::Kind encoding, std::string_view text,
                                      bool has_raw_line_ends) {
  const std::optional<detail::ByteOrderMark> mark = detail::byte_order_mark(source.bytes());
  if (mark) encoding = mark->encoding;
  const std::size_t first_end = std::min(source.text().find('\n'), source.text().size());
  const std::size_t offset = source.place(static_cast<std::uint32_t>(first_end)).offset;
  const bool has_crlf =
      !has_raw_line_ends && source.bytes().substr(offset).starts_with(*detail::encode("\r\n", encoding));
  std::string lines;
  for (const char byte : text) {
    if (byte == '\n' && has_crlf) lines += '\r';
    lines += byte;
  }
  std::optional<std::string> bytes = detail::encode(lines, encoding);
  if (bytes && mark) bytes->insert(0, source.bytes().substr(0, mark->size));
  return bytes;
}

std::string place_in(const detail::Source& source, std::size_t offset) {
  const Place place = source.place(static_cast<std::uint32_t>(offset));
  return source.name() + ':' + std::to_string(place.line) + ':' + std::to_string(place.column);
}

class Format final : public Command {
 public:
  Format() : Command("format", "Lay text out anew, or translate it to another syntax of its model") {}

  Status run(const std::vector<std::string>& compiler_flags) override {
    const std::vector<std::string> files = files_.empty() ? std::vector<std::string>{"-"} : files_;
    const bool translates = to_.getNumOccurrences() != 0;
    if (check_ && in_place_) return bad_call("give only one of --check and --in-place");
    if (check_ && translates) return bad_call("give only one of --check and --to");
    if (in_place_ && std::ranges::count(files, "-") != 0)
      return bad_call("--in-place needs a file, not standard input");
    if (!text_.options()) return Status::bad_call;

    const auto load = [&](const std::string& mapping) {
      std::optional<LoadedModel> loaded = model_.load({header_}, compiler_flags, ModelOptions::Roots::one, mapping);
      if (loaded && !text_.can_do_without_code(loaded->definition(loaded->roots.front()))) loaded.reset();
      return loaded;
    };
    const std::optional<LoadedModel> from = load(model_.mapping());
    if (!from) return Status::bad_call;
    const bool is_own = to_ == no_mapping || to_ == header_.getValue();
    const std::optional<LoadedModel> to = translates ? load(is_own ? "" : to_.getValue()) : std::nullopt;
    if (translates && !to) return Status::bad_call;
    parser_ = from->roots.front().compiled.parser();
    if (to) target_ = to->roots.front().compiled.parser();

    Status worst = Status::success;
    for (const std::string& file : files) worst = std::max(worst, format(file));
    return worst;
  }

 private:
  Status format(const std::string& file) const {
    Input input;
    if (const Status status = text_.read(file, input); status != Status::success) return status;
    detail::Session session(parser_, input.bytes, input.options, {.tree = true});
    const std::optional<detail::Product> product = session.only();
    if (!product) return print_errors(session.errors());
    const detail::Source& source = session.source();
    const auto reject = [&](std::size_t offset, const std::string& message) {
      std::cerr << place_in(source, offset) << ": error: " << message << '\n';
      return Status::rejected_text;
    };

    detail::Translation result;
    try {
      result = target_ ? translate_text(parser_, source.text(), product->tree, *target_)
                       : detail::Translation{format_text(parser_, source.text(), product->tree), {}};
    } catch (const PrintError& error) {
      return reject(0, (target_ ? "cannot translate " : "cannot format ") + std::string(error.what()));
    }
    for (const detail::Range comment : result.lost_comments) {
      if (in_place_) return reject(comment.first, "the other syntax has no such comment; the file is left as it is");
      std::cerr << place_in(source, comment.first)
                << ": warning: the other syntax has no such comment; it is left out\n";
    }
    const bool is_raw = target_.value_or(parser_).language.raw_line_ends != 0;
    const std::optional<std::string> bytes = bytes_like(source, input.options.encoding.kind(), result.text, is_raw);
    if (!bytes) return reject(0, "the result cannot be written in " + std::string(input.options.encoding.name()));

    if (!check_ && !in_place_) {
      std::cout << *bytes;
    } else if (*bytes != input.bytes && check_) {
      const auto differs = std::ranges::mismatch(source.text(), result.text).in1;
      return reject(static_cast<std::size_t>(differs - source.text().begin()), "the text is not formatted");
    } else if (*bytes != input.bytes) {
      if (const std::error_code error = replace_file(file, *bytes))
        return bad_call("cannot write " + file + ": " + error.message());
    }
    return Status::success;
  }

  cl::opt<std::string> header_{cl::Positional, cl::Required, cl::desc("<header>"), own()};
  cl::list<std::string> files_{cl::Positional, cl::desc("[<file>...|-]"), own()};
  cl::opt<bool> check_{"check", cl::desc("Write nothing, and fail if a file is not formatted"), own()};
  cl::opt<bool> in_place_{"in-place", cl::desc("Replace each file that changes"), own()};
  cl::opt<std::string> to_{"to", cl::desc("Write in this mapping's syntax; `none` is the header's own"),
                           cl::value_desc("mapping"), own()};
  ModelOptions model_{own()};
  TextOptions text_{own()};

  // These borrow from the models that `run` loads.
  detail::Parser parser_;
  std::optional<detail::Parser> target_;
};

}  // namespace

std::unique_ptr<Command> make_format() { return std::make_unique<Format>(); }

}  // namespace modelcc::command

#include "modelcc/detail/entry_points.hpp"

#include "modelcc/detail/file.hpp"
#include "modelcc/runtime/objects/snapshot.hpp"
#include "modelcc/runtime/session/session.hpp"
#include "modelcc/runtime/tree/json.hpp"

namespace modelcc::detail {
namespace {

Parsed hand_over(const Parser& parser, Product& product) {
  const auto upcast = parser.code->shapes[raw(parser.language.root)].upcast;
  Objects& objects = product.objects;
  return {upcast(objects.type(), objects.release()), objects.depth() > max_recursive_depth, product.probability, {}};
}

class SessionListing final : public Listing {
 public:
  SessionListing(const Parser& parser, std::string_view text, const Options& options)
      : parser_(parser), session_(parser, text, options, {.own_text = true}) {}

  std::uint64_t count() override { return session_.count(); }

  bool next(Parsed& parsed) override {
    if (std::optional<Product> product = session_.next()) {
      parsed = hand_over(parser_, *product);
      return has_given_ = true;
    }
    // A list that a limit cuts short must not look complete.
    const std::vector<Error>& errors = session_.errors();
    if (errors.empty() || (!has_given_ && errors.front().kind != ErrorKind::limit) || has_said_why_) return false;
    parsed.errors = errors;
    return has_said_why_ = true;
  }

  const std::vector<Error>& errors() override {
    if (!has_given_) session_.count();
    return session_.errors();
  }

 private:
  const Parser& parser_;
  Session session_;
  bool has_given_ = false;
  bool has_said_why_ = false;
};

}  // namespace

Parsed parse_text(const Parser& parser, std::string_view text, const Options& options, Pick pick) {
  Session session(parser, text, options, {});
  std::optional<Product> product = pick == Pick::only ? session.only() : session.next();
  return product ? hand_over(parser, *product) : Parsed{.errors = session.take_errors()};
}

Parsed parse_path(const Parser& parser, const std::filesystem::path& path, const Options& options) {
  Options named = options;
  named.source_name = source_name_of(path, options);
  std::string bytes;
  if (std::optional<Error> error = read_file(path, named, bytes)) return {.errors = {std::move(*error)}};
  return parse_text(parser, bytes, named, Pick::only);
}

std::unique_ptr<Listing> list_readings(const Parser& parser, std::string_view text, const Options& options) {
  return std::make_unique<SessionListing>(parser, text, options);
}

std::string json_of(const Parser& parser, Held object) { return write_json(parser.language, snapshot(parser, object)); }

}  // namespace modelcc::detail

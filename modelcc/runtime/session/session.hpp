// One text, from its bytes to its readings.
//
// The deterministic engine goes first. It answers only if the text has exactly one reading; for any other answer the
// whole text is charted, so the engines cannot differ in what they reject or why.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "modelcc/detail/source.hpp"
#include "modelcc/fence/detail/chart.hpp"
#include "modelcc/runtime/session/referee.hpp"
#include "modelcc/runtime/session/user_tokens.hpp"

namespace modelcc::detail {

class Recovery;

// The user's objects of one reading.
class Objects {
 public:
  Objects() = default;
  Objects(const Code& code, Slot& root) : object_(root.release(), {&code, ClassId{root.label.tag}, root.label.depth}) {}

  void* get() const { return object_.get(); }
  void* release() { return object_.release(); }
  ClassId type() const { return object_.get_deleter().type; }
  std::uint32_t depth() const { return object_.get_deleter().depth; }

 private:
  struct Deleter {
    const Code* code;
    ClassId type;
    std::uint32_t depth;

    void operator()(void* object) const noexcept { destroy(*code, type, object, depth); }
  };

  std::unique_ptr<void, Deleter> object_{nullptr, {}};
};

struct Product {
  Objects objects;  // if the parser has code
  Tree tree;        // if it has none, if the language has ids, or on request
  double probability = 1;
};

class Session {
 public:
  struct Wishes {
    bool own_text = false;  // else the bytes must outlive the session
    bool tree = false;
  };

  Session(const Parser& parser, std::string_view bytes, const Options& options, Wishes wishes);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  // Call either this, once, or the next two as often as needed. Where there is nothing, see `errors`.
  std::optional<Product> only();
  std::uint64_t count();
  // The most probable first.
  std::optional<Product> next();

  // After `only` gave nothing: a tree of as much of the text as recovery can keep. It is the first reading, with no
  // constraint checked, and with those references resolved that can be. Where a token had to be supposed, a leaf has
  // no text. There is none after an `encoding` or `limit` error.
  std::optional<Tree> salvage();

  const std::vector<Error>& errors() const { return errors_; }
  std::vector<Error> take_errors() { return std::move(errors_); }
  const Source& source() const { return source_; }

 private:
  using Purpose = fence::detail::ExplicitGraph::Purpose;
  enum class Stage {
    fresh,
    single,  // the deterministic engine found one reading
    charted,
    over,  // there is no reading, or no more
  };

  template <class Work>
  auto within_limits(Work work) -> decltype(work());
  void start(bool builds);
  void recover();
  bool run_machine();
  bool recognise();
  std::uint64_t enforce(Purpose purpose);
  std::optional<Product> next_resolved(std::uint64_t& rank);
  bool build_tree(std::uint64_t rank, Product& product);
  bool build_objects(std::uint64_t rank, Product& product);
  bool resolve(Product& product);
  bool passes_checks(std::uint64_t rank, Product& product);
  std::uint64_t count_charted();
  std::optional<Product> only_charted();
  std::optional<Product> none_resolves();
  std::optional<Product> build_next();
  void report(const std::vector<Refusal>& refusals);
  void fail(std::vector<Error> errors);
  Product finish(Product product) const;
  bool needs_tree() const;

  const Parser& parser_;
  Source source_;
  const Options options_;
  const bool wants_tree_;
  UserTokens tokens_;
  fence::detail::Job job_;
  Builder builder_;
  Passed passed_;
  Referee referee_;
  std::unique_ptr<fence::detail::Chart> chart_;
  std::unique_ptr<fence::detail::ExplicitGraph> graph_;
  std::unique_ptr<Recovery> recovery_;
  bool has_broken_off_ = false;  // at a limit or an exception, so the chart may be in the middle of a core

  Stage stage_ = Stage::fresh;
  Purpose purpose_ = Purpose::count;
  std::uint64_t packed_count_ = 0;  // before references are resolved
  std::optional<std::uint64_t> count_;
  std::uint64_t next_rank_ = 0;
  bool has_given_ = false;
  std::optional<Product> first_;    // built already, and not yet handed out
  std::vector<Error> name_errors_;  // of the reading whose references went furthest
  std::vector<Error> errors_;
};

}  // namespace modelcc::detail

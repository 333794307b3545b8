// Limits, depth, and failures of user code and of allocation. This file replaces the program's allocator.
#include <gtest/gtest.h>
#include <pthread.h>

#include <atomic>
#include <cerrno>
#include <functional>

#include "models.modelcc.hpp"
#include "tests/modelcc/errors/support.hpp"

namespace {

std::atomic<long> live_blocks = 0;

void* allocate(std::size_t size) noexcept {
  if (fragile::fuse.blows(fragile::Event::allocation)) return nullptr;
  ++live_blocks;
  return std::malloc(std::max<std::size_t>(size, 1));
}

[[gnu::noinline]] void release(void* memory) noexcept {
  if (memory != nullptr) --live_blocks;
  std::free(memory);
}

}  // namespace

void* operator new(std::size_t size) {
  void* memory = allocate(size);
  return memory != nullptr ? memory : throw std::bad_alloc();
}
void* operator new[](std::size_t size) { return operator new(size); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return allocate(size); }
void operator delete(void* memory) noexcept { release(memory); }
void operator delete[](void* memory) noexcept { release(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { release(memory); }
void operator delete[](void* memory, std::size_t /*size*/) noexcept { release(memory); }

// The linker sends the libraries' calls here: the pool's blocks and the engine's stack do not come from `new`.
extern "C" {
int __real_posix_memalign(void** memory, std::size_t alignment, std::size_t size);
void* __real_realloc(void* memory, std::size_t size);

int __wrap_posix_memalign(void** memory, std::size_t alignment, std::size_t size) {
  return fragile::fuse.blows(fragile::Event::allocation) ? ENOMEM : __real_posix_memalign(memory, alignment, size);
}
void* __wrap_realloc(void* memory, std::size_t size) {
  return fragile::fuse.blows(fragile::Event::allocation) ? nullptr : __real_realloc(memory, size);
}
}

namespace modelcc::testing {
namespace {

using fragile::Event;

class EachEngine : public ::testing::TestWithParam<Engine> {
 protected:
  Options options{.engine = GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Limits, EachEngine, ::testing::Values(Engine::automatic, Engine::chart),
                         [](const auto& info) { return info.param == Engine::chart ? "chart" : "automatic"; });

template <class Root>
std::string outcome(const Result<Root>& result) {
  std::string text = result ? to_json(*result) : "";
  for (const Error& error : result.errors()) text += to_string(error.kind) + ": " + error.message;
  return text;
}

std::string nested(std::string_view open, std::string_view middle, std::string_view close, std::size_t depth) {
  return repeated(open, depth) + std::string(middle) + repeated(close, depth);
}

TEST_P(EachEngine, MaxDepthIsExact) {
  options.max_depth = 50;
  const std::string too_deep = "limit: objects nest more than 50 deep (max_depth)";
  EXPECT_TRUE(parse<json::Value>(nested("[", "", "]", 50), options));
  EXPECT_EQ(outcome(parse<json::Value>(nested("[", "", "]", 51), options)), too_deep);
  EXPECT_TRUE(parse<loose::Expr>("1" + repeated("/1", 49), options));
  EXPECT_EQ(outcome(parse<loose::Expr>("1" + repeated("/1", 50), options)), too_deep);
  EXPECT_EQ(outcome(parse<json::Value>(repeated("[", 100'000), options)), too_deep);
}

TEST_P(EachEngine, AmbiguityMeetsMaxWorkAndMaxMemory) {
  const std::string sum = "1" + repeated("+1", 10'000);
  options.max_work = 50'000;
  EXPECT_EQ(outcome(parse<loose::Expr>(sum, options)), "limit: parsing needs more than 50000 steps (max_work)");
  const Readings<loose::Expr> readings = parse_all<loose::Expr>(sum, options);
  EXPECT_EQ(readings.count(), 0U);
  EXPECT_EQ(readings.errors().at(0).kind, ErrorKind::limit);
  options.max_work = 0;
  options.max_memory = 1'000'000;
  EXPECT_EQ(outcome(parse<loose::Expr>(sum, options)),
            "limit: parsing needs more than 1000000 bytes of memory (max_memory)");
}

TEST_P(EachEngine, RecoveryDoesNotMakeAMatcherQuadratic) {
  const std::size_t size = 300'000;
  options.max_errors = 20;
  fragile::bytes_matched = 0;
  EXPECT_EQ(parse<fragile::Node>("[a = 1 1, b = 2] " + std::string(size, '<'), options).errors().size(), 2U);
  EXPECT_LT(fragile::bytes_matched, 10'000 * size);
}

void on_small_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{1} << 20U);
  const auto run = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, run, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

// It is read, listed, written and destroyed; and destroyed half built, when the text turns out to be wrong.
template <class Root>
void expect_no_recursion(const std::string& text, const std::string& json, Options options) {
  options.max_depth = 10'000'000;
  on_small_stack([&] {
    EXPECT_TRUE(outcome(parse<Root>(text, options)) == json);
    const Readings<Root> readings = parse_all<Root>(text, options);
    EXPECT_EQ(std::ranges::count_if(readings, [](const Result<Root>& each) { return static_cast<bool>(each); }), 1);
    EXPECT_EQ(parse<Root>(text + " @", options).error().kind, ErrorKind::syntax);
  });
}

TEST_P(EachEngine, DeepTreesNeedNoStack) {
  const std::size_t depth = scaled(5'000, 40'000, 1'000'000);
  expect_no_recursion<json::Value>(nested("[", "", "]", depth),
                                   nested(R"({"$type":"Array","items":[)", "", "]}", depth), options);
  expect_no_recursion<fragile::Nest>(nested("(", "", ")", depth),
                                     nested(R"({"$type":"Nest","inner":[)", "", "]}", depth), options);
  const std::string one = R"({"$type":"Number","value":1})";
  expect_no_recursion<loose::Expr>("1" + repeated("/1", depth),
                                   nested(R"({"$type":"Quotient","left":)", one, R"(,"right":)" + one + "}", depth),
                                   options);
}

TEST_P(EachEngine, DeepTreesWithUserCodeAndReferencesNeedNoStack) {
  const std::size_t depth = scaled(1'500, 20'000, 500'000);  // of two objects each
  const std::string one = R"({"$type":"Number","value":1})";
  expect_no_recursion<fragile::Node>(
      nested(R"(1 + {map "k":)", "1", ";}", depth),
      nested(R"({"$type":"Sum","left":)" + one +
                 R"(,"right":{"$type":"Record","keys":[],"entries":[[{"$type":"Key","text":"k"},)",
             one, R"(]],"extra":null}})", depth),
      options);
}

// Makes the first event of this kind fail, then the second, and so on, until the work is done with none failing. Gives
// the number that failed. Only a failed allocation may be made up for, and then the answer must be the usual one.
long fail_each(Event event, const std::function<std::string()>& work) {
  const std::string usual = work();
  for (long index = 0;; ++index) {
    const long blocks = live_blocks;
    bool has_thrown = true;
    bool is_usual = true;
    fragile::fuse = {event, index};
    try {
      is_usual = work() == usual;
      has_thrown = false;
    } catch (const fragile::Failure&) {
    } catch (const std::bad_alloc&) {
    }
    const bool has_failed = std::exchange(fragile::fuse.left, -1) < 0;
    const bool has_leaked = live_blocks != blocks || fragile::live_objects != 0;
    const bool is_swallowed = has_failed && !has_thrown && event != Event::allocation;
    EXPECT_FALSE(has_leaked) << "event " << index;
    EXPECT_FALSE(is_swallowed) << "event " << index;
    EXPECT_TRUE(is_usual) << "event " << index;
    if (!has_failed || ::testing::Test::HasFailure()) return index;
  }
}

const char* const rich_text = R"([a = <a text too long to be stored in place>, # comment
  b = {? c = (1 + $b) map "k" : ******************** "l" : 2; set "x" "y";}, d = true])";
const char* const ambiguous_text = "1 + ** + [a = $a]";

long fail_everywhere(Event event, const Options& options) {
  long failures = 0;
  for (const char* text : {rich_text, ambiguous_text, "[a = 1, b = 13]", "[a = $b]", R"({set "x" "x";})", "[a = 1,"}) {
    SCOPED_TRACE(text);
    failures += fail_each(event, [&] { return outcome(parse<fragile::Node>(text, options)); });
  }
  return failures + fail_each(event, [&] {
           const Readings<fragile::Node> readings = parse_all<fragile::Node>(ambiguous_text, options);
           std::string all = std::to_string(readings.count());
           for (const Result<fragile::Node>& reading : readings) all += outcome(reading);
           return all;
         });
}

TEST_P(EachEngine, ExceptionsFromUserCodePassAndLeakNothing) {
  ASSERT_TRUE(parse<fragile::Node>(rich_text, options));
  for (int event = 0; event < static_cast<int>(Event::allocation); ++event) {
    SCOPED_TRACE(event);
    EXPECT_GT(fail_everywhere(static_cast<Event>(event), options), 0);
  }
}

TEST_P(EachEngine, AnyAllocationMayFail) { EXPECT_GT(fail_everywhere(Event::allocation, options), 100); }

TEST(Failures, AnyAllocationMayFailInRecovery) {
  const auto work = [] { return outcome(parse<fragile::Nest>("(() x y z ()) )", {.max_errors = 5})); };
  EXPECT_GT(fail_each(Event::allocation, work), 100);
}

TEST(Failures, AnyAllocationMayFailAroundADeepTree) {
  const std::string text = nested("(", "", ")", detail::max_recursive_depth + 5);
  EXPECT_GT(fail_each(Event::allocation, [&] { return parse<fragile::Nest>(text) ? "read" : "rejected"; }), 100);
}

TEST(Failures, ThePoolGoesOnAfterItHadNoMemory) {
  std::vector<std::unique_ptr<fragile::Number>> numbers(1);
  numbers.front() = std::make_unique<fragile::Number>();
  numbers.reserve(10'000'000);  // more than the pool keeps in reserve
  const auto add = [&] { numbers.emplace_back(std::make_unique<fragile::Number>())->value = 7; };
  fragile::fuse = {Event::allocation, 0};
  EXPECT_THROW(while (numbers.size() < numbers.capacity()) add(), std::bad_alloc);
  fragile::fuse = {Event::allocation, 0};
  EXPECT_EQ(std::unique_ptr<fragile::Number>(new (std::nothrow) fragile::Number), nullptr);
  add();
  EXPECT_EQ(fragile::live_objects, std::ssize(numbers));
}

}  // namespace
}  // namespace modelcc::testing

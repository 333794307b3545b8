// What the API promises about the user's objects, on both engines.
#include <gtest/gtest.h>

#include <algorithm>
#include <ranges>
#include <thread>

#include "ledger.modelcc.hpp"

namespace ledger {
namespace {

static_assert(std::ranges::input_range<modelcc::Readings<Ledger>>);

constexpr std::string_view text = "open gets; open open;\nopen gets (1 + gets) + 2;\nshow[open + 3]; log[4];";
constexpr int objects = 15;

class Session : public testing::TestWithParam<modelcc::Engine> {
 protected:
  Session() {
    counts = {};
    options.engine = GetParam();
  }

  modelcc::Options options;
};

TEST_P(Session, BuildsChecksAndSetsUpEachObjectOnce) {
  const std::string_view unambiguous = "open gets; open open;\nopen gets (1 + gets) + 2;\ntell[open + 3]; log[4];";
  {
    const auto result = modelcc::parse<Ledger>(unambiguous, options);
    ASSERT_TRUE(result) << result.error();
    EXPECT_EQ(counts, (Counts{objects, 0, objects, objects}));
  }
  EXPECT_EQ(counts.destroyed, objects);
}

TEST_P(Session, SetsUpOnlyTheWinnerOfAPreference) {
  {
    const auto result = modelcc::parse<Ledger>(text, options);
    ASSERT_TRUE(result) << result.error();
    EXPECT_NE(dynamic_cast<const Show*>(result->entries[3].get()), nullptr);
    EXPECT_EQ(counts.set_up, objects);
    EXPECT_EQ(counts.built - counts.destroyed, objects);
  }
  EXPECT_EQ(counts.destroyed, counts.built);
}

TEST_P(Session, CountingAndThenListingBuildsEachObjectOnce) {
  const auto readings = modelcc::parse_all<Ledger>("open a; a gets 1 + 2;", options);
  EXPECT_EQ(readings.count(), 1U);
  EXPECT_EQ(std::ranges::distance(readings), 1);
  EXPECT_EQ(counts, (Counts{6, 6, 6, 6}));
}

TEST_P(Session, SetsUpChildrenFirstAndNothingInRejectedText) {
  EXPECT_FALSE(modelcc::parse<Ledger>("open a; b gets 1;", options));
  EXPECT_EQ(counts.set_up, 0);
  EXPECT_EQ(counts.destroyed, counts.built);

  const auto result = modelcc::parse<Ledger>("open a; a gets 1;", options);
  const auto& deposit = dynamic_cast<const Deposit&>(*result->entries[1]);
  EXPECT_EQ(result->entries[0]->order, 1);
  EXPECT_EQ(deposit.amount->order, 2);
  EXPECT_EQ(deposit.order, 3);
  EXPECT_EQ(result->order, 4);
}

TEST_P(Session, ObjectsOutliveTheTextAndTheResult) {
  std::unique_ptr<Ledger> ledger;
  {
    auto result = modelcc::parse<Ledger>(std::string(text), options);
    const Ledger* const address = &result.value();
    auto moved = std::move(result);
    ledger = moved.take();
    EXPECT_EQ(ledger.get(), address);
  }
  const auto& deposit = dynamic_cast<const Deposit&>(*ledger->entries[2]);
  EXPECT_EQ(deposit.account, ledger->entries[1].get());
  EXPECT_EQ(deposit.account->name, "open");
  EXPECT_EQ(deposit.span, (modelcc::Span{{22, 2, 1}, {47, 2, 26}}));
}

TEST_P(Session, ValueThrowsTheError) {
  const auto result = modelcc::parse<Ledger>("open", options);
  EXPECT_THROW(static_cast<void>(result.value()), modelcc::ParseError);
  EXPECT_EQ(result.error().kind, modelcc::ErrorKind::syntax);
}

TEST_P(Session, ThreadsParseAtOnceAndDeleteEachOthersObjects) {
  constexpr std::size_t count = 4;
  std::vector<std::vector<std::unique_ptr<Ledger>>> made(count);
  const auto on_each_thread = [&](const auto& work) {
    std::vector<std::jthread> threads;
    for (std::size_t i = 0; i < count; ++i) threads.emplace_back(work, i);
  };
  const auto fill = [&](std::vector<std::unique_ptr<Ledger>>& ledgers) {
    for (int round = 0; round < 50; ++round) {
      ledgers.push_back(modelcc::parse<Ledger>(text, options).take());
      EXPECT_FALSE(modelcc::parse<Ledger>("open a; a gets (;", options));
    }
  };
  on_each_thread([&](std::size_t i) { fill(made[i]); });
  const std::string expected = modelcc::to_json(*modelcc::parse<Ledger>(text, options));
  on_each_thread([&](std::size_t i) {
    auto& others = made[(i + 1) % count];
    others.resize(others.size() / 2);
    fill(others);
    for (const auto& ledger : others) EXPECT_EQ(modelcc::to_json(*ledger), expected);
    others.clear();
  });
}

INSTANTIATE_TEST_SUITE_P(Engines, Session, testing::Values(modelcc::Engine::automatic, modelcc::Engine::chart),
                         [](const auto& info) { return info.index == 0 ? "automatic" : "chart"; });

}  // namespace
}  // namespace ledger

// The pool behind modelcc::Pooled: no object is handed out twice, and memory is used again.
#include "modelcc/runtime/text/pool.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <mutex>
#include <random>
#include <set>
#include <span>
#include <thread>
#include <vector>

#include <modelcc/annotations.hpp>

namespace modelcc::detail {
namespace {

/// Memory that is filled with one byte, and checks that it still is when it is freed.
class Filled {
 public:
  Filled(std::size_t size, char byte) : bytes_(static_cast<char*>(pool_allocate(size)), size), byte_(byte) {
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(bytes_.data()) % (size % 16 == 0 ? 16 : 8), 0U);
    std::ranges::fill(bytes_, byte);
  }
  Filled(const Filled&) = delete;
  Filled& operator=(const Filled&) = delete;
  ~Filled() {
    EXPECT_EQ(static_cast<std::size_t>(std::ranges::count(bytes_, byte_)), bytes_.size());
    pool_free(bytes_.data(), bytes_.size());
  }

 private:
  std::span<char> bytes_;
  char byte_;
};

struct Node : Pooled {
  std::unique_ptr<Node> next;
  int value = 0;
};

std::uintptr_t block_of(const std::unique_ptr<Node>& node) {
  return reinterpret_cast<std::uintptr_t>(node.get()) / pool_block_size;
}

std::vector<std::unique_ptr<Node>> make_nodes(std::size_t count) {
  std::vector<std::unique_ptr<Node>> nodes(count);
  std::ranges::generate(nodes, [] { return std::make_unique<Node>(); });
  return nodes;
}

TEST(Pool, KeepsObjectsApartWhileThreadsComeAndGoAndSwapThem) {
  std::mutex mutex;
  std::vector<std::unique_ptr<Filled>> exchange(3000);
  const auto work = [&](unsigned seed) {
    std::mt19937 random(seed);
    for (int round = 0; round < 6000; ++round) {
      const std::size_t size = round % 4 == 0 ? random() % 600 : 8 * (1 + (random() % 3));
      auto object = std::make_unique<Filled>(size, static_cast<char>(random()));
      const std::lock_guard lock(mutex);
      object.swap(exchange[random() % exchange.size()]);
    }
  };
  for (unsigned seed = 0; seed < 12; seed += 3) {
    const std::jthread first(work, seed);
    const std::jthread second(work, seed + 1);
    work(seed + 2);
  }
}

TEST(Pool, ServesAThreadThatIsEnding) {
  struct Late {
    std::unique_ptr<Node> early;
    std::unique_ptr<Node>* result = nullptr;
    ~Late() {
      *result = std::make_unique<Node>();
      (*result)->next = std::move(early);
    }
  };
  std::unique_ptr<Node> result;
  std::thread([&] {
    thread_local Late late;
    late.result = &result;
    late.early = std::make_unique<Node>();
    late.early->value = 7;
  }).join();
  EXPECT_EQ(result->next->value, 7);
  static const std::unique_ptr<Node> deleted_at_exit = std::move(result);
}

class PoolMemory : public testing::Test {
 protected:
  void SetUp() override {
    if (!pool_is_enabled) {
      GTEST_SKIP() << "the pool forwards to operator new";
    }
  }
};

TEST_F(PoolMemory, IsNotPinnedByAFewSurvivors) {
  std::vector<std::unique_ptr<Node>> survivors;
  std::set<std::uintptr_t> blocks;
  for (int round = 0; round < 200; ++round) {
    survivors.push_back(std::move(make_nodes(2000).back()));
    blocks.insert(block_of(survivors.back()));
  }
  EXPECT_LT(blocks.size(), 10U);
}

TEST_F(PoolMemory, ComesBackFromOtherThreads) {
  std::set<std::uintptr_t> blocks;
  for (int round = 0; round < 50; ++round) {
    auto nodes = make_nodes(4000);
    blocks.insert(block_of(nodes.back()));
    std::thread([&] { nodes.clear(); }).join();
  }
  EXPECT_LT(blocks.size(), 10U);
}

TEST_F(PoolMemory, IsHandedOutInOrderAfterBeingFreedInAnyOrder) {
  std::mt19937 random(1);
  auto nodes = make_nodes(100'000);
  std::ranges::shuffle(nodes, random);
  nodes.clear();
  nodes = make_nodes(100'000);
  std::size_t neighbours = 0;
  for (std::size_t index = 1; index < nodes.size(); ++index) {
    neighbours += nodes[index].get() == nodes[index - 1].get() + 1 ? 1 : 0;
  }
  EXPECT_GT(neighbours, 90'000U);
}

}  // namespace
}  // namespace modelcc::detail

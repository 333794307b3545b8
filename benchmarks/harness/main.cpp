// modelcc_benchmarks [BENCHMARK-FLAG]... CONTENDER THREADS FILE...  times each triple, labelled with its checksum.
// modelcc_benchmarks --once CONTENDER FILE                          prints the seconds and peak bytes of a first call.
//
// The peers destroy trees recursively, so deep ones need `ulimit -s`. A thread with a large stack would not do,
// because a second thread switches glibc's malloc to its locking path.
#include <benchmark/benchmark.h>
#include <malloc.h>

#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <vector>

#include "benchmarks/harness/contender.hpp"

namespace benchmarks {
namespace {

class Input {
 public:
  explicit Input(const std::string& path) : bytes_(std::filesystem::file_size(path) + padding, '\0') {
    if (!std::ifstream(path, std::ios::binary).read(bytes_.data(), std::ssize(text()))) {
      throw std::runtime_error("cannot read " + path);
    }
  }

  std::string_view text() const { return {bytes_.data(), bytes_.size() - padding}; }

 private:
  static constexpr std::size_t padding = 2;
  std::string bytes_;
};

// Whether freed memory goes back to the kernel between runs is otherwise luck, and worth a factor of two.
void keep_freed_memory() {
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_MAX, 0);
}

// glibc merges freed small blocks only at the next large request. Making one charges each run for its own frees, and
// keeps the next from inheriting a scrambled free list.
void settle_heap() {
  void* volatile block = std::malloc(4096);
  std::free(block);
}

// Not getrusage, whose figure includes the process that launched this one.
std::int64_t peak_bytes() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with("VmHWM:")) return std::stoll(line.substr(6)) * 1024;
  }
  throw std::runtime_error("cannot read the peak memory");
}

const Contender& find(const std::string& name) {
  const auto found = contenders().find(name);
  if (found == contenders().end()) throw std::runtime_error("there is no contender named " + name);
  return found->second;
}

// The peak counts the text, but not what the process held before reading it.
void run_once(const Contender& contender, const std::string& path) {
  const std::int64_t before = peak_bytes();
  const Input input(path);
  const auto start = std::chrono::steady_clock::now();
  contender.run(input.text());
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << elapsed.count() << ' ' << peak_bytes() - before << '\n';
}

// Working out the checksum also warms the heap. Each thread has a copy of the text to itself.
void enter(const std::string& name, int threads, const std::string& path) {
  const Contender& contender = find(name);
  const std::vector<Input> inputs(threads, Input(path));
  const std::string checksum = std::to_string(contender.checksum(inputs.front().text()));
  settle_heap();
  const auto measure = [&contender, inputs, checksum](benchmark::State& state) {
    const std::string_view text = inputs[state.thread_index()].text();
    for ([[maybe_unused]] auto iteration : state) {
      contender.run(text);
      settle_heap();
    }
    state.SetBytesProcessed(state.iterations() * std::ssize(text));
    state.SetLabel(checksum);
  };
  const std::string title = name + ' ' + std::filesystem::path(path).filename().string();
  benchmark::RegisterBenchmark(title.c_str(), measure)->Threads(threads)->UseRealTime();
}

void run(const std::vector<std::string>& arguments) {
  if (arguments.empty() || arguments.size() % 3 != 0) {
    throw std::runtime_error("usage: modelcc_benchmarks CONTENDER THREADS FILE... | --once CONTENDER FILE");
  }
  keep_freed_memory();
  if (arguments[0] == "--once") return run_once(find(arguments[1]), arguments[2]);
  for (std::size_t index = 0; index < arguments.size(); index += 3) {
    enter(arguments[index], std::stoi(arguments[index + 1]), arguments[index + 2]);
  }
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace benchmarks

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  try {
    benchmarks::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

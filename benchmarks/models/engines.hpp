// How ModelCC is called in the benchmarks.
#pragma once

#include <modelcc/modelcc.hpp>
#include <stdexcept>
#include <string_view>

namespace benchmarks {

// The inputs nest as deep as they are long. The limit on work stays, to stop a parse that is not linear.
inline modelcc::Options options_for(modelcc::Engine engine) {
  modelcc::Options options;
  options.engine = engine;
  options.max_depth = 100'000'000;
  options.max_memory = std::size_t{16} << 30U;
  return options;
}

template <class Root>
modelcc::Result<Root> checked(modelcc::Result<Root> result) {
  if (!result) throw std::runtime_error(result.error().message);
  return result;
}

template <class Root>
auto parser(modelcc::Engine engine = modelcc::Engine::automatic) {
  return
      [options = options_for(engine)](std::string_view text) { return checked(modelcc::parse<Root>(text, options)); };
}

}  // namespace benchmarks

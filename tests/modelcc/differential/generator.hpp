// Random small models, texts for them, and the smaller models to which a failing one is cut down.
#pragma once

#include <cstdint>

#include "tests/modelcc/differential/sketch.hpp"

namespace differential {

// Some are model errors.
Sketch random_sketch(std::uint32_t seed);

// Texts that follow the model, these with a token changed, and its tokens at random.
std::vector<std::string> random_texts(const Sketch& sketch, std::uint32_t seed, int count, std::size_t most_tokens);

// The sketch with one thing taken out, in every way.
std::vector<Sketch> simpler_sketches(const Sketch& sketch);

}  // namespace differential

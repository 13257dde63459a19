// Runs a design on both engines with the same inputs, and compares its pins at every change.
//
// LCDSIM_DIFFERENTIAL_ROUNDS and LCDSIM_DIFFERENTIAL_SEED say how many random designs each
// generator makes, and from which seed on.
#pragma once

#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "sim/hdl/doubt.h"
#include "sim/hdl/sources.h"

namespace lcdsim::test {

/// An input `clk` is a clock, and `rst` or `rst_n` a reset. Every other input, and what an inout
/// hears, gets a random value after each edge.
struct Exercise {
  int cycles = 200;
  unsigned seed = 1;
  std::int64_t hertz = 50'000'000;
};

struct Comparison {
  std::vector<Doubt> doubts;
  std::string refusal;     ///< The fast engine's Error.
  std::string difference;  ///< The first one, or the reference engine's Error.
  int changes = 0;         ///< The instants at which outputs moved alike.
};

Comparison compare_engines(const Sources& sources, const Exercise& exercise = {});
/// For a design in one file, whose name tells its language.
Comparison compare_engines(const std::string& name, const std::string& text,
                           const Exercise& exercise = {});

/// The fast engine takes the design with no doubt, its outputs move, and they are the reference's.
testing::AssertionResult agrees(const Comparison& comparison);
/// The fast engine doubts or refuses the design, or its outputs are the reference's.
testing::AssertionResult is_never_silently_wrong(const Comparison& comparison);

int differential_rounds(int quick);
unsigned differential_seed();

}  // namespace lcdsim::test

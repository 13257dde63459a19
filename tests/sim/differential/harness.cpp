#include "tests/sim/differential/harness.h"

#include <algorithm>
#include <cstdlib>
#include <random>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/hdl/design.h"
#include "sim/hdl/reference/reference_engine.h"
#include "sim/hdl/reference/transcript.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

constexpr int kWidestBits = 64;

struct Board {
  Stimulus stimulus;
  std::vector<PortBits> inputs;
  std::vector<PortBits> outputs;
};

Board board_for(const Engine& design, Frequency clock) {
  Board board;
  for (const Signal& port : design.ports()) {
    const std::string name = port.direction == Direction::Input ? lowercase(port.name) : "";
    if (name == "clk") {
      board.stimulus.clocks.push_back({{port.net}, clock});
    } else if (name == "rst" || name == "rst_n") {
      board.stimulus.resets.push_back({{port.net}, name == "rst"});
    } else {
      for (int offset = 0; offset < port.width; offset += kWidestBits) {
        const PortBits bits{port.net, offset, std::min(kWidestBits, port.width - offset)};
        if (port.direction != Direction::Input) board.outputs.push_back(bits);
        if (port.direction == Direction::Input || port.direction == Direction::Inout) {
          board.inputs.push_back(bits);
        }
      }
    }
  }
  return board;
}

/// The ends of a range find more faults than its middle.
std::uint64_t random_value(std::mt19937_64& random, int width) {
  const std::uint64_t all = UINT64_MAX >> (kWidestBits - width);
  const std::array<std::uint64_t, 5> corners = {0, 1, all, all >> 1, all ^ all >> 1};
  return random() % 4 == 0 ? corners.at(random() % corners.size()) : random() & all;
}

std::shared_ptr<Transcript> exercised(const Engine& design, const Exercise& exercise) {
  const Frequency clock = Frequency::hertz(exercise.hertz);
  const Board board = board_for(design, clock);
  auto transcript = std::make_shared<Transcript>(design.ports(), board.stimulus);
  const auto simulation = transcribed(design.start(board.stimulus), transcript);
  for (const PortBits bits : board.outputs) simulation->watch(bits);
  std::mt19937_64 random(exercise.seed);
  for (int edge = 0; edge <= 2 * exercise.cycles; ++edge) {
    const Time between_edges = periods(2 * edge + 1, clock) / 4;
    Stop stop = Stop::Moved;
    while (stop == Stop::Moved) stop = simulation->run_until(between_edges);
    if (stop == Stop::Finished || edge == 2 * exercise.cycles) break;
    for (const PortBits bits : board.inputs)
      simulation->set(bits, random_value(random, bits.width));
  }
  return transcript;
}

int from_environment(const char* name, int otherwise) {
  const char* const value = std::getenv(name);
  return value == nullptr ? otherwise : parse_whole(value, 0, INT32_MAX);
}

}  // namespace

Comparison compare_engines(const Sources& sources, const Exercise& exercise) {
  setenv("LCDSIM_CACHE", Workspace().invocation({}).environment.at("LCDSIM_CACHE").c_str(), 0);
  Comparison comparison;
  std::shared_ptr<Transcript> transcript;
  try {
    const auto on_doubts = [&](const std::vector<Doubt>& doubts) { comparison.doubts = doubts; };
    transcript = exercised(Design(
                               sources, [](std::string_view) {}, on_doubts),
                           exercise);
  } catch (const Error& error) {
    comparison.refusal = error.what();
    return comparison;
  }
  try {
    const ReferenceEngine reference(sources);
    Replay replay(*transcript, reference);
    replay.run_until(periods(exercise.cycles + 1, Frequency::hertz(exercise.hertz)));
    comparison.difference = replay.difference();
    comparison.changes = replay.changes();
  } catch (const Error& error) {
    comparison.difference = std::string("the reference engine fails: ") + error.what();
  }
  return comparison;
}

Comparison compare_engines(const std::string& name, const std::string& text,
                           const Exercise& exercise) {
  const Workspace workspace;
  Sources sources;
  sources.files = {workspace.write(name, text)};
  return compare_engines(sources, exercise);
}

testing::AssertionResult agrees(const Comparison& comparison) {
  if (!comparison.refusal.empty()) {
    return testing::AssertionFailure() << "the fast engine refuses: " << comparison.refusal;
  }
  if (!comparison.doubts.empty()) {
    const Doubt& doubt = comparison.doubts.front();
    return testing::AssertionFailure()
           << "the fast engine doubts " << doubt.form << " at line " << doubt.line;
  }
  if (!comparison.difference.empty()) return testing::AssertionFailure() << comparison.difference;
  if (comparison.changes == 0) return testing::AssertionFailure() << "no output ever moves";
  return testing::AssertionSuccess();
}

testing::AssertionResult is_never_silently_wrong(const Comparison& comparison) {
  const bool is_silent = comparison.refusal.empty() && comparison.doubts.empty();
  if (is_silent && !comparison.difference.empty()) {
    return testing::AssertionFailure() << comparison.difference;
  }
  return testing::AssertionSuccess();
}

int differential_rounds(int quick) { return from_environment("LCDSIM_DIFFERENTIAL_ROUNDS", quick); }

unsigned differential_seed() {
  return static_cast<unsigned>(from_environment("LCDSIM_DIFFERENTIAL_SEED", 1));
}

}  // namespace lcdsim::test

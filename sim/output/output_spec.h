// What a command is asked to write, besides its report on the terminal.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include <lcdsim/units.h>

namespace lcdsim {

enum class Output : std::uint8_t { Json, Junit, Html, Waves, Png, Sdc, WaveView };

constexpr std::array<Output, 6> kOutputsToAskFor = {Output::Json,  Output::Junit, Output::Html,
                                                    Output::Waves, Output::Png,   Output::Sdc};

/// How the command line and messages name an output. The view goes with the waves, unasked.
constexpr const char* output_name(Output output) {
  constexpr std::array kNames = {
      "--json", "--junit", "--html", "--vcd", "--png", "--sdc", "the GTKWave save file of --vcd"};
  return kNames[static_cast<std::size_t>(output)];
}

/// Whether it states a verdict.
constexpr bool is_report(Output output) {
  return output == Output::Json || output == Output::Junit || output == Output::Html;
}

struct OutputSpec {
  std::map<Output, std::filesystem::path> files = {};  ///< `-` is standard output.
  bool log = false;                                    ///< List every transfer.
  /// Keep the design's own signals only this long either side of the first finding.
  std::optional<Time> wave_window = {};
  /// Files that no output may replace. More come to light as a design is read.
  std::vector<std::filesystem::path> inputs = {};
};

}  // namespace lcdsim

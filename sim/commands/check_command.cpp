// `lcdsim check`: a recording against a module.
#include <algorithm>
#include <array>

#include "sim/commands/board_flags.h"
#include "sim/commands/commands.h"
#include "sim/commands/spec_flags.h"
#include "sim/run/replay/recording_run.h"
#include "sim/run/setup_comment.h"

namespace lcdsim {
namespace {

/// A recording may say how it was made, but never what is checked or written.
constexpr std::array<std::string_view, 12> kSetupFlags = {
    "--module",   "--rom",         "--bus",         "--vdd",
    "--fosc",     "--on-busy",     "--i2c-address", "--backpack-pins",
    "--power-on", "--sample-rate", "--start",       "--first-values-until"};

/// A waveform that lcdsim wrote says how its run was set up. What the user gave comes first.
Arguments with_written_setup(Arguments arguments, const RecordingHeader& header) {
  for (const std::string& comment : header.comments) {
    const std::vector<std::string> words = split(trimmed(comment), ' ');
    if (words.empty() || words.front() != kSetupSignature) continue;
    for (std::size_t i = 1; i + 1 < words.size(); i += 2) {
      if (std::find(kSetupFlags.begin(), kSetupFlags.end(), words[i]) == kSetupFlags.end())
        continue;
      const bool is_new = arguments.flags.insert({words[i], {words[i + 1]}}).second;
      if (is_new) arguments.places[words[i]] = "lcdsim's comment in the recording: ";
    }
  }
  return arguments;
}

ExitCode check_recording(const Arguments& arguments) {
  const RunSpec given = recording_spec_from(arguments);
  Outputs outputs(given.outputs);
  RecordingFile file(given.recording);
  const RunSpec spec =
      recording_spec_from(with_written_setup(arguments, file.recording().header()));
  return exit_code(run_recording(spec, file, outputs));
}

}  // namespace

Command check_command() {
  return {
      "check",
      "Check a recording from a simulator or a logic analyser against a module",
      recording_operand(),
      concat({bench_flags(), wiring_flags(), recording_flags(), board_flags(), output_flags()}),
      {"lcdsim check dump.vcd", "lcdsim check capture.sr --module HD44780-20x4",
       "lcdsim check ila.csv --sample-rate 100MHz --pin e=probe0 --pin rs=probe1 --pin db=probe2"},
      check_recording};
}

}  // namespace lcdsim

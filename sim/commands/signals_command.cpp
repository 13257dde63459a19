// `lcdsim signals`: what a recording holds.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "sim/commands/commands.h"
#include "sim/commands/spec_flags.h"
#include "sim/output/console.h"
#include "sim/run/open_source.h"

namespace lcdsim {
namespace {

/// For each net: its first value, and each later one that differs from the one before.
std::vector<std::uint64_t> count_changes(Recording& recording) {
  play_all(recording);

  std::vector<std::uint64_t> counts(recording.header().nets);
  std::vector<std::tuple<std::uint64_t, std::uint64_t, std::uint64_t>> values(counts.size());
  for (RecordedEvent event; (event = recording.next()).kind != RecordedEvent::Kind::End;) {
    if (event.kind != RecordedEvent::Kind::Change) continue;
    const SignalChange& change = event.change;
    const std::tuple value(change.value.ones, change.value.unknown, event.rest);
    if (counts[change.net] == 0 || value != values[change.net]) ++counts[change.net];
    values[change.net] = value;
  }
  return counts;
}

ExitCode list_signals(const Arguments& arguments) {
  constexpr std::size_t kWidestColumn = 60;  // One long name must not push every line wide.
  RecordingFile file(recording_spec_from(arguments).recording, RecordingFile::Vectors::AsDumped);
  file.before_last_play();
  Recording& recording = file.recording();
  const std::vector<std::uint64_t> changes = count_changes(recording);

  const std::vector<Signal>& signals = recording.header().signals;
  std::size_t column = 1;
  for (const Signal& signal : signals) column = std::max(column, printable(signal.name).size());
  const Console console;
  for (const Signal& signal : signals) {
    console.print(fmt::format("{:<{}} {:>4} {:>9}\n", printable(signal.name),
                              std::min(column, kWidestColumn), signal.width, changes[signal.net]));
  }
  console.flush();
  if (const auto cut = recording.cut()) Console(stderr).print("warning: " + *cut + '\n');
  return ExitCode::Pass;
}

}  // namespace

Command signals_command() {
  return {"signals",
          "List a recording's signals: full name, width, number of changes",
          recording_operand(),
          {},
          {"lcdsim signals dump.vcd", "lcdsim signals capture.sr"},
          list_signals};
}

}  // namespace lcdsim

#include <fmt/format.h>

#include "models/base/quantities.h"
#include "sim/check/commands.h"
#include "sim/check/pin_reader.h"
#include "sim/check/sample_rate.h"
#include "sim/check/start_state.h"
#include "sim/commands/bench_flags.h"
#include "sim/commands/board_flags.h"
#include "sim/output/outputs.h"
#include "sim/output/setup_comment.h"
#include "sim/recording/whole_buses.h"
#include "sim/run/progress.h"

namespace lcdsim {
namespace {

constexpr const char* kSampleRate = "--sample-rate";
constexpr const char* kPowerOn = "--power-on";

Flags recording_flags() {
  return {{kSampleRate, Flag::Kind::Value, "FREQUENCY",
           "The rate at which it was sampled, where the file does not say"},
          {kPowerOn,
           Flag::Kind::Value,
           "TIME|unknown",
           "When the supply came up; default 0 for a simulation, unknown for a sampled recording",
           {"0", "unknown"}}};
}

/// A time before the recording began has a minus sign.
std::optional<Time> parse_power_on(const std::string& text) {
  if (lowercase(text) == "unknown") return std::nullopt;
  return starts_with(text, "-") ? -parse_time(text.substr(1)) : parse_time(text);
}

/// A waveform that lcdsim wrote says how its run was set up.
std::optional<StartState> adopt_written_setup(const RecordingHeader& header, Arguments& arguments) {
  for (const std::string& comment : header.comments) {
    if (const auto start = apply_setup_comment(comment, arguments)) return start;
  }
  return std::nullopt;
}

Subject subject_of(const Source& source, const RecordingHeader& header, const Discovery& found) {
  Subject subject;
  subject.name = source.name();
  subject.pin_names = wired_names(found.wiring, header.signals);
  subject.notes = header.notes;
  subject.notes.insert(subject.notes.end(), found.notes.begin(), found.notes.end());
  return subject;
}

/// A simulation powers the module at its time zero; a capture began at any time.
std::optional<Time> power_on_from(const Arguments& arguments, bool sampled) {
  const std::optional<Time> by_default = sampled ? std::nullopt : std::make_optional(Time{});
  return arguments.parse(kPowerOn, parse_power_on).value_or(by_default);
}

/// False if Ctrl-C stopped it.
bool feed(PinReader& pins, Lcd& lcd) {
  const Interrupts interrupts;
  for (;;) {
    while (const std::optional<PinChange> change = pins.next()) {
      lcd.set_pins(change->time, change->pins);
      if (Interrupts::happened()) return false;
    }
    const Time gap = pins.end();
    if (!pins.resume()) return !Interrupts::happened();
    lcd.rejoin(gap, find_start(pins, lcd.setup()).state);
  }
}

/// What the recording lacks.
std::vector<std::string> warnings_of(const Recording& recording, const PinReader& pins) {
  std::vector<std::string> warnings;
  if (const auto cut = recording.cut()) warnings.push_back(*cut);
  if (pins.gaps() != 0) {
    warnings.push_back(
        fmt::format("the recording has {}, the last from {}; any traffic there is "
                    "not checked",
                    counted(pins.gaps(), "gap"), instant(pins.last_gap())));
  }
  return warnings;
}

ExitCode check(Arguments arguments) {
  const std::string path = recording_from(arguments);
  validate_bench_flags(arguments);
  Source source(path);
  Outputs outputs(arguments, {path == "-" ? "/dev/stdin" : path});
  const std::unique_ptr<Recording> recording =
      with_whole_buses(open_recording(source, arguments.parse(kSampleRate, parse_frequency)));
  const std::optional<StartState> written = adopt_written_setup(recording->header(), arguments);
  const DiscoveryRequest request = discovery_request_from(arguments);
  const Discovery found = discover(*recording, request);
  Subject subject = subject_of(source, recording->header(), found);
  subject.files = {path};
  subject.chosen = chosen_flags(found, request);

  LcdSetup setup = setup_from(arguments, found.wiring.bus);
  setup.recorded = true;
  setup.sample_rate = settle_sample_rate(
      *recording, source.name(), arguments.parse(kSampleRate, parse_frequency), subject.notes);
  if (written) setup.start = *written;
  setup.start.power_on = power_on_from(arguments, setup.sample_rate.has_value());

  source.stop_keeping();
  PinReader pins(*recording, found.wiring);
  if (!written) {
    const FoundStart start = find_start(pins, setup);
    setup.start = start.state;
    if (start.note) subject.notes.push_back(*start.note);
  }
  Lcd lcd(setup);
  Judge judge(lcd, criteria_from(arguments));
  outputs.attach(lcd, judge);
  subject.interrupted = !feed(pins, lcd);

  for (std::string& warning : warnings_of(*recording, pins))
    subject.evidence.push_back({Rule::Incomplete, std::move(warning)});
  return outputs.finish(judge.finish(pins.end(), std::move(subject)));
}

}  // namespace

Operands recording_operand() {
  return {"RECORDING", "A VCD, FST, sigrok or CSV file, or - for standard input", false,
          "recording"};
}

const std::string& recording_from(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    throw Error("name a recording: a VCD, FST, sigrok or CSV file, or - for standard input");
  }
  return arguments.operands.front();
}

Command check_command() {
  return {
      "check",
      "Check a recording from a simulator or a logic analyser against a module",
      recording_operand(),
      concat({bench_flags(), wiring_flags(), recording_flags(), board_flags(), output_flags()}),
      {"lcdsim check dump.vcd", "lcdsim check capture.sr --module HD44780-20x4",
       "lcdsim check ila.csv --sample-rate 100MHz --pin e=probe0 --pin rs=probe1 --pin db=probe2"},
      check};
}

}  // namespace lcdsim

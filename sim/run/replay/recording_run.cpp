#include "sim/run/replay/recording_run.h"

#include <fmt/format.h>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/run/judged_lcd.h"
#include "sim/run/replay/find_start.h"
#include "sim/run/replay/pin_reader.h"
#include "sim/run/replay/sample_rate.h"
#include "sim/run/spec_words.h"
#include "sim/support/interrupt.h"

namespace lcdsim {
namespace {

/// A signal that cannot be read may be why no wiring fits.
Discovery find_pins(Recording& recording, const RunSpec& spec) {
  try {
    return discover(recording, discovery_request(spec));
  } catch (const Error& error) {
    std::string message = error.what();
    for (const std::string& why : recording.header().unreadable) message += "\n" + why;
    throw Error(message);
  }
}

Subject subject_of(const RunSpec& spec, RecordingFile& file, const Discovery& found) {
  const RecordingHeader& header = file.recording().header();
  Subject subject;
  subject.name = file.name();
  subject.files = {spec.recording.file};
  subject.pin_names = wired_names(found.wiring, header.signals);
  subject.chosen = chosen_flags(found, discovery_request(spec));
  subject.notes = header.notes;
  subject.notes.insert(subject.notes.end(), found.notes.begin(), found.notes.end());
  add_evidence(subject, found.checks);
  return subject;
}

LcdSetup recorded_setup(const RunSpec& spec, RecordingFile& file, const Wiring& wiring,
                        std::vector<std::string>& notes) {
  LcdSetup setup = setup_on(wiring.bus, completed(spec.lcd, wiring));
  setup.recorded = true;
  setup.sample_rate =
      settle_sample_rate(file.recording(), file.name(), spec.recording.sample_rate, notes);
  // A simulation powers the module at its time zero; a capture began at any time.
  if (setup.sample_rate && !spec.lcd.power_on) setup.start.power_on.reset();
  return setup;
}

/// To the end of the recording, or until an interrupt.
void feed(PinReader& pins, Lcd& lcd) {
  for (;;) {
    while (const std::optional<PinChange> change = pins.next()) {
      lcd.set_pins(change->time, change->pins);
      if (interrupted()) return;
    }
    const Time gap = pins.end();
    if (!pins.resume()) return;
    lcd.rejoin(gap, find_start(pins, lcd.setup()).state);
  }
}

/// Says what the recording lacks, once it has been played.
void judge_completeness(const Recording& recording, const PinReader& pins, Subject& subject) {
  const std::optional<std::string> cut = recording.cut();
  if (cut) {
    subject.evidence.push_back({Rule::Incomplete, *cut});
    subject.cut_short = "the cut in the recording";
  }
  if (pins.gaps() != 0) {
    subject.evidence.push_back(
        {Rule::Incomplete,
         fmt::format("the recording has {}, the last from {}; any traffic there is not checked",
                     counted(pins.gaps(), "gap"), instant(pins.last_gap()))});
  }
  if (!cut && pins.gaps() == 0 && !interrupted()) subject.evidence.push_back({Rule::Incomplete});
}

}  // namespace

Verdict run_recording(const RunSpec& spec, RecordingFile& file, Outputs& outputs) {
  Recording& recording = file.recording();
  const Discovery found = find_pins(recording, spec);
  Subject subject = subject_of(spec, file, found);
  LcdSetup setup = recorded_setup(spec, file, found.wiring, subject.notes);

  file.before_last_play();
  recording.refuse_unreadable_values();
  PinReader pins(recording, found.wiring);
  if (!spec.lcd.start) {
    const FoundStart start = find_start(pins, setup);
    setup.start = start.state;
    if (start.note) subject.notes.push_back(*start.note);
  }
  JudgedLcd judged(setup, spec.criteria, outputs);
  feed(pins, *judged.lcd());

  judge_completeness(recording, pins, subject);
  return judged.report(judged.finish(pins.end(), std::move(subject)));
}

}  // namespace lcdsim

#include "tb/report/html/history.h"

#include "tb/report/lanes.h"

namespace lcdsim {
namespace {

constexpr std::uint64_t kChangesAtEachEnd = 30'000;
constexpr std::uint64_t kChangesNearFinding = 500;
constexpr std::uint64_t kLinesAtEachEnd = 3000;
constexpr std::uint64_t kLinesNearFinding = 25;
constexpr std::uint64_t kFramesAtEachEnd = 1000;
constexpr std::uint64_t kSampledFrames = 1000;
constexpr std::size_t kMostCauses = 200;

bool is_same_poll(const Transfer& a, const Transfer& b) {
  return a.access == Access::ReadStatus && b.access == a.access && a.byte == b.byte &&
         a.recorded == b.recorded && a.controller == b.controller;
}

}  // namespace

History::History(const Lcd& lcd)
    : lcd_(lcd),
      wave_(kChangesAtEachEnd, kChangesNearFinding),
      lines_(kLinesAtEachEnd, kLinesNearFinding),
      frames_(kFramesAtEachEnd, kLinesNearFinding, kSampledFrames) {
  frames_.add({Time{}, lcd.screen()});
}

void History::on_pins(Time time, const Pins& pins) {
  pins_ = pins;
  add_wires(time);
}

void History::on_drive(Time time, const Drive& drive) {
  drive_ = drive;
  add_wires(time);
}

void History::on_transfer(const Transfer& transfer) {
  Line* const last = lines_.last();
  if (last != nullptr && is_same_poll(last->transfer, transfer)) {
    ++last->count;
  } else {
    lines_.add({transfer, transfers_});
  }
  ++transfers_;
  if (transfer.access != Access::ReadStatus) add_frame(transfer.time);
}

void History::add_frame(Time time) {
  Screen screen = lcd_.screen();
  if (screen != frames_.last()->screen) frames_.add({time, std::move(screen)});
}

void History::note(const Violation& violation) {
  if (causes_.size() == kMostCauses) return;
  if (!causes_.emplace(violation.rule, violation.severity, violation.cause, violation.pins).second)
    return;
  wave_.mark();
  lines_.mark();
  frames_.mark();
}

void History::add_wires(Time time) {
  const Pins wires = wire_levels(lcd_.setup(), pins_, drive_);
  PinChange* const last = wave_.last();
  if (last != nullptr && last->time == time) {
    last->pins = wires;
  } else if (last == nullptr || last->pins != wires) {
    wave_.add({time, wires});
  }
}

}  // namespace lcdsim

#include "sim/output/wave/wave_recorder.h"

#include <fmt/core.h>

#include <algorithm>

#include "tb/describe.h"
#include "tb/report/lanes.h"

namespace lcdsim {
namespace {

using Kind = WaveSignal::Kind;

constexpr Time kMarkerWidth = std::chrono::nanoseconds(100);
constexpr int kAddressBits = 7;
constexpr PinMask kSerialLanes = mask_of(Pin::Scl) | mask_of(Pin::Sda) | mask_of(Pin::Csb);

std::string bits_of(const Pins& pins, PinMask lane) {
  std::string bits;
  for (int index = kPinCount - 1; index >= 0; --index) {
    const auto pin = static_cast<Pin>(index);
    if ((lane & mask_of(pin)) != 0) bits += "01zx"[static_cast<int>(pins[pin])];
  }
  return bits;
}

Time free_at(const Controller& controller) {
  return std::max(controller.ready_at(), controller.awake_at());
}

}  // namespace

WaveRecorder::WaveRecorder(const Lcd& lcd) : lcd_(lcd) {
  add_spool();
  const Corner& corner = lcd.setup().corner;
  declare_pins(corner, false);
  instruction_ = declare({{kDecodedScope}, "instruction", 0, Kind::Text});
  const int count = corner.module.controllers();
  for (int i = 1; i <= count; ++i) {
    const std::string suffix = count > 1 ? std::to_string(i) : "";
    ControllerSignals& signals = controllers_.emplace_back();
    signals.busy = declare({{kDecodedScope}, "busy" + suffix});
    signals.address =
        declare({{kDecodedScope}, "address_counter" + suffix, 0, Kind::Bits, kAddressBits - 1});
    if (has_enable(corner.bus))
      signals.nibble = declare({{kDecodedScope}, "nibble_phase" + suffix});
  }
  for (std::size_t row = 1; row <= corner.module.rows.size(); ++row) {
    rows_.push_back(declare({{kDecodedScope}, fmt::format("row{}", row), 0, Kind::Text}));
  }
  declare_pins(corner, true);
}

void WaveRecorder::on_pins(Time time, const Pins& pins) {
  move_to(time);
  pins_ = pins;
  // Unlike the controllers, the port has already acted on these pins.
  for (std::size_t i = 0; i < controllers_.size(); ++i) {
    const auto& nibble = controllers_[i].nibble;
    if (nibble) set(*nibble, lcd_.between_nibbles(static_cast<int>(i)) ? "1" : "0");
  }
}

void WaveRecorder::on_drive(Time time, const Drive& drive) {
  move_to(time);
  drive_ = drive;
}

void WaveRecorder::on_transfer(const Transfer& transfer) {
  move_to(transfer.time);
  set(instruction_, describe(transfer, lcd_.setup().corner.module));
  if (transfer.access != Access::ReadStatus) record_screen();
}

void WaveRecorder::note(const Violation& violation) {
  if (violation.severity == Severity::Undecided) return;
  const Time start = start_.value_or(Time{});
  Marker& marker = markers_[violation.rule];
  if (marker.spool == nullptr) {
    std::string name(info(violation.rule).id);
    std::replace(name.begin(), name.end(), '-', '_');
    marker = {declare({{kMarkerScope}, name}), &add_spool(), {}};
    marker.spool->add(start, marker.id, "0");
  }
  const Time time = std::max(start, violation.time);
  if (marker.falls && time <= *marker.falls) return;
  if (marker.falls) marker.spool->add(*marker.falls, marker.id, "0");
  marker.spool->add(time, marker.id, "1");
  marker.falls = time + kMarkerWidth;
}

void WaveRecorder::finish(Time end) {
  move_to(end);
  record_instant();
  for (const auto& [rule, marker] : markers_) {
    if (*marker.falls <= end) marker.spool->add(*marker.falls, marker.id, "0");
  }
}

std::vector<Spool*> WaveRecorder::spools() {
  std::vector<Spool*> all;
  all.reserve(spools_.size());
  for (const auto& spool : spools_) all.push_back(spool.get());
  return all;
}

Spool& WaveRecorder::add_spool() {
  const std::filesystem::path path = folder_.path() / std::to_string(spools_.size());
  return *spools_.emplace_back(std::make_unique<Spool>(path));
}

std::uint32_t WaveRecorder::declare(WaveSignal signal) {
  signal.id = static_cast<std::uint32_t>(signals_.size());
  values_.emplace_back();
  return signals_.emplace_back(std::move(signal)).id;
}

/// A backpack's outputs are no pins of the module as the master sees it.
void WaveRecorder::declare_pins(const Corner& corner, bool behind_backpack) {
  for (const PinMask lane : lanes_of(corner)) {
    const bool is_backpack_output = has_backpack(corner.bus) && (lane & kSerialLanes) == 0;
    if (is_backpack_output != behind_backpack) continue;
    WaveSignal signal{{kPinScope}, std::string(role_name(first_pin(lane)))};
    if ((lane & kDbPins) != 0) {
      signal = {{kPinScope}, "db", 0, Kind::Bits, 7, static_cast<int>(first_pin(lane))};
    }
    if (behind_backpack) signal.scopes = {kDecodedScope, "backpack"};
    lanes_.emplace_back(declare(signal), lane);
  }
}

/// An instant is recorded once time has left it, when the module has done all that it does there.
void WaveRecorder::move_to(Time time) {
  if (!start_) {
    start_ = now_ = time;
    set(instruction_, "none");
    record_screen();
  }
  while (now_ < time) {
    record_instant();
    Time next = time;
    for (const Controller& controller : lcd_.controllers()) {
      if (free_at(controller) > now_) next = std::min(next, free_at(controller));
    }
    now_ = next;
  }
}

void WaveRecorder::record_instant() {
  const Pins wires = wire_levels(lcd_.setup(), pins_, drive_);
  for (const auto& [id, lane] : lanes_) set(id, bits_of(wires, lane));
  for (std::size_t i = 0; i < controllers_.size(); ++i) {
    const Controller& controller = lcd_.controllers()[i];
    const ControllerSignals& signals = controllers_[i];
    set(signals.busy, controller.busy(now_) ? "1" : "0");
    set(signals.address,
        controller.known().address
            ? std::bitset<kAddressBits>(controller.registers().address.value).to_string()
            : std::string(kAddressBits, 'x'));
  }
}

void WaveRecorder::record_screen() {
  const std::vector<std::string> text = lcd_.screen().text();
  // GTKWave takes text that begins with '?' for a colour, and blanks alone would not show.
  for (std::size_t row = 0; row < rows_.size(); ++row) set(rows_[row], '|' + text[row] + '|');
}

void WaveRecorder::set(std::uint32_t id, const std::string& value) {
  if (values_[id] == value) return;
  values_[id] = value;
  spools_.front()->add(now_, id, value);
}

}  // namespace lcdsim

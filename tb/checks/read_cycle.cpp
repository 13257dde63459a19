#include "tb/checks/read_cycle.h"

#include <utility>

#include <fmt/core.h>

namespace lcdsim {
namespace {

constexpr const char* kLeftHigh =
    "R/W was left high after polling: the master drove DB as for a write, and the module for a "
    "read";

/// A flag that is still high after this many times the slowest execution time is no chip's.
constexpr int kBeyondAnyChip = 2;

}  // namespace

bool ReadCycle::bus_is_recorded() const {
  return setup().recorded && !has_backpack(setup().corner.bus);
}

void ReadCycle::on_instant(const Instant& now) {
  const bool reads = (now.rises || now.within) && Instant::reads(now.after);
  if (reading_ && !reads) end(now);
  if (reads && !reading_) begin(now);
  if (reads && (now.changed & now.lines) != 0) db_changed_ = now.time;
  if (!Instant::reads(now.after)) polled_ = false;
  if (fought_ || (!reads && now.time >= released_)) return;

  const bool both = setup().corner.module.controllers() == 2 && reads &&
                    now.after[Pin::E] == Logic::High && now.after[Pin::E2] == Logic::High;
  Site at = site(now.time, fighting(now));
  if (both) {
    at.pins = kEnablePins;
    contention(at.because(Cause::BothEnables), "both controllers were read at once");
  } else if (at.pins != 0 && !reads) {
    at.anchor = began_;
    contention(at.following(Rule::AddrHold), "the master drove DB before the module had let it go");
  } else if (at.pins != 0) {
    const Cause plain = has_backpack(setup().corner.bus) ? Cause::BackpackByte : Cause::Plain;
    contention(at.because(polled_ ? Cause::RwLeftHigh : plain),
               polled_ ? kLeftHigh
                       : "the master drove DB while R/W and E were high, and so did the module");
  }
}

/// The lines on which the master is seen to work against the module.
PinMask ReadCycle::fighting(const Instant& now) const {
  if (!info(setup().corner.bus).drives_high) return now.after.at(Logic::Low) & now.lines;
  if (!bus_is_recorded()) return ~now.after.at(Logic::Z) & now.lines;
  // A bench's own model may put X on every line until its data is valid, and again afterwards.
  const PinMask clash = now.after.at(Logic::X) & now.lines;
  const bool master_was_driving = reading_ ? driven_before_ : !Instant::reads(now.after);
  const bool is_bench_model = clash == now.lines && !master_was_driving;
  return is_bench_model ? 0 : clash;
}

void ReadCycle::contention(const Site& at, const char* message) {
  fought_ = true;
  ledger().fail(Rule::Contention, at, message);
}

void ReadCycle::begin(const Instant& now) {
  count_clean_read();
  reading_ = true;
  began_ = now.time;
  db_changed_.reset();
  fought_ = false;
  const bool pulled_up = (now.after.at(Logic::High) & now.lines) == now.lines;
  driven_before_ = (known_pins(now.after) & now.lines) == now.lines && !pulled_up;
}

void ReadCycle::end(const Instant& now) {
  reading_ = false;
  released_ = now.time + limits().time(Timing::ReadHold);
  const bool is_status = now.before[Pin::Rs] != Logic::High;
  if (bus_is_recorded() && !fought_) {
    const PinMask answer = now.before.at(Logic::High) & now.lines;
    written_ = written_ ||
               (polled_ && driven_before_ && !db_changed_ && answer != 0 && answer != last_answer_);
    last_answer_ = answer;
    if (const PinMask clash = now.before.at(Logic::X) & now.lines) {
      contention(site(now.time, clash), "DB was X at the end of a read: both sides drove it");
    }
  }
  check_delay(now, is_status);
  if (is_status && !fought_) polled_ = true;
}

void ReadCycle::check_delay(const Instant& now, bool is_status) {
  if (!now.falls) return;
  const Time high = now.time - began_;
  const Time delay = limits().time(Timing::ReadDelay);
  // A real busy flag may fall at any time in a read.
  const bool may_move = is_status && controller(index()).busy(began_);
  if (compare(high, delay, false, setup().sample_rate) == Outcome::Broken) {
    ledger().fail(Rule::ReadDelay,
                  site(now.time, enable()).because(Cause::ShortRead).following(Rule::EHigh),
                  fmt::format("E fell {} after it rose, but read data is valid only after {}",
                              to_string(high), to_string(delay)));
  } else if (bus_is_recorded() && db_changed_ && !may_move && !fought_) {
    ledger().measure(Rule::ReadDelay, began_, site(*db_changed_, now.lines));
  } else {
    ledger().pass(Rule::ReadDelay, site(now.time, 0));
  }
}

void ReadCycle::on_transfer(const Transfer& transfer) {
  if (transfer.controller != index()) return;
  if (transfer.access != Access::ReadStatus) running_ = transfer.operation();
  const bool written = std::exchange(written_, false);
  const bool whole = !transfer.in_nibbles || transfer.first_half == transfer.access;
  if (!is_read(transfer.access) || !setup().recorded || !whole) return;
  const bool differs = ((transfer.recorded.value_or(0) ^ transfer.byte) & transfer.comparable) != 0;
  const bool stale = transfer.access == Access::ReadData && transfer.before.data_stale;
  if (written && (differs || stale)) {
    if (!fought_) contention(site(transfer.time, kDbPins).because(Cause::RwLeftHigh), kLeftHigh);
  } else {
    check_answer(transfer);
  }
}

bool ReadCycle::is_long_overdue(const Transfer& read) const {
  const Timing timing = execution_time(running_);
  const Time slowest = std::max(limits().time(timing), setup().corner.slowest.time(timing));
  return read.start - read.busy_since > kBeyondAnyChip * slowest;
}

void ReadCycle::check_answer(const Transfer& transfer) {
  Site at = site(transfer.time, wired_db(setup().corner.bus)).following(Rule::Contention);
  if (!transfer.recorded) {
    // A backpack's master reads only the halves that it needs.
    if (!bus_is_recorded() || fought_) return;
    at.severity = Severity::Warning;
    ledger().fail(Rule::ReadData, at.because(Cause::NoAnswer),
                  "nothing drove DB in a read, so it cannot be compared with the model");
  } else if (((*transfer.recorded ^ transfer.byte) & transfer.comparable) == 0) {
    if (transfer.comparable != 0) ledger().pass(Rule::ReadData, at);
  } else if (transfer.access == Access::ReadStatus && *transfer.recorded == 0xFF &&
             is_long_overdue(transfer)) {
    ledger().fail(
        Rule::ReadData, at.because(Cause::AllOnes),
        fmt::format("a read of the busy flag gave FFh {} after the last byte: nothing answers",
                    rounded(transfer.start - transfer.busy_since)));
  } else if (transfer.access == Access::ReadStatus && (*transfer.recorded & bit::kBusyFlag) != 0) {
    at.severity = Severity::Warning;
    ledger().fail(Rule::ReadData, at.because(Cause::SlowChip),
                  fmt::format("the busy flag was still high after {}'s execution time",
                              setup().corner.module.name));
  } else {
    ledger().fail(
        Rule::ReadData, at,
        fmt::format("a read of {} gave {:02X}h, where {} gives {:02X}h",
                    transfer.access == Access::ReadData ? "data" : "the busy flag and address",
                    *transfer.recorded, setup().corner.module.name, transfer.byte));
  }
}

/// A read is known to be clean only once the next begins or the run ends.
void ReadCycle::count_clean_read() {
  if (!fought_ && released_ != Time::min()) ledger().pass(Rule::Contention, site(began_, 0));
}

void ReadCycle::finish(Result& /*result*/) { count_clean_read(); }

}  // namespace lcdsim

#include "tb/checks/hang.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "tb/describe.h"

namespace lcdsim {
namespace {

using namespace std::chrono_literals;

/// A sound master reads a low flag once, or a few times while its own pipeline drains.
constexpr std::uint64_t kEndlessReads = 100;
/// Behind a backpack one read takes a millisecond, so fewer will do if they take this long.
constexpr std::uint64_t kEndlessSlowReads = 20;
constexpr Time kEndlessTime = 10ms;

/// An E that is a divided clock may stop high, so it counts as held only well beyond any pulse.
constexpr int kPulsesOfAHeldEnable = 10;
constexpr Time kShortestHeldEnable = 1ms;

}  // namespace

void Hang::on_pins(Time time, const Pins& pins) {
  const std::optional<Pins> before = std::exchange(pins_, pins);
  if (before && (pins.differences(*before) & (kDbPins | kAddressPins)) != 0) bus_moved_ = true;
  if ((pins.at(Logic::High) & kEnablePins) == 0) {
    if (!rose_) return;
    longest_pulse_ = std::max(longest_pulse_.value_or(Time{}), time - *rose_);
    rose_.reset();
    bus_moved_ = false;
  } else if (!rose_) {
    // A backpack's outputs are high at power-on, which is none of the master's doing.
    const bool was_low = before && (before->at(Logic::High) & kEnablePins) == 0;
    if (was_low || !has_backpack(setup().corner.bus)) rose_ = time;
  }
}

void Hang::on_transfer(const Transfer& transfer) {
  const std::uint8_t status = transfer.recorded.value_or(transfer.byte);
  if (transfer.access == Access::ReadStatus && (status & bit::kBusyFlag) == 0) {
    if (low_reads_++ == 0) first_low_read_ = transfer.time;
    last_low_read_ = transfer.time;
  } else if (transfer.access != Access::ReadStatus) {
    most_low_reads_ = std::max(most_low_reads_, std::exchange(low_reads_, 0));
  }
}

bool Hang::polls_for_ever() const {
  const bool long_and_slow =
      low_reads_ >= kEndlessSlowReads && last_low_read_ - first_low_read_ >= kEndlessTime;
  // A master that polls whenever it is idle has been seen to come out of as long a wait.
  return (low_reads_ >= kEndlessReads || long_and_slow) && low_reads_ > 2 * most_low_reads_;
}

std::optional<std::string> Hang::held_enable(const Result& result) const {
  const Time usual = kPulsesOfAHeldEnable * longest_pulse_.value_or(Time{});
  if (!rose_ || !pins_ || result.end - *rose_ < std::max(usual, kShortestHeldEnable)) {
    return std::nullopt;
  }
  return fmt::format("{} rose at {} and never fell",
                     signal_name(pins_->at(Logic::High) & kEnablePins, result), instant(*rose_));
}

void Hang::finish(Result& result) {
  // A master that has fallen silent has timed out, and polls no more.
  const bool still_polls = result.end - last_low_read_ <= last_low_read_ - first_low_read_;
  if (polls_for_ever() && still_polls) {
    return fail(result, site_at(first_low_read_).following(Rule::NoTraffic),
                fmt::format("the master goes on polling a busy flag that is low: {} reads, to the "
                            "end of the run",
                            low_reads_));
  }
  const std::optional<std::string> held = held_enable(result);
  if (held && longest_pulse_ && pins_) {
    const bool reads_flag = (*pins_)[Pin::Rw] == Logic::High && (*pins_)[Pin::Rs] == Logic::Low;
    if (reads_flag && !setup().recorded) {
      return fail(result, site_at(rose_.value_or(result.end)).because(Cause::EHeldHigh),
                  "the master waits in a read of the busy flag: " + *held);
    }
    if (bus_moved_) result.notes.push_back(*held + ", so the byte on DB was not taken");
  }
  if (most_low_reads_ != 0 || low_reads_ != 0) ledger().pass(Rule::Stuck, site_at(result.end));
}

void Hang::fail(const Result& result, Site at, const std::string& message) {
  // With more to come, the wait was not for ever.
  if (result.subject.cut_short.empty()) ledger().fail(Rule::Stuck, at, message);
}

}  // namespace lcdsim

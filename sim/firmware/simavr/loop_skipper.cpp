#include "sim/firmware/simavr/loop_skipper.h"

#include <algorithm>
#include <cstring>

namespace lcdsim::avr {
namespace {

/// In words. subi, three sbci and brne is the longest that avr-gcc makes of _delay_ms().
constexpr Address kLongestCountdown = 5;
/// An Arduino loop() that polls a few buttons with digitalRead() fits.
constexpr Cycle kLongestIdleLoop = 384;
/// A search then costs a busy program about one part in a hundred.
constexpr int kLongestPause = 127;

}  // namespace

bool LoopSkipper::skip() {
  if (const std::optional<Countdown> loop = countdown_here()) {
    skip_countdown(*loop);
    return false;
  }
  if (paused_++ < pause_) return false;
  paused_ = 0;
  const std::uint64_t samples = ports_.watched_samples();
  const std::optional<Cycle> period = idle_period();
  pause_ = period ? 0 : std::min(2 * pause_ + 1, kLongestPause);
  if (!period) return false;
  if (core_.next_alarm() == kNever) return true;
  const Cycle last = last_quiet_cycle(ports_.watched_samples() != samples);
  if (last > core_.now()) core_.pass_to(last - (last - core_.now()) % *period);
  return false;
}

/// The last cycle before anything but the CPU can act.
Cycle LoopSkipper::last_quiet_cycle(bool hears_lcd) const {
  const Cycle before_alarm = core_.next_alarm() - 1;
  return hears_lcd || ports_.listens() ? std::min(before_alarm, host_.settled()) : before_alarm;
}

/// Runs at least one instruction. Returns whether it got there undisturbed.
bool LoopSkipper::run_to(Address address, Cycle deadline) {
  const std::uint64_t disturbances = core_.disturbances();
  deadline = std::min(deadline, last_quiet_cycle(false));
  while (core_.now() < deadline && core_.is_running()) {
    core_.run(1);
    if (core_.disturbances() != disturbances) break;
    if (core_.avr()->pc == address) return core_.is_running();
  }
  return false;
}

// ---- Delays ----

std::optional<LoopSkipper::Countdown> LoopSkipper::countdown_here() const {
  const Address here = core_.avr()->pc;
  for (Address branch = here; branch < here + 2 * kLongestCountdown; branch += 2) {
    const Opcode opcode = core_.opcode_at(branch);
    if (!opcode.is_brne()) continue;
    const Address head = branch + static_cast<Address>(2 + 2 * opcode.branch_distance());
    if (head > here || head >= branch || branch - head >= 2 * kLongestCountdown) return {};
    return countdown_between(head, branch);
  }
  return {};
}

std::optional<LoopSkipper::Countdown> LoopSkipper::countdown_between(Address head,
                                                                     Address branch) const {
  const Opcode first = core_.opcode_at(head);
  const std::size_t length = (branch - head) / 2;
  if (length == 1 && first.is_dec()) return Countdown{head, 3, {first.any_register()}, 1};
  if (length == 1 && first.is_sbiw_one()) {
    return Countdown{head, 4, {first.register_pair(), first.register_pair() + 1}, 2};
  }
  Countdown loop{head, length + 2};
  for (Address address = head; address < branch; address += 2) {
    const Opcode opcode = core_.opcode_at(address);
    const bool fits = address == head ? opcode.is_subi_one() : opcode.is_sbci_zero();
    const auto& used = loop.registers;
    if (!fits || std::count(used.begin(), used.end(), opcode.upper_register()) != 0) return {};
    loop.registers.at(loop.bytes++) = opcode.upper_register();
  }
  return loop;
}

// One turn is left to run before the loop ends or is interrupted. It sets the flags.
void LoopSkipper::skip_countdown(const Countdown& loop) {
  if (!run_to(loop.head, core_.now() + loop.period) || core_.avr()->interrupt_state != 0) return;
  std::uint64_t counter = 0;
  for (std::size_t byte = 0; byte < loop.bytes; ++byte) {
    counter |= std::uint64_t{core_[loop.registers.at(byte)]} << 8 * byte;
  }
  const Cycle quiet = std::max(last_quiet_cycle(false), core_.now()) - core_.now();
  const std::uint64_t turns = std::min(counter, quiet / loop.period);
  if (turns < 2) return;
  counter -= turns - 1;
  for (std::size_t byte = 0; byte < loop.bytes; ++byte) {
    core_[loop.registers.at(byte)] = static_cast<std::uint8_t>(counter >> 8 * byte);
  }
  core_.pass_to(core_.now() + (turns - 1) * loop.period);
}

// ---- Idle loops ----

/// Runs until the whole state of the chip comes back, and returns how long that took.
std::optional<Cycle> LoopSkipper::idle_period() {
  const avr_t& avr = *core_.avr();
  if (ports_.has_just_changed()) return {};
  const Address head = avr.pc;
  const Cycle begin = core_.now();
  const std::int8_t interrupt_state = avr.interrupt_state;
  const Cycle alarms = core_.sum_of_alarms();
  std::array<std::uint8_t, sizeof avr.sreg> flags{};
  std::copy_n(avr.sreg, flags.size(), flags.begin());
  memory_.assign(avr.data, avr.data + avr.ramend + 1);

  // The address may be in a function that one turn calls several times.
  while (run_to(head, begin + kLongestIdleLoop)) {
    const bool is_same = std::equal(flags.begin(), flags.end(), avr.sreg) &&
                         std::memcmp(memory_.data(), avr.data, memory_.size()) == 0 &&
                         avr.interrupt_state == interrupt_state && core_.sum_of_alarms() == alarms;
    if (is_same) return core_.now() - begin;
  }
  return {};
}

}  // namespace lcdsim::avr

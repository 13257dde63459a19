#include "tb/checks/byte_order.h"

#include <algorithm>

#include <fmt/core.h>

#include <utility>

#include "tb/describe.h"

namespace lcdsim {
namespace {

constexpr std::uint8_t kGroveAddress = 0x3E;

bool selects_data(Access access) {
  return access == Access::WriteData || access == Access::ReadData;
}

/// As RuleInfo::broken, for a transfer that comes too soon after `running`.
std::string_view too_soon_after(Operation running, Cause cause) {
  if (cause == Cause::SlippedNibble)
    return "a nibble has slipped: the next byte began {1} after one ended";
  if (cause == Cause::BeforeFourBit)
    return "a nibble came {1} after the last, while each was a whole instruction";
  if (cause == Cause::CgramLoad)
    return "while CGRAM was loaded, a transfer came {1} after the last";
  switch (running) {
    case Operation::Clear: return "a transfer came {1} after clear display";
    case Operation::Home: return "a transfer came {1} after return home";
    case Operation::WriteData: return "a transfer came {1} after a data write";
    case Operation::ReadData: return "a transfer came {1} after a data read";
    default: return "a transfer came {1} after an instruction";
  }
}

}  // namespace

void ByteOrder::on_transfer(const Transfer& transfer) {
  if (transfer.controller != index_) return;
  follow_restart(transfer);
  check_nibbles(transfer);
  last_end_ = transfer.time;
  if (transfer.access == Access::ReadStatus) {
    polled_ = true;
    saw_ready_ = (transfer.recorded.value_or(transfer.byte) & bit::kBusyFlag) == 0;
    return;
  }
  check_wait(transfer);
  if (transfer.dropped) return;
  check_width(transfer);
  check_meaning(transfer);
  polled_ = saw_ready_ = false;
  running_ = transfer.operation();
  loading_cgram_ = controller(index_).registers().address.ram == Ram::Cgram;
}

/// A master that restarts between two nibbles completes the old byte with its first wake-up, as the
/// datasheet's initialisation expects. So what is wrong with a byte that ends in a 3 counts only if
/// two more wake-ups do not follow.
void ByteOrder::follow_restart(const Transfer& transfer) {
  const bool may_begin = transfer.in_nibbles && transfer.access == Access::WriteInstruction &&
                         (transfer.byte & 0x0F) == 3;
  if (wake_ups_awaited_ != 0) {
    for (const Pulse& pulse : transfer.pulses()) {
      if (!pulse.is_wake_up()) release_held();
      if (wake_ups_awaited_ == 0 || --wake_ups_awaited_ != 0) continue;
      held_.clear();
      slip_.reset();
    }
  }
  if (may_begin && wake_ups_awaited_ == 0) wake_ups_awaited_ = 2;
}

void ByteOrder::fail(Held violation) {
  held_.push_back(std::move(violation));
  if (wake_ups_awaited_ == 0) release_held();
}

void ByteOrder::release_held() {
  wake_ups_awaited_ = 0;
  for (Held& held : std::exchange(held_, {})) {
    ledger().fail(held.rule, held.site, std::move(held.message), std::move(held.detail));
  }
}

bool ByteOrder::eight_bits_on_four_wires(const Transfer& transfer) const {
  const Bus bus = setup().corner.bus;
  return transfer.before.eight_bit && has_enable(bus) && wired_db(bus) != kDbPins;
}

Site ByteOrder::site(const Transfer& transfer, Time time) const {
  Site at{time, has_enable(setup().corner.bus) ? mask_of(enable_of(index_)) : mask_of(Pin::Scl),
          index_};
  if (transfer.access == Access::ReadData) at.follows = Rule::Contention;
  if (eight_bits_on_four_wires(transfer)) at.follows = Rule::BusWidth;
  if (slip_) at.follows = slip_;
  return at;
}

void ByteOrder::check_nibbles(const Transfer& transfer) {
  if (!transfer.first_half) {
    slip_.reset();
    return;
  }
  // A master waits between bytes, not between their halves. The other way round, they have slipped.
  const Time inside = transfer.time - transfer.start;
  const Time before = transfer.start - last_end_.value_or(Time{});
  if (before > 2 * inside) slip_.reset();
  const bool waits_inside =
      last_end_ && inside > 2 * before && 2 * inside > limits().time(Timing::Instruction);
  const bool starts_early = transfer.start < transfer.ready_at && !polled_;
  if (!slip_ && waits_inside && starts_early) slip_ = Rule::Busy;

  Site at{transfer.time, 0, index_};
  if (selects_data(*transfer.first_half) != selects_data(transfer.access))
    at.pins |= mask_of(Pin::Rs);
  if (is_read(*transfer.first_half) != is_read(transfer.access)) at.pins |= mask_of(Pin::Rw);
  if (at.pins == 0) {
    ledger().pass(Rule::Nibble, at);
    return;
  }
  slip_ = Rule::Nibble;
  fail({Rule::Nibble, at,
        fmt::format(fmt::runtime(info(Rule::Nibble).broken), datasheet_name(at.pins)), ""});
}

void ByteOrder::check_wait(const Transfer& transfer) {
  const Time awake = controller(index_).awake_at();
  if (const std::optional<Time> power_on = setup().start.power_on;
      power_on && setup().start.kind == StartState::Kind::Cold) {
    Site at = site(transfer, transfer.start);
    at.follows.reset();
    // A recorded busy flag may have shown the chip to be awake sooner.
    const bool vouched = awake < *power_on + limits().time(Timing::PowerOn);
    if (*power_on == Time{} && !setup().sample_rate) at.because(Cause::StartsWithSupply);
    ledger().measure(Rule::PowerOn, vouched ? std::nullopt : power_on, at);
  }
  check_busy(transfer);
  const Time flag_low = std::max(transfer.ready_at, awake);
  if (polled_ && flag_low >= Time{} && transfer.start >= flag_low) {
    ledger().measure(Rule::BusyGuard, flag_low, site(transfer, transfer.start));
  }
}

void ByteOrder::check_busy(const Transfer& transfer) {
  if (transfer.busy_since == kLongAgo) return;
  const Timing timing = execution_time(running_);
  const Limit& limit = limits()[timing].value();
  const Site at = diagnose_busy(transfer, timing);
  // A recorded busy flag may have been low sooner.
  if (transfer.ready_at < transfer.busy_since + limit.value) return ledger().pass(Rule::Busy, at);
  const Outcome outcome = ledger().measure(Rule::Busy, transfer.busy_since, at, limit,
                                           too_soon_after(running_, at.cause));
  if (outcome != Outcome::Broken && !saw_ready_) check_slowest(transfer, timing);
}

void ByteOrder::check_slowest(const Transfer& transfer, Timing timing) {
  const std::optional<Limit>& limit = setup().corner.slowest[timing];
  if (!limit) return;
  Site at = site(transfer, transfer.start);
  if (timing == Timing::Clear) at.because(Cause::AfterClear);
  if (!at.follows) at.following(Rule::Busy);
  ledger().measure(Rule::SlowOscillator, transfer.busy_since, at, *limit,
                   too_soon_after(running_, at.cause));
}

Site ByteOrder::diagnose_busy(const Transfer& transfer, Timing timing) const {
  Site at = site(transfer, transfer.start);
  const Time waited = transfer.start - transfer.busy_since;
  if (slip_) return at.because(Cause::SlippedNibble).following(Rule::Nibble);
  if (eight_bits_on_four_wires(transfer) && 4 * waited < limits().time(Timing::Instruction)) {
    return at.because(Cause::BeforeFourBit);
  }
  if (timing == Timing::Clear) at.because(Cause::AfterClear);
  if (at.follows) return at;
  // A master that fights the module for DB cannot see the flag.
  if (polled_) return at.because(Cause::MisreadFlag).following(Rule::Contention);
  if (timing == Timing::Clear) return at;
  // Beside waits that are plainly too short, these two are no causes of their own.
  if (waited >= setup().corner.module.execution.time(timing) && waited < limits().time(timing)) {
    return at.because(Cause::SlowOscillator).following(Rule::Busy);
  }
  if (loading_cgram_) return at.because(Cause::CgramLoad).following(Rule::Busy);
  return at;
}

void ByteOrder::check_width(const Transfer& transfer) {
  if (!applies(Rule::BusWidth, setup().corner)) return;
  const Bus bus = setup().corner.bus;
  Site at{transfer.time, 0, index_};
  if (!has_enable(bus) && transfer.operation() == Operation::FunctionSet) {
    if ((transfer.byte & bit::kFunctionDl) != 0) return ledger().pass(Rule::BusWidth, at);
    const bool may_be_grove = lcd().i2c_address() == kGroveAddress;
    ledger().fail(
        Rule::BusWidth, at.because(Cause::WrongFunctionSet),
        fmt::format("function set {:02X}h clears DL, which must be 1 on a serial bus",
                    transfer.byte),
        other_width(transfer.byte) +
            (may_be_grove ? "; for a Grove module, which ignores DL, give --module AiP31068-16x2"
                          : ""));
  } else if (has_enable(bus) && transfer.operation() == Operation::FunctionSet) {
    const bool widens = (transfer.byte & bit::kFunctionDl) != 0;
    if (!widens) widened_by_.reset();
    if (widens && transfer.in_nibbles) widened_by_ = transfer.byte;
  } else if (has_enable(bus) && selects_data(transfer.access)) {
    // Instructions may come in 8-bit mode: that is how 4-bit mode is reached.
    if (!eight_bits_on_four_wires(transfer)) return ledger().pass(Rule::BusWidth, at);
    at.pins = kDbHighPins;
    if (widened_by_) at.because(Cause::WrongFunctionSet);
    ledger().fail(
        Rule::BusWidth, at.following(Rule::Nibble),
        "data came in 8-bit mode (DL is 1), but only the four wires DB7..DB4 are connected",
        widened_by_ ? other_width(*widened_by_) : "");
  }
}

void ByteOrder::fail_address(const Transfer& transfer, Site at) {
  const Address wanted{Ram::Ddram, static_cast<std::uint8_t>(transfer.byte & 0x7F)};
  const bool two_lines = transfer.before.two_lines;
  const bool needs_two_lines = exists(wanted.value, true);
  fail({Rule::Address, at.because(needs_two_lines ? Cause::OneLine : Cause::Plain),
        fmt::format("DDRAM address {:02X}h does not exist in {} mode; it is taken as {:02X}h",
                    wanted.value, two_lines ? "two-line" : "one-line",
                    landing(wanted, two_lines).value),
        needs_two_lines
            ? two_line_function_set(transfer.before)
            : "the rows start at instructions " + row_instructions(setup().corner.module)});
}

void ByteOrder::check_meaning(const Transfer& transfer) {
  const Site at = site(transfer, transfer.time);
  const Knowledge& known = controller(index_).known();
  if (transfer.operation() == Operation::DdramAddress && known.line_mode) {
    if (!exists(transfer.byte & 0x7F, transfer.before.two_lines)) return fail_address(transfer, at);
    ledger().pass(Rule::Address, at);
  } else if (transfer.access == Access::ReadData && known.address) {
    if (!transfer.before.data_stale) return ledger().pass(Rule::StaleRead, at);
    ledger().fail(Rule::StaleRead, at,
                  "data was read with no address set or cursor shift since the last write");
  }
}

}  // namespace lcdsim

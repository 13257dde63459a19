#include "models/ports/parallel_port.h"

namespace lcdsim {
namespace {

Access selected(const Pins& pins) {
  return access_of(pins[Pin::Rs] == Logic::High, pins[Pin::Rw] == Logic::High);
}

std::uint8_t joined(std::uint8_t first, std::uint8_t second) {
  return static_cast<std::uint8_t>((first & 0xF0) | second >> 4);
}

}  // namespace

ParallelPort::ParallelPort(const LcdSetup& setup, const StartState& start, Controller& controller,
                           int index)
    : controller_(&controller),
      index_(index),
      wired_(wired_db(setup.corner.bus)),
      bus_is_recorded_(setup.recorded && !has_backpack(setup.corner.bus)),
      joined_blind_(start.kind == StartState::Kind::MidStream),
      driver_(setup.corner.limits),
      recorded_chip_(setup.sample_rate.has_value()),
      pulse_(setup, start, index) {
  // A first half of 0 is the worst that a reset can leave: the usual next nibble makes it a home.
  if (!controller.registers().eight_bit && start.between_nibbles) first_half_ = Latched{};
}

std::optional<Transfer> ParallelPort::step(Time now, const Pins& before, const Pins& after) {
  using Step = EnablePulse::Step;
  const Step step = pulse_.step(now, before, after);
  if (step == Step::None) return std::nullopt;
  if (step == Step::Rise || step == Step::Within) {
    const Access access = selected(after);
    if (!is_read(access)) {
      driver_.end(now);
    } else if (step == Step::Rise || access != selected(before)) {
      begin_read(now, access);
    }
    return std::nullopt;
  }
  driver_.end(now);
  if (step == Step::Lost) return std::nullopt;

  const Latched pulse = latch(now, before);
  if (controller_->registers().eight_bit) return complete(pulse);
  if (!first_half_) {
    first_half_ = pulse;
    return std::nullopt;
  }
  std::optional<Transfer> transfer;
  if (first_half_->access || !joined_blind_) transfer = complete(pulse);
  first_half_.reset();
  return transfer;
}

std::uint8_t ParallelPort::lines() const {
  return static_cast<std::uint8_t>(controller_->registers().eight_bit ? wired_ : kDbHighPins);
}

void ParallelPort::begin_read(Time now, Access access) {
  if (!first_half_ || first_half_->access != access) {
    read_began_ = now;
    read_byte_ = controller_->output(now, access);
  }
  read_db_ = first_half_ ? static_cast<std::uint8_t>(read_byte_ << 4) : read_byte_;
  driver_.begin(now, read_db_, lines());
  observed_.reset();
}

ParallelPort::Latched ParallelPort::latch(Time now, const Pins& pins) {
  // The pull-ups make 1 of a line that floats or has no wire.
  const auto on_bus = static_cast<std::uint8_t>(~(pins.at(Logic::Low) & wired_));
  const Access access = selected(pins);
  if (!is_read(access)) return {now, access, on_bus, std::nullopt};
  const bool known = ((pins.at(Logic::X) | pins.at(Logic::Z)) & lines()) == 0;
  return {now, access, read_db_, bus_is_recorded_ && known ? on_bus : observed_};
}

Transfer ParallelPort::complete(const Latched& last) {
  Transfer transfer;
  transfer.start = transfer.time = last.fall;
  transfer.controller = index_;
  transfer.access = last.access.value_or(Access::WriteInstruction);
  transfer.byte = last.db;
  transfer.recorded = last.recorded;
  if (first_half_) {
    const Latched& first = *first_half_;
    transfer.in_nibbles = true;
    transfer.first_half = first.access;
    transfer.db_of_halves = {first.db, last.db};
    transfer.byte = joined(first.db, last.db);
    if (first.access) transfer.start = first.fall;
    transfer.recorded.reset();
    if (first.recorded && last.recorded && first.access == last.access) {
      transfer.recorded = joined(*first.recorded, *last.recorded);
    }
  }
  if (transfer.recorded) {
    transfer.comparable =
        recorded_chip_.weigh(*controller_, read_began_, transfer.access, *transfer.recorded);
    if (!first_half_) transfer.comparable &= lines();
  }
  return transfer;
}

}  // namespace lcdsim

// simavr's CPU, with its timing corrected, and the place where peripherals attach to it.
//
// simavr shows a peripheral the cycle in which an instruction began. Here a register is written at
// the instruction's end and read in the cycle of the access, and timers act in their own cycle.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "sim/firmware/link/chips.h"
#include "sim/firmware/simavr/call_stack.h"
#include "sim/firmware/simavr/host.h"
#include "sim/firmware/simavr/opcodes.h"
#include "sim/firmware/simavr/simavr_api.h"

namespace lcdsim::avr {

class Peripheral {
 public:
  Peripheral() = default;
  virtual ~Peripheral() = default;
  Peripheral(const Peripheral&) = delete;
  Peripheral& operator=(const Peripheral&) = delete;

  /// At power-up and after the watchdog, when the registers are 0 and no alarm is set.
  virtual void reset() = 0;
  virtual void after_write(std::uint16_t /*address*/) {}
};

class Core {
 public:
  Core(const Chip& chip, Host& host);
  Core(const Core&) = delete;
  Core& operator=(const Core&) = delete;

  avr_t* avr() const { return avr_; }
  /// A register or a byte of RAM, with no side effect.
  std::uint8_t& operator[](unsigned address) const { return avr_->data[address]; }
  bool is_set(avr_regbit_t bits) const { return avr_regbit_get(avr_, bits) != 0; }
  Opcode opcode_at(Address address) const;
  Cycle now() const { return avr_->cycle; }

  /// simavr's peripherals of one kind, such as "timer".
  template <typename Module>
  std::vector<Module*> modules(std::string_view kind) const {
    std::vector<Module*> found;
    for (avr_io_t* io = avr_->io_port; io != nullptr; io = io->next) {
      if (kind == io->kind) found.push_back(reinterpret_cast<Module*>(io));
    }
    return found;
  }

  /// They are told of writes in the order in which they were attached.
  void attach(Peripheral& peripheral) { peripherals_.push_back(&peripheral); }
  /// Each replaces what simavr does with a register.
  void on_write(std::uint16_t address, std::function<void(std::uint8_t)> write);
  void on_read(std::uint16_t address, std::function<std::uint8_t()> read);
  /// For registers in which writing 1 acts: sbi and cbi write only their own bit to those.
  std::uint8_t ones_written(std::uint8_t value) const;

  Origin origin() const { return {avr_->pc, calls_.calls()}; }
  /// Sends an event of now, unless it is the same as the last one sent this way.
  void note(Event::Kind kind, std::uint32_t value = 0);

  /// Counts whatever may keep a loop from repeating exactly, besides its own effect on the memory.
  std::uint64_t disturbances() const { return disturbances_; }
  void disturb() { ++disturbances_; }
  /// When a peripheral next acts, or kNever.
  Cycle next_alarm() const;
  /// It changes when an alarm is put off, as the watchdog's is by wdr.
  Cycle sum_of_alarms() const;
  bool is_running() const { return avr_->state == cpu_Running; }
  bool is_asleep() const { return avr_->state == cpu_Sleeping; }
  bool has_crashed() const { return has_crashed_; }

  void power_up();
  /// Runs at least one instruction, and stops by the first that ends `cycles` from now or later.
  void run(Cycle cycles);
  /// Lets time pass with no instruction run, to next_alarm() at most.
  void pass_to(Cycle cycle);

 private:
  struct Register {
    std::function<void(std::uint8_t)> write;
    std::function<std::uint8_t()> read;
  };

  void intercept(std::uint16_t address);
  void write(std::uint16_t address, std::uint8_t value);
  std::uint8_t read(std::uint16_t address);
  void catch_up(Cycle cycle);
  void run_one_carefully();
  void finish_instruction();
  void fall_asleep();
  void wake_up();
  void take_interrupt();
  void restart();
  Address jump_target(Address address) const;
  void crash(Event::Kind kind, std::uint32_t value = 0);
  void hear_log(std::string_view message);

  const Chip& chip_;
  Host& host_;
  avr_t* avr_;
  std::vector<Register> registers_;
  std::vector<Peripheral*> peripherals_;
  CallStack calls_;
  bool is_careful_ = false;  ///< Each instruction is looked at.
  bool has_crashed_ = false;
  std::uint64_t disturbances_ = 0;
  Event last_note_;
  std::vector<avr_cycle_timer_slot_t> stopped_alarms_;  ///< Of timers that sleep has stopped,
  Cycle stopped_at_ = 0;                                ///< and since when.
};

/// Calls a function in a given cycle. A reset cancels it.
class Alarm {
 public:
  Alarm(Core& core, std::function<void()> ring) : core_(core), ring_(std::move(ring)) {}
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;

  /// Replaces any earlier setting.
  void set(Cycle from_now) { avr_cycle_timer_register(core_.avr(), from_now, on_time, this); }
  void cancel() { avr_cycle_timer_cancel(core_.avr(), on_time, this); }

 private:
  static avr_cycle_count_t on_time(avr_t* /*avr*/, avr_cycle_count_t /*when*/, void* alarm) {
    static_cast<Alarm*>(alarm)->ring_();
    return 0;
  }

  Core& core_;
  std::function<void()> ring_;
};

}  // namespace lcdsim::avr

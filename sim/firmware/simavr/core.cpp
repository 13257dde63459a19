#include "sim/firmware/simavr/core.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <random>
#include <stdexcept>
#include <string>

namespace lcdsim::avr {
namespace {

constexpr std::uint16_t kFirstIoRegister = 0x20;
/// All that a pointer, or RAMPZ and Z, can reach. simavr goes beyond the chip's own memories.
constexpr std::size_t kDataSpace = 1 << 16;
constexpr std::size_t kProgramSpace = 1 << 24;

/// Pages that are never touched take no memory.
void widen(std::uint8_t*& memory, std::size_t size, std::size_t new_size) {
  auto* wider = static_cast<std::uint8_t*>(std::calloc(new_size, 1));
  if (wider == nullptr) throw std::bad_alloc();
  std::memcpy(wider, memory, size);
  std::free(memory);
  memory = wider;
}

/// simavr 1.6 takes an adiw or sbiw of 12 to 15 (modulo 16) for two words when it skips one.
bool is_skipped_wrongly(Opcode skip, Opcode next) {
  return skip.is_skip() && next.is(0xFE0C, 0x960C);
}

}  // namespace

Core::Core(const Chip& chip, Host& host)
    : chip_(chip), host_(host), avr_(avr_make_mcu_by_name(std::string(chip.name).c_str())) {
  if (avr_ == nullptr) throw std::runtime_error("this simavr has no " + std::string(chip.name));
  avr_init(avr_);
  avr_->frequency = host.start().hertz;
  avr_->custom.data = this;
  avr_global_logger_set([](avr_t* avr, int level, const char* format, va_list /*values*/) {
    if (avr != nullptr && level == LOG_ERROR)
      static_cast<Core*>(avr->custom.data)->hear_log(format);
  });

  widen(avr_->data, avr_->ramend + 1U, kDataSpace);
  widen(avr_->flash, avr_->flashend + 1, kProgramSpace);
  std::copy(host.flash().begin(), host.flash().end(), avr_->flash);
  std::vector<std::uint8_t> eeprom = host.eeprom();
  avr_eeprom_desc_t contents{eeprom.data(), 0, static_cast<std::uint32_t>(eeprom.size())};
  if (!eeprom.empty()) avr_ioctl(avr_, AVR_IOCTL_EEPROM_SET, &contents);

  is_careful_ = host.start().follows_calls;
  for (Address at = 0; at + 2 < host.flash().size(); at += 2) {
    is_careful_ = is_careful_ || is_skipped_wrongly(opcode_at(at), opcode_at(at + 2));
  }

  registers_.resize(std::min<std::size_t>(avr_->ioend + 1U, kFirstIoRegister + MAX_IOs - 1));
  for (std::size_t address = kFirstIoRegister; address < registers_.size(); ++address) {
    const bool is_cpus_own = address == R_SPL || address == R_SPH || address == R_SREG;
    if (!is_cpus_own) intercept(static_cast<std::uint16_t>(address));
  }
}

Opcode Core::opcode_at(Address address) const {
  const std::uint8_t* const bytes = avr_->flash + (address & avr_->flashend);
  return {static_cast<std::uint16_t>(bytes[0] | bytes[1] << 8)};
}

// ---- Registers ----

void Core::intercept(std::uint16_t address) {
  auto& io = avr_->io[AVR_DATA_TO_IO(address)];
  registers_[address].write = [this, address, simavrs = io.w](std::uint8_t value) {
    if (simavrs.c == nullptr) {
      avr_->data[address] = value;
      return;
    }
    disturb();
    simavrs.c(avr_, address, value, simavrs.param);
  };
  io.w.param = this;
  io.w.c = [](avr_t* /*avr*/, avr_io_addr_t at, std::uint8_t value, void* core) {
    static_cast<Core*>(core)->write(at, value);
  };
  if (io.r.c == nullptr) return;
  on_read(address, [this, address, simavrs = io.r] {
    disturb();
    return simavrs.c(avr_, address, simavrs.param);
  });
}

void Core::on_write(std::uint16_t address, std::function<void(std::uint8_t)> write) {
  registers_.at(address).write = std::move(write);
}

void Core::on_read(std::uint16_t address, std::function<std::uint8_t()> read) {
  registers_.at(address).read = std::move(read);
  auto& io = avr_->io[AVR_DATA_TO_IO(address)];
  io.r.param = this;
  io.r.c = [](avr_t* /*avr*/, avr_io_addr_t at, void* core) {
    return static_cast<Core*>(core)->read(at);
  };
}

// out takes one cycle; sbi, cbi, st, std and sts take two.
void Core::write(std::uint16_t address, std::uint8_t value) {
  const std::uint16_t stack_pointer = _avr_sp_get(avr_);
  if (address == stack_pointer) crash(Event::Kind::StackOverflow);
  if (has_crashed_) return;
  const Cycle begin = now();
  const Cycle end = begin + (opcode_at(avr_->pc).is_out() ? 1 : 2);
  catch_up(end - 1);
  avr_->cycle = end;
  registers_[address].write(value);
  for (Peripheral* peripheral : peripherals_) peripheral->after_write(address);
  avr_->cycle = begin;
  avr_->run_cycle_count = 1;
}

// ld, ldd and lds reach the register in their second cycle.
std::uint8_t Core::read(std::uint16_t address) {
  const Opcode opcode = opcode_at(avr_->pc);
  const Cycle begin = now();
  catch_up(opcode.is_in() || opcode.is_on_io_bit() ? begin : begin + 1);
  const std::uint8_t value = registers_[address].read();
  avr_->cycle = begin;
  return value;
}

std::uint8_t Core::ones_written(std::uint8_t value) const {
  const Opcode opcode = opcode_at(avr_->pc);
  if (opcode.is_sbi()) return opcode.io_bit_mask();
  return opcode.is_cbi() ? 0 : value;
}

// ---- Time ----

Cycle Core::next_alarm() const {
  const avr_cycle_timer_slot_t* const first = avr_->cycle_timers.timer;
  return first != nullptr ? first->when : kNever;
}

Cycle Core::sum_of_alarms() const {
  Cycle sum = 0;
  for (const auto* slot = avr_->cycle_timers.timer; slot != nullptr; slot = slot->next)
    sum += slot->when;
  return sum;
}

void Core::catch_up(Cycle cycle) {
  while (next_alarm() <= cycle) {
    avr_->cycle = next_alarm();
    avr_cycle_timer_process(avr_);
    disturb();
  }
  avr_->cycle = cycle;
}

void Core::power_up() {
  if (const std::uint32_t seed = host_.start().seed; seed != 0) {
    std::mt19937 random(seed);
    for (unsigned address = 0; address <= avr_->ramend; ++address) {
      const bool is_io = address >= kFirstIoRegister && address <= avr_->ioend;
      if (!is_io) avr_->data[address] = static_cast<std::uint8_t>(random());
    }
  }
  for (Peripheral* peripheral : peripherals_) peripheral->reset();
}

// avr_run_one() goes on for run_cycle_count cycles, or until an interrupt or a sleep is due.
void Core::run(Cycle cycles) {
  const Address begin = avr_->pc;
  if (is_careful_) {
    avr_->run_cycle_count = 1;
    run_one_carefully();
  } else {
    avr_->run_cycle_count = std::min(cycles, next_alarm() - now());
    avr_->pc = avr_run_one(avr_);
  }
  if (avr_->pc >= host_.flash().size() || avr_->state == cpu_Crashed) {
    avr_->pc = begin;
    crash(Event::Kind::LeftProgram);
  }
  if (is_asleep()) fall_asleep();
  finish_instruction();
}

void Core::run_one_carefully() {
  const Address address = avr_->pc;
  const Opcode opcode = opcode_at(address);
  avr_->pc = avr_run_one(avr_);
  if (avr_->pc == address + 6 && is_skipped_wrongly(opcode, opcode_at(address + 2))) {
    avr_->pc -= 2;
    avr_->cycle -= 1;
  }
  if (!host_.start().follows_calls) return;
  if (opcode.is_call()) calls_.enter(address, _avr_sp_get(avr_));
  if (opcode.is_return()) calls_.leave(_avr_sp_get(avr_));
}

void Core::pass_to(Cycle cycle) {
  const bool was_asleep = is_asleep();
  catch_up(cycle);
  if (was_asleep && !is_asleep()) wake_up();
  finish_instruction();
}

void Core::finish_instruction() {
  if (has_crashed_) return;
  catch_up(now());
  // This is how simavr's watchdog asks for a reset.
  if (avr_->run != avr_callback_run_raw) restart();
  if (avr_->interrupt_state != 0) take_interrupt();
}

// ---- Sleep, interrupts and resets ----

// simavr sleeps without SE, and keeps the timers running in every mode.
void Core::fall_asleep() {
  const SleepControl& control = chip_.family.sleep;
  if ((avr_->data[control.address] & control.enable) == 0) avr_->state = cpu_Running;
  if (!is_asleep() || (avr_->data[control.address] & control.mode) == 0) return;

  stopped_at_ = now();
  for (avr_timer_t* timer : modules<avr_timer_t>("timer")) {
    if (is_set(timer->as2)) continue;  // It has a crystal of its own.
    for (const auto* slot = avr_->cycle_timers.timer; slot != nullptr; slot = slot->next) {
      if (slot->param == timer) stopped_alarms_.push_back(*slot);
    }
  }
  for (const auto& slot : stopped_alarms_) avr_cycle_timer_cancel(avr_, slot.timer, slot.param);
}

// Waking takes as long again as entering an interrupt. The oscillator's start-up is left out.
void Core::wake_up() {
  const avr_timer_t* last = nullptr;
  for (const auto& slot : stopped_alarms_) {
    auto* timer = static_cast<avr_timer_t*>(slot.param);
    if (timer != last) timer->tov_base += now() - stopped_at_;
    last = timer;
    avr_cycle_timer_register(avr_, std::max(slot.when, stopped_at_) - stopped_at_, slot.timer,
                             timer);
  }
  stopped_alarms_.clear();
  catch_up(now() + 2 + avr_->address_size);
}

// One instruction runs after sei or reti, where simavr runs two. Entering takes four cycles, or
// five with a three-byte return address, where simavr takes none.
void Core::take_interrupt() {
  if (avr_->sreg[S_I] == 0) return;
  const Address interrupted = avr_->pc;
  if (avr_->interrupt_state < 0) avr_service_interrupts(avr_);
  while (avr_->interrupt_state > 0) avr_service_interrupts(avr_);
  if (avr_->sreg[S_I] != 0) return;

  disturb();
  // avr-libc sends an interrupt without a handler to __bad_interrupt, which jumps to 0.
  if (jump_target(jump_target(avr_->pc)) == 0) {
    const std::uint32_t number = avr_->pc / avr_->vector_size;
    avr_->pc = interrupted;
    return crash(Event::Kind::NoHandler, number);
  }
  if (host_.start().follows_calls) calls_.enter(interrupted, _avr_sp_get(avr_));
  catch_up(now() + 2 + avr_->address_size);
}

/// The address itself if it holds no jump.
Address Core::jump_target(Address address) const {
  const Opcode opcode = opcode_at(address);
  if (opcode.is_jmp()) return ((opcode.word & 1U) << 16 | opcode_at(address + 2).word) * 2;
  if (!opcode.is_rjmp()) return address;
  return (address + static_cast<Address>(2 + 2 * opcode.rjmp_distance())) & avr_->flashend;
}

void Core::restart() {
  Event event{is_asleep() ? Event::Kind::WatchdogWakeUp : Event::Kind::WatchdogReset};
  event.cycle = now();
  host_.report(event, origin());
  avr_->run(avr_);
  calls_.clear();
  stopped_alarms_.clear();
  for (Peripheral* peripheral : peripherals_) peripheral->reset();
}

// ---- Reports ----

void Core::note(Event::Kind kind, std::uint32_t value) {
  if (kind == last_note_.kind && value == last_note_.value) return;
  last_note_.kind = kind;
  last_note_.value = value;
  last_note_.cycle = now();
  host_.report(last_note_, origin());
}

void Core::crash(Event::Kind kind, std::uint32_t value) {
  if (!has_crashed_) note(kind, value);
  has_crashed_ = true;
  avr_->state = cpu_Crashed;
}

// simavr tells of these only in its log, and goes on after a bad opcode.
void Core::hear_log(std::string_view message) {
  const auto says = [&](std::string_view words) { return message.find(words) != message.npos; };
  if (says("Invalid Opcode")) crash(Event::Kind::BadOpcode);
  if (says("out of ram")) crash(Event::Kind::BadAddress);
}

}  // namespace lcdsim::avr

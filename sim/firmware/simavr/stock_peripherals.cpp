#include "sim/firmware/simavr/stock_peripherals.h"

namespace lcdsim::avr {
namespace {

// CLKPR
constexpr std::uint8_t kChangeEnable = 0x80, kDivisor = 0x0F;

/// simavr gives the ATtiny85's Timer 1 no width, and only the first of its 15 prescalers.
void complete_tiny_timer(avr_timer_t& timer) {
  timer.wgm_op[0].kind = avr_timer_wgm_normal;
  timer.wgm_op[0].size = 8;
  for (std::uint8_t choice = 1; choice < 16; ++choice) timer.cs_div[choice] = choice - 1;
}

/// simavr lacks most phase-correct modes with a fixed TOP, and then overflows on every tick.
/// Arduino starts its spare timers in one.
void add_phase_correct_modes(avr_timer_t& timer) {
  const unsigned modes = timer.r_tcnth != 0 ? 3 : 1;
  for (unsigned mode = 1; mode <= modes; ++mode) {
    timer.wgm_op[mode].kind = avr_timer_wgm_fc_pwm;
    timer.wgm_op[mode].size = (7 + mode) & 0xFF;
  }
}

/// In those modes simavr counts only up to TOP. The way down makes the period 2 * TOP ticks.
void count_both_ways(avr_timer_t& timer) {
  const std::uint32_t top = (1U << timer.mode.size) - 1;
  const bool is_running = timer.cs_div_value != 0;
  if (!is_running || timer.wgm_op_mode_kind != avr_timer_wgm_fc_pwm ||
      timer.wgm_op_mode_size != top)
    return;
  timer.wgm_op_mode_size = 2 * top - 1;
  // Any control call has it plan its alarms again.
  timer.io.ioctl(&timer.io, static_cast<std::uint32_t>(AVR_IOCTL_TIMER_SET_TRACE(timer.name)),
                 &timer.trace);
}

}  // namespace

StockPeripherals::StockPeripherals(Core& core, Ports& ports, Host& host, const Family& family)
    : core_(core), ports_(ports), host_(host), family_(family), matters_(core.avr()->ioend + 1U) {
  for (avr_timer_t* timer : core.modules<avr_timer_t>("timer")) adopt_timer(*timer);
  timer_flags_ = flags_;
  for (auto& line : core.modules<avr_extint_t>("extint").at(0)->eint) adopt_flag(line.vector);
  for (avr_ioport_t* port : core.modules<avr_ioport_t>("port")) adopt_flag(port->pcint);
  adopt_uarts();
  adopt_watchdog();

  for (const Output& output : outputs_) matters_.at(output.when.reg) = true;
  for (const avr_int_vector_t* flag : timer_flags_) matters_.at(flag->enable.reg) = true;
  if (family.clock_prescaler == 0) return;
  core.on_write(family.clock_prescaler, [this](std::uint8_t value) {
    if ((value & kChangeEnable) != 0) return;
    core_[family_.clock_prescaler] = value;
    core_.note(Event::Kind::DividedClock, 1U << (value & kDivisor));
  });
}

void StockPeripherals::adopt_timer(avr_timer_t& timer) {
  if (family_.usi && timer.name == '1') complete_tiny_timer(timer);
  timers_.push_back(&timer);
  add_phase_correct_modes(timer);
  for (const avr_regbit_t control : {timer.wgm[0], timer.cs[0]}) matters_.at(control.reg) = true;
  adopt_flag(timer.overflow);
  adopt_flag(timer.icr);
  for (avr_timer_comp_t& compare : timer.comp) {
    adopt_flag(compare.interrupt);
    if (const auto pin = ports_.pin_of(compare.com_pin)) outputs_.push_back({compare.com, *pin});
    compare.com_pin = {};  // simavr would write the waveform into PORTx.
  }
  for (int compare = 0; compare < AVR_TIMER_COMP_COUNT; ++compare) {
    for (const avr_ioport_t* port : core_.modules<avr_ioport_t>("port")) {
      for (int bit = 0; bit < 8; ++bit) {
        avr_unconnect_irq(timer.io.irq + TIMER_IRQ_OUT_COMP + compare, port->io.irq + bit);
      }
    }
  }
}

// Writing 1 clears a flag. simavr clears all of a timer's on any write, and sets the others.
void StockPeripherals::adopt_flag(avr_int_vector_t& vector) {
  if (vector.vector == 0 || vector.raised.reg == 0) return;
  flags_.push_back(&vector);
  const std::uint16_t address = vector.raised.reg;
  core_.on_write(address, [this, address](std::uint8_t value) {
    for (avr_int_vector_t* flag : flags_) {
      const bool is_cleared = (core_.ones_written(value) >> flag->raised.bit & 1) != 0;
      if (flag->raised.reg == address && is_cleared) avr_clear_interrupt(core_.avr(), flag);
    }
  });
}

void StockPeripherals::adopt_uarts() {
  for (avr_uart_t* uart : core_.modules<avr_uart_t>("uart")) {
    uart->flags = 0;  // It neither prints nor sleeps.
    if (uart_ == nullptr || uart->name < uart_->name) uart_ = uart;
    // The status changes only with an alarm, so a loop that polls it can be skipped.
    core_.on_read(uart->r_ucsra, [this, uart] { return core_[uart->r_ucsra]; });
    const auto relay = [](avr_irq_t* /*irq*/, std::uint32_t byte, void* self) {
      auto& stock = *static_cast<StockPeripherals*>(self);
      Event event{Event::Kind::Serial};
      event.value = byte;
      event.cycle = stock.core_.now();
      stock.host_.report(event, {});
    };
    avr_irq_register_notify(uart->io.irq + UART_IRQ_OUTPUT, relay, this);
  }
  if (family_.uart) outputs_.push_back({uart_->txen, family_.uart->txd});
}

// simavr clears WDIE on entering the handler. The chip does so only if WDE is set.
void StockPeripherals::adopt_watchdog() {
  avr_watchdog_t* const watchdog = core_.modules<avr_watchdog_t>("watchdog").at(0);
  if (watchdog->watchdog.vector == 0) return;
  const auto keep_enabled = [](avr_irq_t* /*irq*/, std::uint32_t is_running, void* module) {
    auto& dog = *static_cast<avr_watchdog_t*>(module);
    // It is the flag, cleared next, that simavr takes as its cue.
    if (is_running != 0 && avr_regbit_get(dog.io.avr, dog.wde) == 0) {
      avr_regbit_clear(dog.io.avr, dog.watchdog.raised);
    }
  };
  avr_irq_register_notify(watchdog->watchdog.irq + AVR_INT_IRQ_RUNNING, keep_enabled, watchdog);
}

void StockPeripherals::reset() {
  // simavr turns the transmitters on by itself.
  for (avr_uart_t* uart : core_.modules<avr_uart_t>("uart")) {
    avr_regbit_clear(core_.avr(), uart->txen);
  }
  take_pins();
}

void StockPeripherals::after_write(std::uint16_t address) {
  if (!matters_[address]) return;
  take_pins();
  for (avr_timer_t* timer : timers_) count_both_ways(*timer);
  // simavr misses an interrupt that is enabled after its flag was set.
  for (avr_int_vector_t* flag : timer_flags_) {
    if (flag->enable.reg == address && core_.is_set(flag->enable) && core_.is_set(flag->raised)) {
      avr_raise_interrupt(core_.avr(), flag);
    }
  }
}

void StockPeripherals::take_pins() {
  PortMasks unknown{};
  for (const Output& output : outputs_) {
    if (core_.is_set(output.when)) unknown.at(output.pin.port) |= output.pin.mask();
  }
  ports_.set_unknown(unknown);
  if (!family_.uart) return;
  ports_.override_pin(family_.uart->txd, core_.is_set(uart_->txen) ? Override{true} : Override{});
  ports_.override_pin(family_.uart->rxd, core_.is_set(uart_->rxen) ? Override{false} : Override{});
}

}  // namespace lcdsim::avr

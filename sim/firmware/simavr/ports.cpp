#include "sim/firmware/simavr/ports.h"

#include <algorithm>

namespace lcdsim::avr {
namespace {

constexpr std::array<std::uint8_t, 8> kBitMasks = {1, 2, 4, 8, 16, 32, 64, 128};

/// `chosen` where `mask` has a 1, and `other` elsewhere.
std::uint8_t blend(unsigned mask, unsigned chosen, unsigned other) {
  return static_cast<std::uint8_t>((chosen & mask) | (other & ~mask));
}

void set_bits(std::uint8_t& byte, std::uint8_t mask, bool on) {
  byte = blend(mask, on ? mask : 0, byte);
}

}  // namespace

std::uint8_t Ports::Port::levels(const Drive& under) const {
  return blend(heard & ~unsigned{under.driven}, heard_high, under.high);
}

Ports::Ports(Core& core, Host& host, const Family& family)
    : core_(core),
      host_(host),
      external_(core.modules<avr_extint_t>("extint").at(0)),
      input_alarm_(core, [this] { take_inputs(); }) {
  for (avr_ioport_t* module : core.modules<avr_ioport_t>("port")) add(*module, family.toggles_pins);
  for (const auto& line : external_->eint) {
    if (line.port_ioctl == 0) continue;
    const Port& port = ports_.at((line.port_ioctl & 0xFF) - 'A');
    listeners_.push_back({line.vector.enable, &port, &kBitMasks.at(line.port_pin)});
  }
  for (const Listener& listener : listeners_) enables_.set(listener.enable.reg);
  host.on_input = [this](const Input& input) { expect(input); };
}

void Ports::add(avr_ioport_t& module, bool toggles) {
  const auto index = static_cast<std::uint8_t>(module.name - 'A');
  Port& port = ports_.at(index);
  port.module = &module;
  port.index = index;
  present_.push_back(&port);
  if (module.r_pcint != 0)
    listeners_.push_back({module.pcint.enable, &port, &core_[module.r_pcint]});

  for (const std::uint16_t address : {module.r_port, module.r_ddr}) {
    core_.on_write(address, [this, address](std::uint8_t value) { core_[address] = value; });
  }
  core_.on_write(module.r_pin, [this, &module, toggles](std::uint8_t value) {
    if (toggles) core_[module.r_port] ^= core_.ones_written(value);
  });
  core_.on_read(module.r_pin, [this, &port] { return sample(port, 0xFF); });
}

void Ports::reset() {
  find_listeners();
  // simavr forgets its alarms and its PINx.
  take_inputs();
  for (Port* port : present_) core_[port->module->r_pin] = port->raised;
  publish(core_.origin());
}

// ---- Outputs ----

void Ports::override_pin(PortPin pin, const Override& by) {
  Port& port = ports_[pin.port];
  set_bits(port.own_direction, pin.mask(), by.drives.has_value());
  set_bits(port.direction, pin.mask(), by.drives.value_or(false));
  set_bits(port.own_level, pin.mask(), by.high.has_value());
  set_bits(port.level, pin.mask(), by.high.value_or(false));
}

void Ports::set_unknown(const PortMasks& pins) {
  for (Port* port : present_) port->unknown = pins[port->index];
}

bool Ports::is_output(PortPin pin) const {
  return (core_[ports_[pin.port].module->r_ddr] & pin.mask()) != 0;
}

bool Ports::is_set(PortPin pin) const {
  return (core_[ports_[pin.port].module->r_port] & pin.mask()) != 0;
}

std::optional<PortPin> Ports::pin_of(avr_regbit_t bit) const {
  for (const Port* port : present_) {
    if (port->module->r_port == bit.reg) return PortPin{port->index, std::uint8_t(bit.bit)};
  }
  return {};
}

Ports::Drive Ports::drive_of(const Port& port) const {
  const std::uint8_t driven = blend(port.own_direction, port.direction, core_[port.module->r_ddr]);
  const std::uint8_t high = blend(port.own_level, port.level, core_[port.module->r_port]);
  return {driven, high, static_cast<std::uint8_t>(port.unknown & driven)};
}

bool Ports::is_stale(const Port& port) const {
  const Drive drive = drive_of(port);
  return drive.driven != port.drive.driven || drive.high != port.drive.high ||
         drive.unknown != port.drive.unknown;
}

void Ports::after_write(std::uint16_t address) {
  if (enables_[address]) find_listeners();
  for (Port* port : present_) {
    if (is_stale(*port)) publish(*port, core_.origin());
  }
}

void Ports::publish(const Origin& origin) {
  for (Port* port : present_) {
    if (is_stale(*port)) publish(*port, origin);
  }
}

void Ports::publish(Port& port, const Origin& origin) {
  const auto event_of = [&](const Drive& drive) {
    Event event{Event::Kind::Pins, port.index};
    event.ones = static_cast<std::uint8_t>((drive.high & drive.driven) | drive.unknown);
    event.unknown = static_cast<std::uint8_t>(~drive.driven | drive.unknown);
    event.cycle = core_.now();
    return event;
  };
  const Event before = event_of(port.drive);
  if (port.changed_at != core_.now()) port.earlier = port.drive;
  port.changed_at = core_.now();
  port.drive = drive_of(port);
  core_.disturb();
  raise_interrupts(port);

  const Event after = event_of(port.drive);
  const int changed = (before.ones ^ after.ones) | (before.unknown ^ after.unknown);
  if (changed != 0) host_.report(after, origin);
  if ((changed & host_.watched()[port.index]) != 0) host_.unsettle_after(core_.now());
}

// ---- Inputs ----

std::uint8_t Ports::sample(Port& port, std::uint8_t mask) {
  const Drive& drive = port.changed_at == core_.now() ? port.earlier : port.drive;
  if ((mask & ~drive.driven & host_.watched()[port.index]) != 0) {
    ++watched_samples_;
    host_.await_inputs(core_.now());
  }
  return port.levels(drive) & mask;
}

void Ports::find_listeners() {
  const auto is_enabled = [&](const Listener& listener) { return core_.is_set(listener.enable); };
  has_listener_ = std::any_of(listeners_.begin(), listeners_.end(), is_enabled);
  // While an INTn pin is low, simavr would look at it in every cycle, even with INTn off.
  for (auto& line : external_->eint) line.strict_lvl_trig = core_.is_set(line.vector.enable);
}

bool Ports::is_any_listener_watched() const {
  return std::any_of(listeners_.begin(), listeners_.end(), [&](const Listener& listener) {
    if (!core_.is_set(listener.enable)) return false;
    const Port& port = *listener.port;
    return (*listener.mask & ~port.drive.driven & host_.watched()[port.index]) != 0;
  });
}

bool Ports::has_just_changed() const {
  return std::any_of(present_.begin(), present_.end(),
                     [&](const Port* port) { return port->changed_at == core_.now(); });
}

void Ports::expect(const Input& input) {
  const auto is_before = [](const Input& one, const Input& other) { return one.from < other.from; };
  inputs_.insert(std::upper_bound(inputs_.begin(), inputs_.end(), input, is_before), input);
  take_inputs();
}

void Ports::take_inputs() {
  core_.disturb();
  for (; !inputs_.empty() && inputs_.front().from <= core_.now(); inputs_.pop_front()) {
    const Input& input = inputs_.front();
    Port& port = ports_.at(input.pin.port);
    set_bits(port.heard, input.pin.mask(), true);
    set_bits(port.heard_high, input.pin.mask(), input.high);
    raise_interrupts(port);
  }
  if (!inputs_.empty()) input_alarm_.set(inputs_.front().from - core_.now());
}

/// simavr's pin-change and external interrupts, input capture and counters hear the pins this way.
void Ports::raise_interrupts(Port& port) {
  const std::uint8_t levels = port.levels(port.drive);
  for (unsigned changed = levels ^ port.raised; changed != 0; changed &= changed - 1) {
    const int bit = __builtin_ctz(changed);
    avr_raise_irq(port.module->io.irq + bit, levels >> bit & 1U);
  }
  port.raised = levels;
}

}  // namespace lcdsim::avr

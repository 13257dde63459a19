#include "sim/discovery/names/reading.h"

#include <algorithm>

#include "models/base/text.h"

namespace lcdsim::discovery {

std::vector<Role> Reading::needs() const {
  switch (protocol) {
    case Protocol::I2c: return {Role::Scl, Role::Sda};
    case Protocol::Spi: return {Role::Scl, Role::Sda, Role::Rs};
    case Protocol::Parallel: break;
  }
  return {Role::E, Role::Rs, Role::Db};
}

bool Reading::open() const {
  return std::any_of(pools.begin(), pools.end(), [](const Pool& pool) { return pool.open; });
}

int Reading::open_needs() const {
  const std::vector<Role> roles = needs();
  return static_cast<int>(
      std::count_if(roles.begin(), roles.end(), [&](Role role) { return (*this)[role].open; }));
}

bool Reading::settled() const {
  return !open() && std::all_of(pools.begin(), pools.end(),
                                [](const Pool& pool) { return pool.named.size() <= 1; });
}

std::optional<Wiring> Reading::likeliest() const {
  for (const Role role : needs()) {
    if ((*this)[role].named.empty()) return std::nullopt;
  }
  Wiring wiring;
  wiring.bus = protocol == Protocol::Spi ? Bus::Spi : Bus::Pcf8574;
  for (std::size_t role = 0; role < kRoleCount; ++role) {
    const std::vector<Choice>& named = pools.at(role).named;
    if (!named.empty()) wire_up(wiring, static_cast<Role>(role), named.front().lines);
  }
  return wiring;
}

Reading reading_of(const Wiring& wiring) {
  Reading reading;
  reading.protocol = protocol_of(wiring.bus);
  for (const Pin pin : kEveryPin) {
    if (!wiring[pin].wired()) continue;
    Role role = pin == Pin::E2 ? Role::E : Role::Db;
    for (std::size_t other = 0; other < kRoleCount; ++other) {
      if (pin_of(static_cast<Role>(other)) == pin) role = static_cast<Role>(other);
    }
    reading[role].named.resize(1);
    reading[role].named.front().lines.push_back(wiring[pin]);
  }
  return reading;
}

Protocol protocol_of(Bus bus) {
  if (is_i2c(bus)) return Protocol::I2c;
  return bus == Bus::Spi ? Protocol::Spi : Protocol::Parallel;
}

Pin pin_of(Role role) {
  constexpr std::array<Pin, kRoleCount> kPins = {Pin::E,   Pin::Rs,  Pin::Rw, Pin::Db7,
                                                 Pin::Scl, Pin::Sda, Pin::Csb};
  return kPins.at(static_cast<std::size_t>(role));
}

void wire_up(Wiring& wiring, Role role, const Lines& lines) {
  auto first = static_cast<std::size_t>(pin_of(role));
  if (role == Role::Db) {
    wiring.bus = lines.size() == 8 ? Bus::Parallel8 : Bus::Parallel4;
    first = 8 - lines.size();
  }
  for (const Connection& line : lines) wiring.pins.at(first++) = line;
}

bool is_inside(std::string_view inner, std::string_view outer) {
  return inner.size() > outer.size() && starts_with(inner, outer) &&
         (outer.empty() || inner[outer.size()] == '.');
}

}  // namespace lcdsim::discovery

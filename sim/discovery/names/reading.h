#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/discovery/names/pin_name.h"
#include "sim/discovery/wiring.h"

namespace lcdsim::discovery {

using Lines = std::vector<Connection>;

/// One way to fill a role: a line, the lines of DB from the lowest up, or E and E2.
struct Choice {
  Lines lines;
  Trust trust = Trust::Hint;
  double favour = 0;  ///< What its name adds to the evidence of the traffic, in bits.
};

/// The ways to fill a role.
struct Pool {
  std::vector<Choice> named;  ///< The likeliest first.
  /// Any other line may fill it too. A pool with a trusted name is never open, or a design whose
  /// own E is broken could pass on some other strobe.
  bool open = false;
};

enum class Protocol : std::uint8_t { Parallel, I2c, Spi };

/// One module's pins, as far as flags and names give them.
struct Reading {
  Protocol protocol = Protocol::Parallel;
  std::array<Pool, kRoleCount> pools;
  std::string scope;
  int quality = 0;      ///< How much the names say.
  bool marked = false;  ///< They say "LCD".
  bool chosen = false;  ///< It is in the scope and family of a --pin.

  Pool& operator[](Role role) { return pools.at(static_cast<std::size_t>(role)); }
  const Pool& operator[](Role role) const { return pools.at(static_cast<std::size_t>(role)); }

  /// The roles that the protocol cannot do without.
  std::vector<Role> needs() const;
  bool open() const;
  /// How many of the needed roles have no trusted name.
  int open_needs() const;
  /// Whether there is one way to fill each role.
  bool settled() const;
  /// Each role's likeliest choice, if every needed role has one.
  std::optional<Wiring> likeliest() const;
};

/// The reading that allows `wiring` and no other.
Reading reading_of(const Wiring& wiring);
Protocol protocol_of(Bus bus);
/// A role's pin; for DB, the line that every wiring has.
Pin pin_of(Role role);
/// Puts a choice's lines on their pins. DB sets the width of the bus.
void wire_up(Wiring& wiring, Role role, const Lines& lines);
/// Whether `inner` is a scope below `outer`.
bool is_inside(std::string_view inner, std::string_view outer);

}  // namespace lcdsim::discovery

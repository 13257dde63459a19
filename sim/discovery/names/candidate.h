// Step 2, names: the sets of signals that may be a module's pins, as far as flags and names tell.
#pragma once

#include "sim/discovery/flags/given.h"
#include "sim/discovery/names/pin_name.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {

/// One way to fill a role: a line, the lines of DB from the lowest up, or E and E2.
struct Option {
  Lines lines;
  Trust trust = Trust::Hint;
  double bonus = 0;  ///< What its name adds to the score of the traffic.

  Wire first() const { return lines.front().main(); }
};

/// The ways to fill a role.
struct Options {
  std::vector<Option> named;  ///< The likeliest first.
  /// Any other line may fill it too. A role with a trusted name is never open, or a design whose
  /// own E is broken could pass on some other strobe.
  bool open = false;

  bool settled() const { return !open && named.size() <= 1; }
};

/// One module's pins.
struct Candidate {
  Link link = Link::Parallel;
  std::array<Options, kPinCount> roles;
  std::string scope;
  /// The name of its RS, or on I2C its SDA. That is least like the name of anything else, so the
  /// other names are weighed beside it.
  PinName anchor;
  int name_score = 0;              ///< How much the names say.
  bool says_lcd = false;           ///< A pin other than DB does.
  bool beside_flag = false;        ///< It is in the scope and family of a given pin.
  bool is_shift_register = false;  ///< It is on SPI, and flags say that it has no RS.

  Options& operator[](Role role) { return roles.at(static_cast<std::size_t>(role)); }
  const Options& operator[](Role role) const { return roles.at(static_cast<std::size_t>(role)); }

  /// The roles that the link cannot do without.
  std::vector<Role> needs() const {
    if (link == Link::I2c) return {Pin::Scl, Pin::Sda};
    if (link == Link::Spi) return {Pin::Scl, Pin::Sda, is_shift_register ? Pin::Csb : Pin::Rs};
    return {Pin::E, Pin::Rs, kDb};
  }
  /// How many of those have no trusted name.
  std::size_t open_needs() const {
    return count_where(needs(), [&](Role role) { return (*this)[role].open; });
  }
  bool open() const { return any_of(roles, std::mem_fn(&Options::open)); }
  /// Whether there is only one way to fill each role.
  bool settled() const { return all_of(roles, std::mem_fn(&Options::settled)); }
  /// Each role's likeliest option, if every needed role has one. Its bus is the link's first.
  std::optional<Wiring> likeliest() const;
};

/// Makes a candidate from each RS or SDA that has a name, and drops those that names rule out.
/// The likeliest first; never none. Throws Error if the given pins are of no one bus.
std::vector<Candidate> find_candidates(const Signals& signals, const GivenPins& given,
                                       std::optional<Bus> bus);

/// Puts an option's lines on their pins. DB sets the width of the bus.
void wire_up(Wiring& wiring, Role role, const Lines& lines);

}  // namespace lcdsim::discovery

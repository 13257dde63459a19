#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sim/discovery/discovery.h"
#include "sim/discovery/given_pins.h"
#include "sim/discovery/traffic/survey.h"

namespace lcdsim::discovery {

/// Finds the module's pins among the signals of a design or a recording: by flags, then by names,
/// then by what the lines that are left do.
class Finder {
 public:
  /// Throws Error for a bad flag.
  Finder(const Signals& signals, const DiscoveryRequest& request);

  /// The same search with no regard to names or --pin, which is good only for advice.
  Finder nameless() const;

  /// A search that knows its answer, and so only measures the traffic on `wiring`.
  Finder fixed_on(const Wiring& wiring) const;

  /// The wiring, if flags and names leave just one and say which bus it is.
  std::optional<Wiring> named() const;
  /// Whether `activity` shows all that named() leaves open: that a wide DB has eight lines.
  bool confirms_named(const Activity& activity) const;

  /// An empty record of the lines that could be pins.
  Activity new_activity() const;
  /// The pairs of an activity's lines that could be SCL and SDA of an I2C bus.
  std::vector<std::pair<std::size_t, std::size_t>> i2c_pairs(const Activity& activity) const;
  /// The lines that names put forward for one role, or for any.
  Lines named_lines(std::optional<Role> role = {}) const;
  Sighting look(const Activity& activity) const;

  /// The wiring to use: what was sighted, or else the likeliest by name; nothing if there is
  /// neither. Throws Error if a rival remains.
  std::optional<Discovery> conclude(const Sighting& sighting, const Activity& activity) const;
  /// The --pin flags of a wiring, on one line.
  std::string spell(const Wiring& wiring) const;

 private:
  Wiring fitted(Wiring wiring, const Activity& activity, std::vector<std::string>& notes) const;

  const Signals* signals_;
  GivenPins given_;
  std::optional<Bus> bus_;
  Target target_;
  std::vector<Reading> readings_;
  Lines spare_;
};

/// "e, rs moved; db did not", for a message.
std::string describe_movement(const Activity& activity, const Signals& signals);

}  // namespace lcdsim::discovery

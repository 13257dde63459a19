#pragma once

#include <optional>
#include <vector>

#include "sim/discovery/given_pins.h"
#include "sim/discovery/names/scope.h"

namespace lcdsim::discovery {

/// The role whose name is least like that of anything else, from which a reading starts.
constexpr Role anchor_role(Protocol protocol) {
  return protocol == Protocol::I2c ? Role::Sda : Role::Rs;
}

/// Makes readings from one set of signals and flags.
class Reader {
 public:
  Reader(const Signals& signals, const GivenPins& given)
      : signals_(signals), given_(given), taken_(given.wiring.wires()) {}

  /// The reading that starts from `anchor`, or from no name at all.
  Reading read(Protocol protocol, const NamedScope* scope, const NamedScope::Clue* anchor) const;
  bool is_given(Role role) const;

 private:
  std::optional<PinName> given_name() const;
  bool holds_given(const NamedScope& scope) const;
  std::vector<Choice> named(const NamedScope* scope, Role role, const PinName& kin) const;
  std::optional<Lines> given_lines(Role role) const;
  Pool pool_of(Role role, std::vector<Choice> choices) const;
  void grade(Reading& reading, const Pool& pool) const;
  void doubt_channel_names(Reading& reading) const;
  std::optional<PinName> name_of(const Pool& pool) const;
  void take_only_vector(Reading& reading) const;

  const Signals& signals_;
  const GivenPins& given_;
  Wires taken_;
};

}  // namespace lcdsim::discovery

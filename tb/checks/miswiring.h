// Finds out whether the module takes other bytes than the driver means, by trying the usual
// mistakes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/lcd.h"
#include "tb/rules.h"

namespace lcdsim {

/// A mistake under which the first writes make far more sense than they made to the module.
struct Miswiring {
  Cause cause = Cause::Plain;
  std::string message;
};

/// Keeps the first writes to one controller, and scores them as each mistake would have them.
class MiswiringSearch {
 public:
  explicit MiswiringSearch(const Corner& corner) : bus_(corner.bus), font_(corner.module.font) {}

  void take(const Transfer& transfer);

  /// Text in one language may look like noise, so while the glass shows something a mistake is
  /// believed only if it also brings out an initialisation.
  std::optional<Miswiring> find(bool glass_is_blank) const;
  /// Whether no mistake makes an LCD's traffic of it. Where the run has no other fault, or began in
  /// mid-stream, that takes more evidence.
  bool is_foreign(bool has_other_faults, bool from_the_start) const;
  /// The function set that put the controller in 4-bit mode, if any did.
  std::uint8_t four_bit_function_set() const { return four_bit_function_set_; }

  struct Write {
    bool is_data = false;
    std::uint8_t byte = 0;
  };
  using Writes = std::vector<Write>;

 private:
  struct Candidate {
    Cause cause;
    Writes writes;
  };

  std::vector<Candidate> candidates() const;

  Bus bus_;
  const Font* font_;
  Writes pulses_;  ///< With all of DB7..DB0.
  Writes taken_;   ///< As the controller took them.
  std::uint8_t four_bit_function_set_ = 0;
};

}  // namespace lcdsim

// What a controller has beyond the HD44780's instructions.
#pragma once

#include <cstdint>
#include <memory>

#include "models/controller/instruction.h"
#include "models/controller/registers.h"
#include "models/module/module.h"

namespace lcdsim {

/// This base class adds nothing.
class Extension {
 public:
  virtual ~Extension() = default;

  /// Sets the registers as after power-on or, if `in_use`, as a working driver has left them.
  virtual void start(bool /*in_use*/, Registers& /*registers*/) {}
  /// Takes each instruction, after the controller has done what an HD44780 would.
  virtual void take(Operation /*operation*/, std::uint8_t /*byte*/, Registers& /*registers*/) {}
};

std::unique_ptr<Extension> make_extension(InstructionSet instructions, double vdd);

}  // namespace lcdsim

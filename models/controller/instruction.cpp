#include "models/controller/instruction.h"

#include <array>

namespace lcdsim {

Operation decode(Access access, std::uint8_t byte, bool extended) {
  if (access == Access::ReadStatus) return Operation::ReadStatus;
  if (access == Access::WriteData) return Operation::WriteData;
  if (access == Access::ReadData) return Operation::ReadData;
  int length = 0;
  while (byte >> length != 0) ++length;
  const auto operation = static_cast<Operation>(length);
  if (!extended) return operation;
  if (operation == Operation::Shift) return Operation::BiasAndOscillator;
  if (operation != Operation::CgramAddress) return operation;
  constexpr std::array<Operation, 4> kByBits5And4 = {
      Operation::IconAddress, Operation::PowerControl, Operation::FollowerControl,
      Operation::Contrast};
  return kByBits5And4[byte >> 4 & 3];
}

std::string_view operation_name(Operation operation) {
  constexpr std::array<std::string_view, kOperationCount> kNames = {
      "no operation",        "clear display",     "return home",
      "entry mode",          "display control",   "shift",
      "function set",        "set CGRAM address", "set DDRAM address",
      "read busy flag",      "write data",        "read data",
      "bias and oscillator", "set icon address",  "power control",
      "follower control",    "contrast set"};
  return kNames[static_cast<std::size_t>(operation)];
}

Timing execution_time(Operation operation) {
  switch (operation) {
    case Operation::Clear:
    case Operation::Home: return Timing::Clear;
    case Operation::WriteData:
    case Operation::ReadData: return Timing::Data;
    default: return Timing::Instruction;
  }
}

}  // namespace lcdsim

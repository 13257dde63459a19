// The instruction table: what a byte means, given RS and R/W.
#pragma once

#include <cstdint>
#include <string_view>

#include "models/module/limit.h"

namespace lcdsim {

/// What RS and R/W select.
enum class Access : std::uint8_t { WriteInstruction, ReadStatus, WriteData, ReadData };

constexpr Access access_of(bool rs, bool read) {
  return static_cast<Access>((rs ? 2 : 0) + (read ? 1 : 0));
}
constexpr bool is_read(Access access) {
  return access == Access::ReadStatus || access == Access::ReadData;
}

/// The rows of the instruction table. The first nine are in the order of the byte's top bit.
enum class Operation : std::uint8_t {
  None,  ///< Byte 00, which no datasheet defines.
  Clear,
  Home,
  EntryMode,
  DisplayControl,
  Shift,
  FunctionSet,
  CgramAddress,
  DdramAddress,
  ReadStatus,
  WriteData,
  ReadData,

  // The ST7032's second table. The first takes the place of Shift, the rest that of CgramAddress.
  BiasAndOscillator,
  IconAddress,
  PowerControl,
  FollowerControl,
  Contrast,
};
constexpr int kOperationCount = static_cast<int>(Operation::Contrast) + 1;

/// `extended` is the register of that name.
Operation decode(Access access, std::uint8_t byte, bool extended);
/// "clear display", "function set".
std::string_view operation_name(Operation operation);
/// The row of the module's table that says how long it takes. A status read takes no time.
Timing execution_time(Operation operation);

/// The bits of each instruction, by their datasheet names.
namespace bit {
constexpr std::uint8_t kEntryId = 0x02;
constexpr std::uint8_t kEntryS = 0x01;
constexpr std::uint8_t kDisplayD = 0x04;
constexpr std::uint8_t kDisplayC = 0x02;
constexpr std::uint8_t kDisplayB = 0x01;
constexpr std::uint8_t kShiftSc = 0x08;
constexpr std::uint8_t kShiftRl = 0x04;
constexpr std::uint8_t kFunctionDl = 0x10;
constexpr std::uint8_t kFunctionN = 0x08;
constexpr std::uint8_t kFunctionF = 0x04;
constexpr std::uint8_t kBusyFlag = 0x80;
// The ST7032's.
constexpr std::uint8_t kFunctionIs = 0x01;
constexpr std::uint8_t kBiasBs = 0x08;
constexpr std::uint8_t kPowerIon = 0x08;
constexpr std::uint8_t kPowerBon = 0x04;
constexpr std::uint8_t kFollowerFon = 0x08;
}  // namespace bit

}  // namespace lcdsim

#include "models/controller/address.h"

namespace lcdsim {

Address landing(Address address, bool two_lines) {
  if (address.ram == Ram::Cgram || exists(address.value, two_lines)) return address;
  return {Ram::Ddram, two_lines && address.value < kSecondLine ? kSecondLine : std::uint8_t{0}};
}

Address step(Address address, bool increment, bool two_lines) {
  const int size = address.ram == Ram::Cgram ? kCgramSize : kDdramSize;
  const int index =
      address.ram == Ram::Cgram ? address.value : ddram_index(address.value, two_lines);
  const int next = (index + (increment ? 1 : size - 1)) % size;
  const int length = address.ram == Ram::Cgram ? size : line_length(two_lines);
  return {address.ram, static_cast<std::uint8_t>(next / length * kSecondLine + next % length)};
}

int ddram_index(std::uint8_t ddram_address, bool two_lines) {
  if (!two_lines) return ddram_address;
  return ddram_address / kSecondLine * line_length(true) + ddram_address % kSecondLine;
}

}  // namespace lcdsim

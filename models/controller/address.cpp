#include "models/controller/address.h"

namespace lcdsim {

Address landing(Address address, bool two_lines) {
  if (address.ram != Ram::Ddram || exists(address.value, two_lines)) return address;
  return {Ram::Ddram, two_lines && address.value < kSecondLine ? kSecondLine : std::uint8_t{0}};
}

Address step(Address address, bool increment, bool two_lines) {
  const auto next = [increment](int index, int size) {
    return (index + (increment ? 1 : size - 1)) % size;
  };
  if (address.ram != Ram::Ddram) {
    const int size = address.ram == Ram::Cgram ? kCgramSize : kIconRamSize;
    return {address.ram, static_cast<std::uint8_t>(next(address.value, size))};
  }
  const int index = next(ddram_index(address.value, two_lines), kDdramSize);
  const int length = line_length(two_lines);
  return {Ram::Ddram, static_cast<std::uint8_t>(index / length * kSecondLine + index % length)};
}

int ddram_index(std::uint8_t ddram_address, bool two_lines) {
  if (!two_lines) return ddram_address;
  return ddram_address / kSecondLine * line_length(true) + ddram_address % kSecondLine;
}

}  // namespace lcdsim

// What a programmer would write into the chip.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "sim/firmware/link/chips.h"

namespace lcdsim::avr {

class Image {
 public:
  explicit Image(const Chip& chip) : chip_(&chip) {}

  /// Takes bytes at an address of avr-gcc's, where the EEPROM is at 810000h. Throws Error, which
  /// names no file, if they do not fit.
  void put(std::uint64_t address, std::string_view bytes);
  /// Throws Error likewise if the chip would have nothing to run.
  void check_start() const;

  const Chip& chip() const { return *chip_; }
  /// Each ends with its last byte that was put.
  const std::vector<std::uint8_t>& flash() const { return flash_; }
  const std::vector<std::uint8_t>& eeprom() const { return eeprom_; }

 private:
  const Chip* chip_;
  std::vector<std::uint8_t> flash_;
  std::vector<std::uint8_t> eeprom_;
};

}  // namespace lcdsim::avr

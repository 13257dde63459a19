#include "sim/firmware/file/image.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

namespace lcdsim::avr {
namespace {

constexpr std::uint8_t kErased = 0xFF;
constexpr std::uint64_t kRam = 0x800000;
constexpr std::uint64_t kEeprom = 0x810000;
/// Fuses, lock bits and signatures lie from here to kBeyondAvr.
constexpr std::uint64_t kFuses = 0x820000;
constexpr std::uint64_t kBeyondAvr = 0x860000;

}  // namespace

void Image::put(std::uint64_t address, std::string_view bytes) {
  const bool is_eeprom = address >= kEeprom && address < kFuses;
  if (bytes.empty() || (!is_eeprom && address >= kRam && address < kBeyondAvr)) return;
  std::vector<std::uint8_t>& memory = is_eeprom ? eeprom_ : flash_;
  const std::uint32_t size = is_eeprom ? chip_->eeprom_size : chip_->flash_size;
  const std::uint64_t begin = is_eeprom ? address - kEeprom : address;
  const std::uint64_t end = begin + bytes.size();
  if (end > size) {
    throw Error(fmt::format(
        "it has data up to address {:X}h, but the {} has {} bytes of {}; is it for another chip?",
        end - 1, chip_->name, size, is_eeprom ? "EEPROM" : "flash"));
  }
  memory.resize(std::max<std::size_t>(memory.size(), end), kErased);
  std::copy(bytes.begin(), bytes.end(), memory.begin() + static_cast<std::ptrdiff_t>(begin));
}

void Image::check_start() const {
  if (flash_.size() >= 2 && (flash_[0] != kErased || flash_[1] != kErased)) return;
  throw Error(
      "it has no code at address 0, where the chip starts; give the application, and not a "
      "bootloader or the EEPROM's file");
}

}  // namespace lcdsim::avr

#include "sim/firmware/link/chips.h"

namespace lcdsim::avr {
namespace {

constexpr std::uint16_t kMcucr = 0x55;
constexpr std::uint16_t kClkpr = 0x61;
constexpr SleepControl kSmcr = {0x53, 0x01, 0x0E};

Family mega328() {
  Family family;
  family.pins = {0, 0xFF, 0x7F, 0xFF};
  family.sleep = kSmcr;
  family.clock_prescaler = kClkpr;
  family.twi = {port_pin("PC5"), port_pin("PC4")};
  family.spi = {port_pin("PB5"), port_pin("PB3"), port_pin("PB4")};
  family.uart = {port_pin("PD0"), port_pin("PD1")};
  return family;
}

Family mega644() {
  Family family = mega328();
  family.pins = {0xFF, 0xFF, 0xFF, 0xFF};
  family.twi = {port_pin("PC0"), port_pin("PC1")};
  family.spi = {port_pin("PB7"), port_pin("PB5"), port_pin("PB6")};
  return family;
}

Family mega2560() {
  Family family = mega328();
  family.pins = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x3F, 0xFF, 0, 0xFF, 0xFF, 0xFF};
  family.twi = {port_pin("PD0"), port_pin("PD1")};
  family.spi = {port_pin("PB1"), port_pin("PB2"), port_pin("PB3")};
  family.uart = {port_pin("PE0"), port_pin("PE1")};
  return family;
}

Family mega32u4() {
  Family family = mega2560();
  family.pins = {0, 0xFF, 0xC0, 0xFF, 0x44, 0xF3};
  family.uart = {port_pin("PD2"), port_pin("PD3")};
  return family;
}

/// The older chip with the same pins.
Family forerunner(Family family, SleepControl sleep) {
  family.sleep = sleep;
  family.clock_prescaler = 0;
  family.toggles_pins = false;
  return family;
}

Family tiny85() {
  Family family;
  family.pins = {0, 0x3F};
  family.sleep = {kMcucr, 0x20, 0x18};
  family.clock_prescaler = 0x46;
  family.usi = {port_pin("PB2"), port_pin("PB0"), port_pin("PB1")};
  return family;
}

}  // namespace

const std::vector<Chip>& chips() {
  constexpr std::uint32_t kK = 1024;
  static const std::vector<Chip> all = {
      {"atmega8", 8 * kK, 512, forerunner(mega328(), {kMcucr, 0x80, 0x70})},
      {"atmega16", 16 * kK, 512, forerunner(mega644(), {kMcucr, 0x40, 0xB0})},
      {"atmega32", 32 * kK, kK, forerunner(mega644(), {kMcucr, 0x80, 0x70})},
      {"atmega48", 4 * kK, 256, mega328()},
      {"atmega88", 8 * kK, 512, mega328()},
      {"atmega168", 16 * kK, 512, mega328()},
      {"atmega328", 32 * kK, kK, mega328()},
      {"atmega644", 64 * kK, 2 * kK, mega644()},
      {"atmega1284", 128 * kK, 4 * kK, mega644()},
      {"atmega1280", 128 * kK, 4 * kK, mega2560()},
      {"atmega2560", 256 * kK, 4 * kK, mega2560()},
      {"atmega32u4", 32 * kK, kK, mega32u4()},
      {"attiny25", 2 * kK, 128, tiny85()},
      {"attiny45", 4 * kK, 256, tiny85()},
      {"attiny85", 8 * kK, 512, tiny85()},
  };
  return all;
}

const Chip* find_chip(std::string_view name) {
  for (const Chip& chip : chips()) {
    if (name.substr(0, chip.name.size()) != chip.name) continue;
    // These revisions differ in the power that they need. A "pb" has other pins and registers.
    const std::string_view revision = name.substr(chip.name.size());
    if (revision.empty() || revision == "a" || revision == "p" || revision == "pa") return &chip;
  }
  return nullptr;
}

}  // namespace lcdsim::avr

#include "sim/firmware/arduino_pins.h"

#include <algorithm>
#include <array>

#include "models/base/text.h"

namespace lcdsim::avr {
namespace {

/// The pins in the order of their numbers, from D0 and from A0.
struct ArduinoBoard {
  std::string_view chips, digital, analog;
};

constexpr std::array<ArduinoBoard, 3> kArduinoBoards = {{
    {"atmega8 atmega168 atmega328", "PD0 PD1 PD2 PD3 PD4 PD5 PD6 PD7 PB0 PB1 PB2 PB3 PB4 PB5",
     "PC0 PC1 PC2 PC3 PC4 PC5"},
    {"atmega1280 atmega2560",
     "PE0 PE1 PE4 PE5 PG5 PE3 PH3 PH4 PH5 PH6 PB4 PB5 PB6 PB7 PJ1 PJ0 PH1 PH0 PD3 PD2 PD1 PD0 "
     "PA0 PA1 PA2 PA3 PA4 PA5 PA6 PA7 PC7 PC6 PC5 PC4 PC3 PC2 PC1 PC0 PD7 PG2 PG1 PG0 "
     "PL7 PL6 PL5 PL4 PL3 PL2 PL1 PL0 PB3 PB2 PB1 PB0",
     "PF0 PF1 PF2 PF3 PF4 PF5 PF6 PF7 PK0 PK1 PK2 PK3 PK4 PK5 PK6 PK7"},
    {"atmega32u4", "PD2 PD3 PD1 PD0 PD4 PC6 PD7 PE6 PB4 PB5 PB6 PB7 PD6 PC7 PB3 PB1 PB2 PB0",
     "PF7 PF6 PF5 PF4 PF1 PF0"},
}};

std::optional<std::ptrdiff_t> place_of(std::string_view word, std::string_view list) {
  const std::vector<std::string> words = split(list, ' ');
  const auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) return {};
  return found - words.begin();
}

}  // namespace

std::string arduino_name(const Chip& chip, std::string_view pin) {
  for (const ArduinoBoard& board : kArduinoBoards) {
    if (!place_of(chip.name, board.chips)) continue;
    if (const auto number = place_of(pin, board.digital)) return "D" + std::to_string(*number);
    if (const auto number = place_of(pin, board.analog)) return "A" + std::to_string(*number);
  }
  return {};
}

}  // namespace lcdsim::avr

// Writes the VCD of a busy chip in which a 16x2 LCD is four of 5000 signals: busy_dump MEGABYTES.
// Six in ten signals are scalars, the rest vectors of 4 to 64 bits; forty change at each step.

#include <array>
#include <cstdint>
#include <iostream>
#include <random>
#include <string>
#include <vector>

namespace {

constexpr std::size_t kSignals = 5000;
constexpr std::size_t kPerScope = 50;
constexpr std::size_t kFirstPin = kSignals / 2;  ///< E, RS, R/W and DB follow one another.
constexpr int kChangesPerStep = 40;

struct Variable {
  std::string code;
  unsigned width;
};

/// As Icarus and Verilator number them.
std::string code_of(std::size_t index) {
  std::string code;
  do {
    code += static_cast<char>('!' + index % 94);
  } while ((index /= 94) != 0);
  return code;
}

std::vector<Variable> declare(std::string& text) {
  constexpr std::array<unsigned, 10> kWidths = {1, 1, 1, 8, 1, 32, 1, 4, 1, 64};
  const std::array<std::string, 4> pins = {"lcd_e", "lcd_rs", "lcd_rw", "lcd_data"};
  std::vector<Variable> variables;
  text = "$version Icarus Verilog $end\n$timescale 1ns $end\n";
  for (std::size_t i = 0; i < kSignals; ++i) {
    if (i % kPerScope == 0)
      text += "$scope module unit" + std::to_string(i / kPerScope) + " $end\n";
    variables.push_back({code_of(i), kWidths.at(i % kWidths.size())});
    text += "$var wire " + std::to_string(variables[i].width) + ' ' + variables[i].code + ' ' +
            (i - kFirstPin < pins.size() ? pins.at(i - kFirstPin) : "net" + std::to_string(i)) +
            " $end\n";
    if ((i + 1) % kPerScope == 0) text += "$upscope $end\n";
  }
  text += "$enddefinitions $end\n";
  return variables;
}

void change(std::string& text, const Variable& variable, std::uint64_t value) {
  if (variable.width > 1) text += 'b';
  for (unsigned bit = variable.width; bit-- > 0;)
    text += static_cast<char>('0' + ((value >> bit) & 1));
  if (variable.width > 1) text += ' ';
  text += variable.code + '\n';
}

/// A step is a microsecond. After the power-on wait a byte goes out every fifty.
void drive_lcd(std::string& text, const Variable* pins, std::uint64_t step) {
  constexpr std::uint64_t kAwake = 50'000;
  const std::string script = "\x38\x0C\x80Hello, world";
  if (step == 0) {
    for (int pin = 0; pin < 4; ++pin) change(text, pins[pin], 0);
  }
  if (step < kAwake) return;
  const std::size_t sent = (step - kAwake) / 50 % script.size();
  if (step % 50 == 0) {
    change(text, pins[1], sent < 3 ? 0 : 1);
    change(text, pins[3], static_cast<std::uint8_t>(script[sent]));
  }
  if (step % 50 == 1 || step % 50 == 2) change(text, pins[0], step % 2);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::string text;
  const std::vector<Variable> variables = declare(text);
  std::mt19937_64 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): every run gets the same file.
  const std::uint64_t size = std::stoull(argv[1]) * 1'000'000;
  for (std::uint64_t step = 0, written = 0; written < size; ++step) {
    text += '#' + std::to_string(step * 1000) + '\n';
    drive_lcd(text, &variables[kFirstPin], step);
    for (int i = 0; i < kChangesPerStep; ++i) {
      const std::size_t signal = random() % kSignals;
      if (signal - kFirstPin >= 4) change(text, variables[signal], random());
    }
    std::cout << text;
    written += text.size();
    text.clear();
  }
}

#include "tb/describe.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"
#include "models/glass/screen.h"

namespace lcdsim {
namespace {

std::string character(std::uint8_t code, const Font& font) {
  const char32_t point = font.code_point(code);
  if (code >= ' ' && code <= '}') return "'" + to_utf8({&point, 1}) + "'";
  if (code < kFirstRomCode) return fmt::format("custom character {}", code & 7);
  if (point == U' ' || point == U'\uFFFD') return fmt::format("code {:02X}h", code);
  return fmt::format("'{}' ({:02X}h)", to_utf8({&point, 1}), code);
}

std::string place(const Transfer& transfer, const Module& module) {
  const Address address = transfer.before.address;
  if (address.ram == Ram::Cgram) return fmt::format("CGRAM {:02X}h", address.value);
  if (address.ram == Ram::Icons) return fmt::format("icon RAM {:02X}h", address.value);
  if (const auto cell = cursor_position(module, transfer.controller, transfer.before)) {
    return fmt::format("row {}, column {}", cell->row + 1, cell->column + 1);
  }
  return fmt::format("DDRAM {:02X}h, outside the window", address.value);
}

/// The lines, the font and the table that a function set chooses.
std::string function_of(std::uint8_t byte, InstructionSet instructions) {
  const bool is_st7032 = instructions == InstructionSet::St7032;
  std::string words = "1 line, 5x8";
  if ((byte & bit::kFunctionF) != 0) words = is_st7032 ? "1 line, 5x16" : "1 line, 5x11";
  if ((byte & bit::kFunctionN) != 0) words = "2 lines, 5x8";
  return is_st7032 ? fmt::format("{}, table {}", words, byte & bit::kFunctionIs) : words;
}

std::string instruction(const Transfer& transfer, const Module& module) {
  const std::uint8_t byte = transfer.byte;
  const Operation operation = transfer.operation();
  const std::string_view name = operation_name(operation);
  const auto pick = [byte](std::uint8_t mask, const char* set, const char* clear) {
    return (byte & mask) != 0 ? set : clear;
  };
  switch (operation) {
    case Operation::EntryMode:
      return fmt::format("{}: {}{}", name, pick(bit::kEntryId, "increment", "decrement"),
                         pick(bit::kEntryS, ", shift", ""));
    case Operation::DisplayControl:
      return fmt::format("display {}, cursor {}, blink {}", pick(bit::kDisplayD, "on", "off"),
                         pick(bit::kDisplayC, "on", "off"), pick(bit::kDisplayB, "on", "off"));
    case Operation::Shift:
      return fmt::format("{} {}", pick(bit::kShiftSc, "shift display", "move cursor"),
                         pick(bit::kShiftRl, "right", "left"));
    case Operation::FunctionSet:
      return fmt::format("{}: {}, {}", name, pick(bit::kFunctionDl, "8-bit", "4-bit"),
                         function_of(byte, module.instructions));
    case Operation::CgramAddress: return fmt::format("{} {:02X}h", name, byte & 0x3F);
    case Operation::DdramAddress: return fmt::format("{} {:02X}h", name, byte & 0x7F);
    case Operation::BiasAndOscillator:
      return fmt::format("bias {}, oscillator step {}", pick(bit::kBiasBs, "1/4", "1/5"), byte & 7);
    case Operation::IconAddress: return fmt::format("{} {:02X}h", name, byte & 0x0F);
    case Operation::PowerControl:
      return fmt::format("{}: icons {}, booster {}, contrast's high bits {}", name,
                         pick(bit::kPowerIon, "on", "off"), pick(bit::kPowerBon, "on", "off"),
                         byte & 3);
    case Operation::FollowerControl:
      return fmt::format("{}: {}, ratio {}", name, pick(bit::kFollowerFon, "on", "off"), byte & 7);
    case Operation::Contrast: return fmt::format("{}: low bits {}", name, byte & 0x0F);
    default: return std::string(name);
  }
}

/// A data transfer, after its verb.
std::string data(const Transfer& transfer, const Module& module) {
  const bool dots = transfer.before.address.ram != Ram::Ddram;
  return fmt::format(
      "{} {} {}",
      dots ? fmt::format("{:02X}h", transfer.byte) : character(transfer.byte, *module.font),
      is_read(transfer.access) ? "from" : "to", place(transfer, module));
}

/// "lcd_data" of "lcd_data[7]".
std::string port_of(const std::string& bit) { return bit.substr(0, bit.rfind('[')); }

/// "7" of "lcd_data[7]".
std::string index_of(const std::string& bit) {
  const std::size_t open = bit.rfind('[');
  return open == std::string::npos ? "" : bit.substr(open + 1, bit.size() - open - 2);
}

std::string db_name(const Subject& subject) {
  const auto& names = subject.pin_names;
  const auto* const controls = names.begin() + static_cast<int>(Pin::Rs);
  std::vector<std::string> bits;
  std::copy_if(names.begin(), controls, std::back_inserter(bits),
               [](const std::string& name) { return !name.empty(); });
  if (bits.empty()) return datasheet_name(kDbPins);

  std::string port = port_of(bits.front());
  const auto in_port = [&](const std::string& bit) { return port_of(bit) == port; };
  if (!std::all_of(bits.begin(), bits.end(), in_port)) return bits.back() + ".." + bits.front();
  if (std::none_of(controls, names.end(), in_port)) return port;
  return port + "[" + index_of(bits.back()) + ":" + index_of(bits.front()) + "]";
}

}  // namespace

std::string describe(const Transfer& transfer, const Module& module) {
  switch (transfer.access) {
    case Access::WriteInstruction: return instruction(transfer, module);
    case Access::WriteData: return "write " + data(transfer, module);
    case Access::ReadData: return "read " + data(transfer, module);
    default:
      const std::uint8_t status = transfer.recorded.value_or(transfer.byte);
      return fmt::format("read busy flag: {}, address {:02X}h",
                         (status & bit::kBusyFlag) != 0 ? "busy" : "ready", status & 0x7F);
  }
}

std::string describe_doing(const Transfer& transfer, const Module& module) {
  switch (transfer.access) {
    case Access::WriteInstruction:
      return fmt::format("sending {:02X}h ({})", transfer.byte, instruction(transfer, module));
    case Access::WriteData: return "writing " + data(transfer, module);
    case Access::ReadData: return "reading " + place(transfer, module);
    default: return "reading the busy flag";
  }
}

std::string signal_name(PinMask pins, const Result& result) {
  std::vector<std::string> names;
  for (auto index = static_cast<std::size_t>(Pin::Rs); index < kPinCount; ++index) {
    const PinMask pin = mask_of(static_cast<Pin>(index));
    const std::string& own = result.subject.pin_names[index];
    if ((pins & pin) != 0) names.push_back(own.empty() ? datasheet_name(pin) : own);
  }
  if ((pins & kDbPins) != 0) names.push_back(db_name(result.subject));
  return join(names, " and ");
}

std::string row_instructions(const Module& module) {
  std::vector<std::string> instructions;
  for (const Row& row : module.rows) {
    if (row.controller == 0) instructions.push_back(fmt::format("{:02X}h", 0x80 | row.address));
  }
  if (module.right_half) {
    instructions.push_back(
        fmt::format("and {:02X}h for the right half", 0x80 | *module.right_half));
  }
  return join(instructions, ", ");
}

std::string two_line_function_set(const Registers& registers) {
  return registers.eight_bit ? "38h" : "28h";
}

std::string other_width(std::uint8_t function_set) {
  return fmt::format("{:02X}h in place of {:02X}h", function_set ^ bit::kFunctionDl, function_set);
}

std::string quoted_codes(const std::vector<std::uint8_t>& codes, const Font& font) {
  constexpr std::size_t kMostShown = 40;
  std::u32string text;
  for (const std::uint8_t code : codes) text += font.code_point(code);
  if (text.size() > kMostShown) text.replace(kMostShown, text.size(), U"...");
  return in_quotes(trimmed(to_utf8(text)));
}

std::string citation(const Limit& limit) {
  std::vector<std::string> parts;
  if (!limit.symbol.empty()) parts.push_back(limit.symbol);
  if (limit.origin != Origin::Datasheet) parts.emplace_back(origin_name(limit.origin));
  return parts.empty() ? "" : " (" + join(parts, ", ") + ")";
}

}  // namespace lcdsim

#include "tb/describe.h"

#include <fmt/core.h>

#include "models/base/text.h"
#include "models/glass/screen.h"

namespace lcdsim {
namespace {

std::string character(std::uint8_t code) {
  const char32_t point = code_point(code);
  if (code >= ' ' && code <= '}') return "'" + to_utf8({&point, 1}) + "'";
  if (code < kFirstRomCode) return fmt::format("custom character {}", code & 7);
  if (point == U' ' || point == U'\uFFFD') return fmt::format("code {:02X}h", code);
  return fmt::format("'{}' ({:02X}h)", to_utf8({&point, 1}), code);
}

std::string place(const Transfer& transfer, const Module& module) {
  const Address address = transfer.before.address;
  if (address.ram == Ram::Cgram) return fmt::format("CGRAM {:02X}h", address.value);
  if (const auto cell = cursor_position(module, transfer.controller, transfer.before)) {
    return fmt::format("row {}, column {}", cell->row + 1, cell->column + 1);
  }
  return fmt::format("DDRAM {:02X}h, outside the window", address.value);
}

std::string instruction(std::uint8_t byte) {
  const Operation operation = decode(Access::WriteInstruction, byte);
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
                         pick(bit::kFunctionN, "2 lines, 5x8",
                              pick(bit::kFunctionF, "1 line, 5x11", "1 line, 5x8")));
    case Operation::CgramAddress: return fmt::format("{} {:02X}h", name, byte & 0x3F);
    case Operation::DdramAddress: return fmt::format("{} {:02X}h", name, byte & 0x7F);
    default: return std::string(name);
  }
}

/// A data transfer, after its verb.
std::string data(const Transfer& transfer, const Module& module) {
  const bool dots = transfer.before.address.ram == Ram::Cgram;
  return fmt::format("{} {} {}",
                     dots ? fmt::format("{:02X}h", transfer.byte) : character(transfer.byte),
                     is_read(transfer.access) ? "from" : "to", place(transfer, module));
}

}  // namespace

std::string describe(const Transfer& transfer, const Module& module) {
  switch (transfer.access) {
    case Access::WriteInstruction: return instruction(transfer.byte);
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
      return fmt::format("sending {:02X}h ({})", transfer.byte, instruction(transfer.byte));
    case Access::WriteData: return "writing " + data(transfer, module);
    case Access::ReadData: return "reading " + place(transfer, module);
    default: return "reading the busy flag";
  }
}

std::string citation(const Limit& limit) {
  std::vector<std::string> parts;
  if (!limit.symbol.empty()) parts.push_back(limit.symbol);
  if (limit.origin != Origin::Datasheet) parts.emplace_back(origin_name(limit.origin));
  return parts.empty() ? "" : " (" + join(parts, ", ") + ")";
}

}  // namespace lcdsim

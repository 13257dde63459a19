#include "sim/commands/board_flags.h"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "models/base/pin_names.h"
#include "models/base/quantities.h"

namespace lcdsim {
namespace {

/// A value of any width, its lowest bit first.
using Bits = std::vector<bool>;

void append_bits(Bits& bits, std::uint64_t value, int count) {
  for (int bit = 0; bit < count; ++bit) bits.push_back((value >> bit & 1U) != 0);
}

std::optional<std::uint64_t> parse_number(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  return result.ec == std::errc() && result.ptr == end ? std::make_optional(value) : std::nullopt;
}

/// Reads 42, 0x2A, 0b101010 and Verilog's 8'h2A.
std::optional<Bits> parse_digits(std::string text) {
  text.erase(std::remove(text.begin(), text.end(), '_'), text.end());
  const std::size_t tick = text.find('\'');
  char base = 'd';
  if (tick != std::string::npos && tick + 1 < text.size()) {
    base = text[tick + 1];
    text.erase(0, tick + 2);
  } else if (starts_with(text, "0x") || starts_with(text, "0b")) {
    base = text[1] == 'x' ? 'h' : 'b';
    text.erase(0, 2);
  }
  Bits bits;
  if (base == 'd') {
    const auto value = parse_number(text, 10);
    if (value) append_bits(bits, *value, 64);
  } else if (base == 'h' || base == 'b') {
    for (auto digit = text.rbegin(); digit != text.rend(); ++digit) {
      const auto value = parse_number({&*digit, 1}, base == 'h' ? 16 : 2);
      if (!value) return std::nullopt;
      append_bits(bits, *value, base == 'h' ? 4 : 1);
    }
  }
  return bits.empty() ? std::nullopt : std::make_optional(bits);
}

Bits parse_value(std::string_view text) {
  Bits bits;
  const std::string lower = lowercase(text);
  if (text.size() >= 2 && text.front() == '"' && text.back() == '"') {
    for (auto letter = text.rbegin() + 1; letter + 1 != text.rend(); ++letter) {
      append_bits(bits, static_cast<unsigned char>(*letter), 8);
    }
  } else if (lower == "low" || lower == "high") {
    bits = {lower == "high"};
  } else if (const auto digits = parse_digits(lower)) {
    bits = *digits;
  } else {
    throw Error(in_quotes(text) + " is not a value such as 1, high, 0x2A, 0b101 or \"text\"");
  }
  return bits;
}

/// The two sides of NAME=VALUE. Throws Error, with `form` as the way to write it, if there are not.
std::pair<std::string, std::string> split_at_equals(std::string_view text, const char* form) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || trimmed(text.substr(0, equals)).empty()) {
    throw Error(in_quotes(text) + " is not " + form);
  }
  return {std::string(trimmed(text.substr(0, equals))),
          std::string(trimmed(text.substr(equals + 1)))};
}

PinSpec parse_role(const std::string& role) {
  std::vector<PinMask> pin_sets = {kDbPins};
  for (int pin = 0; pin < kPinCount; ++pin) pin_sets.push_back(mask_of(static_cast<Pin>(pin)));
  std::vector<std::string> roles;
  for (const PadPart part : {PadPart::Value, PadPart::Enable, PadPart::EnableLow, PadPart::Input}) {
    for (const PinMask pins : pin_sets) {
      if (roles.emplace_back(role_name(pins, part)) == role) return {pins, part, {}};
    }
  }
  throw Error(fmt::format(
      "there is no role {} (the roles are e, e2, rs, rw, db, db0 to db7, scl, sda and csb, and "
      "each with _oe, _oen or _in){}",
      in_quotes(role), did_you_mean(role, roles)));
}

PinSpec parse_pin(const std::string& text) {
  constexpr PinMask kOptionalPins = mask_of(Pin::Rw) | mask_of(Pin::E2) | mask_of(Pin::Csb);
  const auto [role, signal] =
      split_at_equals(text, "ROLE=SIGNAL, such as e=lcd_en or db=gpio[7:4]");
  PinSpec pin = parse_role(lowercase(role));
  pin.signal = signal;
  const bool optional = (pin.pins & kOptionalPins) != 0 && pin.part == PadPart::Value;
  if (signal == kNoSignal && !optional) throw Error("only rw, e2 and csb can be none");
  return pin;
}

ClockSpec parse_clock(const std::string& text) {
  if (text.find('=') == std::string::npos) return {"", parse_frequency(text)};
  const auto [port, frequency] = split_at_equals(text, "[PORT=]FREQUENCY, such as clk=50MHz");
  return {port, parse_frequency(frequency)};
}

ResetSpec parse_reset(const std::string& text) {
  const std::size_t equals = std::min(text.find('='), text.size());
  const std::string port(trimmed(text.substr(0, equals)));
  const std::string level = lowercase(trimmed(text.substr(std::min(equals + 1, text.size()))));
  if (level == "low" || level == "0") return {port, false};
  if (level == "high" || level == "1") return {port, true};
  throw Error(fmt::format("give the active level: {0}=low or {0}=high", printable(port)));
}

DriveSpec parse_drive(const std::string& text) {
  const auto [port, value] = split_at_equals(text, "PORT=VALUE[@TIME], such as start=1@20ms");
  const std::size_t sign = value.rfind('@');
  const bool timed = sign != std::string::npos && value.back() != '"';
  if (!timed) return {port, parse_value(value)};
  return {port, parse_value(trimmed(value.substr(0, sign))), parse_time(value.substr(sign + 1))};
}

template <typename Parse>
auto parse_with_origin(const Arguments& arguments, const std::string& flag, Parse parse) {
  auto specs = arguments.parse_all(flag, parse);
  for (auto& spec : specs) spec.origin = arguments.blame(flag, Error("")).what();
  return specs;
}

}  // namespace

Flags wiring_flags() {
  return {{"--pin", Flag::Kind::Values, "ROLE=SIGNAL",
           "Wire a pin: e e2 rs rw db db0..db7 scl sda csb, to a port, port[3], port[11:8], "
           "dotted path or none. Add _oe, _oen or _in to a role for a split bus. Pins left out "
           "are found"}};
}

Flags stimulus_flags() {
  return {
      {"--clock", Flag::Kind::Values, "[PORT=]FREQUENCY", "Drive a clock, such as 50MHz"},
      {"--reset", Flag::Kind::Values, "PORT=low|high",
       "The reset and its active level: asserted at the start, then released"},
      {"--drive", Flag::Kind::Values, "PORT=VALUE[@TIME]",
       "Set an input to 1, 0x2A, 0b101 or \"text\", from the start or from TIME on"},
  };
}

BoardSpec board_from(const Arguments& arguments) {
  return {parse_with_origin(arguments, "--clock", parse_clock),
          parse_with_origin(arguments, "--reset", parse_reset),
          parse_with_origin(arguments, "--drive", parse_drive),
          parse_with_origin(arguments, "--pin", parse_pin)};
}

}  // namespace lcdsim

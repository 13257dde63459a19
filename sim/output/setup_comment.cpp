#include "sim/output/setup_comment.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "models/base/quantities.h"

namespace lcdsim {
namespace {

using Kind = StartState::Kind;

constexpr std::string_view kSignature = "lcdsim";
constexpr std::string_view kStartFlag = "--start";
constexpr std::array<std::string_view, 3> kKindNames = {"cold", "warm", "mid-stream"};
constexpr std::array<std::pair<std::string_view, bool StartState::*>, 4> kStartBits = {
    {{"4bit", &StartState::four_bit},
     {"between-nibbles", &StartState::between_nibbles},
     {"two-lines", &StartState::two_lines},
     {"clearing", &StartState::clearing}}};

/// A recording may say how it was made, but never what is checked or written.
constexpr std::array<std::string_view, 9> kFlags = {
    "--module",      "--bus",           "--vdd",      "--fosc",       "--on-busy",
    "--i2c-address", "--backpack-pins", "--power-on", "--sample-rate"};

std::string one_word(std::string text) {
  text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
  return text;
}

std::string start_text(const StartState& start) {
  std::vector<std::string> parts = {std::string(kKindNames[static_cast<std::size_t>(start.kind)])};
  for (const auto& [name, bit] : kStartBits) {
    if (start.kind != Kind::Cold && start.*bit) parts.emplace_back(name);
  }
  return join(parts, ",");
}

StartState parse_start(const std::string& text) {
  const std::vector<std::string> parts = split(text, ',');
  const auto* const kind = std::find(kKindNames.begin(), kKindNames.end(), parts.front());
  if (kind == kKindNames.end())
    throw Error("lcdsim's comment has no such start: " + in_quotes(text));
  StartState start;
  start.kind = static_cast<Kind>(kind - kKindNames.begin());
  for (const auto& [name, bit] : kStartBits) {
    start.*bit = std::find(parts.begin(), parts.end(), name) != parts.end();
  }
  return start;
}

std::string backpack_text(const BackpackPins& pins) {
  std::vector<std::string> names(8, "-");
  const auto name = [&](int output, Pin pin) {
    names.at(static_cast<std::size_t>(output)) = role_name(pin);
  };
  name(pins.rs, Pin::Rs);
  if (pins.rw) name(*pins.rw, Pin::Rw);
  name(pins.e, Pin::E);
  int line = static_cast<int>(Pin::Db4);
  for (const int output : pins.db) name(output, static_cast<Pin>(line++));
  return join(names, ",");
}

}  // namespace

std::string setup_comment(const LcdSetup& setup) {
  const Corner& corner = setup.corner;
  std::string text(kSignature);
  const auto add = [&](std::string_view flag, const std::string& value) {
    text += fmt::format(" {} {}", flag, one_word(value));
  };
  if (corner.module.file.empty()) add("--module", corner.module.name);
  add("--bus", std::string(bus_name(corner.bus)));
  if (corner.vdd != corner.module.nominal_vdd) add("--vdd", fmt::format("{}", corner.vdd));
  if (corner.fosc != corner.module.oscillator.nominal) add("--fosc", to_string(corner.fosc));
  if (setup.drop_when_busy) add("--on-busy", "drop");
  if (setup.i2c_address) add("--i2c-address", fmt::format("{:#x}", *setup.i2c_address));
  if (backpack_text(setup.backpack) != backpack_text({})) {
    add("--backpack-pins", backpack_text(setup.backpack));
  }
  add("--power-on", setup.start.power_on ? to_string(*setup.start.power_on) : "unknown");
  if (setup.sample_rate) add("--sample-rate", to_string(*setup.sample_rate));
  add(kStartFlag, start_text(setup.start));
  return text;
}

std::optional<StartState> apply_setup_comment(std::string_view comment, Arguments& arguments) {
  const std::vector<std::string> words = split(trimmed(comment), ' ');
  if (words.size() < 3 || words[0] != kSignature || !starts_with(words[1], "--"))
    return std::nullopt;

  std::optional<StartState> start;
  for (std::size_t i = 1; i + 1 < words.size(); i += 2) {
    if (words[i] == kStartFlag) start = parse_start(words[i + 1]);
    if (std::find(kFlags.begin(), kFlags.end(), words[i]) != kFlags.end()) {
      arguments.flags.insert({words[i], {words[i + 1]}});
    }
  }
  return start;
}

}  // namespace lcdsim

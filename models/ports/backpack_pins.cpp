#include "models/ports/backpack_pins.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr Pin db_pin(std::size_t index) {
  return static_cast<Pin>(static_cast<std::size_t>(Pin::Db4) + index);
}

}  // namespace

void BackpackPins::apply(OutputLevels levels, Pins& pins) const {
  pins.set(Pin::Rs, levels[rs]);
  pins.set(Pin::Rw, rw ? levels[*rw] : Logic::Low);
  pins.set(Pin::E, levels[e]);
  pins.set_db(0, 0);
  for (std::size_t i = 0; i < db.size(); ++i) pins.set(db_pin(i), levels[db[i]]);
}

std::optional<std::uint8_t> BackpackPins::db_of(OutputLevels levels) const {
  Pins pins;
  apply(levels, pins);
  if ((pins.at(Logic::Z) & kDbHighPins) != 0) return std::nullopt;
  return static_cast<std::uint8_t>(pins.at(Logic::High) & kDbHighPins);
}

OutputMask BackpackPins::pulled_low(const Drive& drive) const {
  const unsigned low_lines = drive.db_driven & ~unsigned{drive.db};
  unsigned pulled = lit_by_high;
  for (std::size_t i = 0; i < db.size(); ++i) pulled |= (low_lines >> (4 + i) & 1) << db[i];
  return static_cast<OutputMask>(pulled);
}

std::optional<bool> BackpackPins::backlight(OutputLevels levels) const {
  const unsigned wired = lit_by_high | lit_by_low;
  if (wired == 0) return std::nullopt;
  const unsigned lit = (lit_by_high & levels.high) | (lit_by_low & ~unsigned{levels.high});
  const unsigned floating = wired & ~unsigned{levels.known};
  return (lit | floating) != 0;
}

BackpackPins parse_backpack_pins(std::string_view text) {
  std::vector<std::string> names;
  for (const std::string& part : split(text, ',')) names.push_back(lowercase(trimmed(part)));
  const auto mistake = [&](const std::string& what) {
    return Error(in_quotes(text) + " " + what + "; name P0 to P7 (or to P15) in order, with bl " +
                 "for the backlight, bl_n if low lights it, and - for an unused one: " +
                 "rs,rw,e,bl,db4,db5,db6,db7");
  };
  const auto outputs = static_cast<int>(names.size());
  if (outputs != 8 && outputs != kMostBackpackOutputs) {
    throw mistake("has " + counted(names.size(), "name"));
  }

  const auto take = [&](const std::string& role) -> std::optional<int> {
    const auto found = std::find(names.begin(), names.end(), role);
    if (found == names.end()) return std::nullopt;
    *found = "-";
    return static_cast<int>(found - names.begin());
  };
  const auto need = [&](const std::string& role) {
    const std::optional<int> index = take(role);
    if (!index) throw mistake("lacks " + role);
    return *index;
  };
  const auto take_all = [&](const std::string& role) {
    unsigned mask = 0;
    while (const std::optional<int> index = take(role)) mask |= 1U << *index;
    return static_cast<OutputMask>(mask);
  };
  const BackpackPins pins{need("rs"),     take("rw"),
                          need("e"),      {need("db4"), need("db5"), need("db6"), need("db7")},
                          take_all("bl"), take_all("bl_n"),
                          outputs};
  for (const std::string& name : names) {
    if (name != "-") throw mistake("has " + in_quotes(name) + " too");
  }
  return pins;
}

std::string to_string(const BackpackPins& pins) {
  std::vector<std::string> names(static_cast<std::size_t>(pins.outputs), "-");
  const auto name = [&](int output) -> std::string& {
    return names.at(static_cast<std::size_t>(output));
  };
  for (std::size_t output = 0; output < names.size(); ++output) {
    if ((pins.lit_by_high >> output & 1) != 0) names[output] = "bl";
    if ((pins.lit_by_low >> output & 1) != 0) names[output] = "bl_n";
  }
  name(pins.rs) = role_name(Pin::Rs);
  if (pins.rw) name(*pins.rw) = role_name(Pin::Rw);
  name(pins.e) = role_name(Pin::E);
  for (std::size_t i = 0; i < pins.db.size(); ++i) name(pins.db[i]) = role_name(db_pin(i));
  return join(names, ",");
}

BackpackPins usual_backpack_pins(Bus bus) { return parse_backpack_pins(info(bus).usual_pins); }

BackpackPins backpack_pins_for(Bus bus, const std::optional<BackpackPins>& given) {
  if (!has_backpack(bus)) return {};
  const BackpackPins usual = usual_backpack_pins(bus);
  if (given && given->outputs > usual.outputs) {
    throw Error(fmt::format("the backpack's pins {} are {}, but the {} has {}; name that many",
                            in_quotes(to_string(*given)), given->outputs, info(bus).backpack,
                            usual.outputs));
  }
  return given.value_or(usual);
}

}  // namespace lcdsim

#include "models/ports/backpack_pins.h"

#include <algorithm>

#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/text.h"

namespace lcdsim {

void BackpackPins::apply(std::uint8_t outputs, Pins& pins) const {
  const auto output = [outputs](int index) { return (outputs >> index & 1) != 0; };
  pins.set(Pin::Rs, output(rs));
  pins.set(Pin::Rw, rw && output(*rw));
  pins.set(Pin::E, output(e));
  pins.set_db(db_of(outputs), kDbHighPins);
}

std::uint8_t BackpackPins::db_of(std::uint8_t outputs) const {
  unsigned lines = 0;
  for (std::size_t i = 0; i < db.size(); ++i) lines |= (outputs >> db[i] & 1U) << (4 + i);
  return static_cast<std::uint8_t>(lines);
}

std::uint8_t BackpackPins::pulled_low(const Drive& drive) const {
  const unsigned low_lines = drive.db_driven & ~unsigned{drive.db};
  unsigned outputs = 0;
  for (std::size_t i = 0; i < db.size(); ++i) outputs |= (low_lines >> (4 + i) & 1) << db[i];
  return static_cast<std::uint8_t>(outputs);
}

BackpackPins parse_backpack_pins(std::string_view text) {
  std::vector<std::string> names;
  for (const std::string& part : split(text, ',')) names.push_back(lowercase(trimmed(part)));
  const auto mistake = [&](const std::string& what) {
    return Error(in_quotes(text) + " " + what + "; name P0 to P7 in order, with bl for the " +
                 "backlight and - for an unused one: rs,rw,e,bl,db4,db5,db6,db7");
  };
  if (names.size() != 8) throw mistake("has " + counted(names.size(), "name"));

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
  BackpackPins pins{
      need("rs"), take("rw"), need("e"), {need("db4"), need("db5"), need("db6"), need("db7")}};
  take("bl");
  for (const std::string& name : names) {
    if (name != "-") throw mistake("has " + in_quotes(name) + " too");
  }
  return pins;
}

}  // namespace lcdsim

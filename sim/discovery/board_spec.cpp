#include "sim/discovery/board_spec.h"

#include <algorithm>
#include <array>

#include "models/base/pin_names.h"
#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/discovery/wire_text.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

/// "0", "1", "0x2A".
std::string number_text(const std::vector<bool>& bits) {
  std::vector<unsigned> digits((bits.size() + 3) / 4);
  for (std::size_t bit = 0; bit < bits.size(); ++bit)
    digits[bit / 4] |= unsigned{bits[bit]} << bit % 4;
  while (!digits.empty() && digits.back() == 0) digits.pop_back();
  std::string text;
  for (const unsigned digit : digits) text.insert(text.begin(), "0123456789ABCDEF"[digit]);
  if (text.empty()) return "0";
  return text == "1" ? text : "0x" + text;
}

}  // namespace

std::string role_name(PinMask pins, PadPart part) {
  constexpr std::array kSuffixes = {"", "_oe", "_oen", "_in"};
  std::string name = "db";
  for (const Pin pin : kEveryPin) {
    if (pins == mask_of(pin)) name = role_name(pin);
  }
  return name + kSuffixes.at(static_cast<std::size_t>(part));
}

std::vector<std::string> tapped_paths(const BoardSpec& board) {
  std::vector<std::string> paths;
  for (const PinSpec& pin : board.pins) {
    const std::string path(without_slice(pin.signal));
    const bool known = std::find(paths.begin(), paths.end(), path) != paths.end();
    if (!known && path.find('.') != std::string::npos) paths.push_back(path);
  }
  return paths;
}

std::vector<std::string> as_words(const BoardSpec& board) {
  std::vector<std::string> words;
  const auto add = [&](const char* flag, const std::string& name, const std::string& value) {
    words.insert(words.end(), {flag, name.empty() ? value : name + "=" + value});
  };
  for (const ClockSpec& clock : board.clocks) add("--clock", clock.port, as_flag(clock.frequency));
  for (const ResetSpec& reset : board.resets) {
    add("--reset", reset.port, reset.active_high ? "high" : "low");
  }
  for (const DriveSpec& drive : board.drives) {
    const std::string from = drive.at == Time{} ? "" : "@" + as_flag(drive.at);
    add("--drive", drive.port, number_text(drive.value) + from);
  }
  for (const PinSpec& pin : board.pins) add("--pin", role_name(pin.pins, pin.part), pin.signal);
  return words;
}

std::vector<std::string> as_flags(const BoardSpec& board) {
  const std::vector<std::string> words = as_words(board);
  std::vector<std::string> flags;
  for (std::size_t at = 0; at < words.size(); at += 2) {
    flags.push_back(pasteable({words[at], words[at + 1]}));
  }
  return flags;
}

}  // namespace lcdsim

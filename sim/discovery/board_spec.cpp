#include "sim/discovery/board_spec.h"

#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim {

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
    if (!contains(paths, path) && path.find('.') != std::string::npos) paths.push_back(path);
  }
  return paths;
}

}  // namespace lcdsim

// What the user holds a run to: expected screens, waivers and strictness.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tb/result.h"

namespace lcdsim {

/// A screen that the glass must show at some time. In a row `?` is any cell and `*` any run.
struct ScreenPattern {
  std::vector<std::string> rows;
  std::optional<Time> by;  ///< The latest time at which it may appear.
};

/// What a run is held to, beyond the module's own limits.
struct Criteria {
  std::vector<std::string> expected_rows;       ///< The last screen, literally, from the top.
  std::vector<ScreenPattern> expected_screens;  ///< Screens that must appear, in this order.
  std::vector<Waiver> waivers;
  std::optional<Time> edge;  ///< E's rise and fall time on the board.
  bool strict = false;       ///< Warnings fail.
};

/// Reads "RULE[@FROM..TO][:REASON]"; either end of the window may be left out. Throws Error.
Waiver parse_waiver(std::string_view text);

/// Reads "ROW|ROW...[@TIME]"; a backslash makes the next character literal. Throws Error.
ScreenPattern parse_screen_pattern(std::string_view text);

}  // namespace lcdsim

// What the glass shows, drawn from the controllers' state.
#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/controller/controller.h"
#include "models/module/font.h"
#include "models/module/module.h"

namespace lcdsim {

struct Cell {
  char32_t text = U' ';
  Dots dots{};          ///< With the cursor's line in it.
  bool blinks = false;  ///< Alternates with all dots on.
  bool known = true;    ///< False where a capture began too late to tell.

  bool operator==(const Cell& other) const;
};

/// What the glass shows.
struct Screen {
  std::vector<std::vector<Cell>> rows;
  std::optional<bool> backlight = {};  ///< Whether it is on, where a backpack switches it.

  bool is_unlit() const { return backlight == false; }

  /// A UTF-8 string a row, one code point a cell.
  std::vector<std::string> text() const;
  /// Whether no cell holds a character.
  bool blank() const;

  bool operator==(const Screen& other) const {
    return rows == other.rows && backlight == other.backlight;
  }
  bool operator!=(const Screen& other) const { return !(*this == other); }
};

/// A cell of the glass, counted from zero.
struct Position {
  int row = 0;
  int column = 0;
};

Screen draw_screen(const Module& module, const std::vector<Controller>& controllers);

/// Some of the 80 bytes of DDRAM, by their index.
using DdramCells = std::bitset<kDdramSize>;

/// The bytes of controller `index` that lie under the glass, whether or not its display is on.
DdramCells window_of(const Module& module, int index, const Registers& registers);

/// Where the address counter of controller `index` points on the glass, if it is in the window.
std::optional<Position> cursor_position(const Module& module, int index,
                                        const Registers& registers);

}  // namespace lcdsim

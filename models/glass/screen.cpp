#include "models/glass/screen.h"

#include <algorithm>
#include <tuple>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr int kTallRows = 11;

/// The DDRAM address in the window at `column` of a row. One line has no second row of its own.
std::optional<std::uint8_t> address_at(const Row& row, int column, const Registers& registers) {
  const int line = row.address / kSecondLine;
  if (line == 1 && !registers.two_lines) return std::nullopt;
  const int offset = row.address % kSecondLine + column + registers.shift;
  return line * kSecondLine + offset % line_length(registers.two_lines);
}

std::uint8_t dot_row(const Controller& controller, std::uint8_t code, std::size_t y) {
  if (code >= kFirstRomCode) return y < kDotRows ? rom_dots(code)[y] : 0;
  const bool tall = controller.registers().tall_font;
  return controller.cgram()[(code & (tall ? 6U : 7U)) * kDotRows + y] & kAllDots;
}

/// The character at `address`, from its dot row `top` down.
Cell draw_cell(const Controller& controller, std::uint8_t address, int top) {
  const Registers& registers = controller.registers();
  const auto index = static_cast<std::size_t>(ddram_index(address, registers.two_lines));
  const std::uint8_t code = controller.ddram()[index];
  const bool at_cursor = registers.address.ram == Ram::Ddram && registers.address.value == address;
  const int height = registers.tall_font ? kTallRows : kDotRows;

  Cell cell;
  for (int y = top; y < std::min(height, top + kDotRows); ++y) {
    const bool underline = at_cursor && registers.cursor_on && y == height - 1;
    cell.dots[static_cast<std::size_t>(y - top)] =
        underline ? kAllDots : dot_row(controller, code, static_cast<std::size_t>(y));
  }
  if (top == 0) {
    cell.text = code_point(code);
    cell.blinks = at_cursor && registers.blink_on;
    cell.known = controller.known().ddram[index];
  }
  return cell;
}

Cell cell_at(const Controller& controller, const Row& row, int column) {
  const Registers& registers = controller.registers();
  if (!registers.display_on) return {};
  if (const auto address = address_at(row, column, registers)) {
    return draw_cell(controller, *address, 0);
  }
  if (!registers.tall_font) return {};
  // The last three dot rows of the 5x11 font are the first three of the glass's second line.
  const Row above{row.controller, static_cast<std::uint8_t>(row.address - kSecondLine)};
  return draw_cell(controller, address_at(above, column, registers).value_or(0), kDotRows);
}

}  // namespace

bool Cell::operator==(const Cell& other) const {
  return std::tie(text, dots, blinks, known) ==
         std::tie(other.text, other.dots, other.blinks, other.known);
}

std::vector<std::string> Screen::text() const {
  std::vector<std::string> lines;
  for (const std::vector<Cell>& row : rows) {
    std::u32string line;
    for (const Cell& cell : row) line += cell.text;
    lines.push_back(to_utf8(line));
  }
  return lines;
}

bool Screen::blank() const {
  return std::all_of(rows.begin(), rows.end(), [](const std::vector<Cell>& row) {
    return std::all_of(row.begin(), row.end(), [](const Cell& cell) { return cell.text == U' '; });
  });
}

Screen draw_screen(const Module& module, const std::vector<Controller>& controllers) {
  Screen screen;
  screen.rows.reserve(module.rows.size());
  for (const Row& row : module.rows) {
    const Controller& controller = controllers[static_cast<std::size_t>(row.controller)];
    std::vector<Cell>& cells = screen.rows.emplace_back();
    cells.reserve(static_cast<std::size_t>(module.columns));
    for (int column = 0; column < module.columns; ++column) {
      cells.push_back(cell_at(controller, row, column));
    }
  }
  return screen;
}

DdramCells window_of(const Module& module, int index, const Registers& registers) {
  DdramCells window;
  for (const Row& row : module.rows) {
    for (int column = 0; row.controller == index && column < module.columns; ++column) {
      const std::optional<std::uint8_t> address = address_at(row, column, registers);
      if (address) window.set(static_cast<std::size_t>(ddram_index(*address, registers.two_lines)));
    }
  }
  return window;
}

std::optional<Position> cursor_position(const Module& module, int index,
                                        const Registers& registers) {
  if (registers.address.ram != Ram::Ddram) return std::nullopt;
  for (std::size_t y = 0; y < module.rows.size(); ++y) {
    if (module.rows[y].controller != index) continue;
    for (int x = 0; x < module.columns; ++x) {
      if (address_at(module.rows[y], x, registers) == registers.address.value) {
        return Position{static_cast<int>(y), x};
      }
    }
  }
  return std::nullopt;
}

}  // namespace lcdsim

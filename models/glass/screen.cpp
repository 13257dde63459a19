#include "models/glass/screen.h"

#include <algorithm>
#include <tuple>

#include "models/base/text.h"

namespace lcdsim {
namespace {

/// A cell of the glass as the controller drives it: on which line, and how far along.
struct Place {
  int line = 0;
  int offset = 0;
};

Place place_of(const Module& module, const Row& row, int column) {
  const int half = module.columns / 2;
  const bool in_right_half = module.right_half && column >= half;
  const int start = in_right_half ? *module.right_half : row.address;
  return {start / kSecondLine, start % kSecondLine + column - (in_right_half ? half : 0)};
}

/// The DDRAM address that shows at a place. One-line mode has none for the second line.
std::optional<std::uint8_t> address_at(Place place, const Registers& registers) {
  if (place.line == 1 && !registers.two_lines) return std::nullopt;
  const int offset = place.offset + registers.shift;
  return place.line * kSecondLine + offset % line_length(registers.two_lines);
}

std::uint8_t dot_row(const Font& font, const Controller& controller, std::uint8_t code, int y) {
  if (code >= kFirstRomCode) return font.dot_row(code, y);
  const int character = code & (controller.registers().tall_font ? 6 : 7);
  const int row = character * kDotRows + y;
  return controller.cgram()[static_cast<std::size_t>(row)] & kAllDots;
}

/// The part of the character at `address` that falls on `line`. Only a character that is higher
/// than eight dots reaches from the first line into the second.
Cell draw_cell(const Font& font, const Controller& controller, std::uint8_t address, int line) {
  const Registers& registers = controller.registers();
  const auto index = static_cast<std::size_t>(ddram_index(address, registers.two_lines));
  const std::uint8_t code = controller.ddram()[index];
  const bool at_cursor = registers.address.ram == Ram::Ddram && registers.address.value == address;
  const int height = registers.tall_font ? kTallDotRows : kDotRows;

  Cell cell;
  for (int row = 0; row < kDotRows; ++row) {
    const int y = (line * kDotRows + row) / (registers.double_height ? 2 : 1);
    if (y >= height) break;
    const bool underline = at_cursor && registers.cursor_on && y == height - 1;
    cell.dots[static_cast<std::size_t>(row)] =
        underline ? kAllDots : dot_row(font, controller, code, y);
  }
  if (line == 0) {
    cell.text = font.code_point(code);
    cell.blinks = at_cursor && registers.blink_on;
    cell.known = controller.known().ddram[index];
  }
  return cell;
}

Cell cell_at(const Font& font, const Controller& controller, Place place) {
  const Registers& registers = controller.registers();
  if (!registers.shows()) return {};
  if (const auto address = address_at(place, registers)) {
    return draw_cell(font, controller, *address, 0);
  }
  return draw_cell(font, controller, address_at({0, place.offset}, registers).value_or(0), 1);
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
      cells.push_back(cell_at(*module.font, controller, place_of(module, row, column)));
    }
  }
  return screen;
}

DdramCells window_of(const Module& module, int index, const Registers& registers) {
  DdramCells window;
  for (const Row& row : module.rows) {
    for (int column = 0; row.controller == index && column < module.columns; ++column) {
      const auto address = address_at(place_of(module, row, column), registers);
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
      if (address_at(place_of(module, module.rows[y], x), registers) == registers.address.value) {
        return Position{static_cast<int>(y), x};
      }
    }
  }
  return std::nullopt;
}

}  // namespace lcdsim

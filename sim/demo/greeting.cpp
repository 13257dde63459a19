#include "sim/demo/greeting.h"

#include <set>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/quantities.h"
#include "models/base/text.h"
#include "models/module/font.h"
#include "rtl/lcd_master_regs.h"

namespace lcdsim {
namespace {

using Codes = std::vector<std::uint8_t>;

constexpr unsigned kSetCgramAddress = 0x40;
constexpr unsigned kSetDdramAddress = 0x80;

Codes encode(const std::string& row, const Font& font) {
  Codes codes;
  for (const char32_t character : from_utf8(row)) {
    if (character == U'\uFFFD') throw Error("--text: " + in_quotes(row) + " is not UTF-8");
    const std::optional<std::uint8_t> code = font.code_for(character);
    if (!code) {
      throw Error(fmt::format(
          "--text: the module's font has no {} (U+{:04X}), character {} of {}; its ROM is {}, and "
          "--rom chooses another",
          in_quotes(to_utf8({&character, 1})), std::uint32_t{character}, codes.size() + 1,
          in_quotes(row), font.name()));
    }
    codes.push_back(*code);
  }
  return codes;
}

void add(Requests& requests, unsigned request) {
  requests.push_back(static_cast<std::uint16_t>(request));
}

/// Custom character n is its number, dark and light exchanged: as near to a circle as 5x8 gets.
void define_character(Requests& requests, std::uint8_t code, const Font& font) {
  add(requests, LCD_MASTER_REQUEST_BOTH | kSetCgramAddress | unsigned{code} << 3);
  for (const unsigned dots : font.dots(static_cast<std::uint8_t>('1' + code))) {
    add(requests, LCD_MASTER_REQUEST_BOTH | LCD_MASTER_REQUEST_DATA | (dots ^ 0x1F));
  }
}

}  // namespace

std::vector<std::string> default_greeting(const Corner& corner, Frequency clock) {
  const auto columns = static_cast<std::size_t>(corner.module.columns);
  std::vector<std::string> rows = {"Hello, world!", "lcdsim is ready",
                                   fmt::format("{} bus", bus_name(corner.bus)), to_string(clock)};
  if (columns < rows[1].size()) rows = {"Hello,", "world!"};
  rows.resize(std::min(rows.size(), corner.module.rows.size()));
  for (std::string& row : rows) row.resize(std::min(row.size(), columns));
  return rows;
}

Requests requests_to_show(const std::vector<std::string>& rows, const Module& module) {
  if (rows.size() > module.rows.size()) {
    throw Error(fmt::format("--text: {} given, but {} has {}", counted(rows.size(), "row"),
                            module.name, module.rows.size()));
  }
  Requests requests;
  std::set<std::uint8_t> defined;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Codes codes = encode(rows[index], *module.font);
    if (codes.size() > static_cast<std::size_t>(module.columns)) {
      throw Error(
          fmt::format("--text: {} has {} characters, but a row of {} holds {}; give --text "
                      "once for each row",
                      in_quotes(rows[index]), codes.size(), module.name, module.columns));
    }
    for (const std::uint8_t code : codes) {
      if (code < kFirstRomCode && defined.insert(code).second)
        define_character(requests, code, *module.font);
    }
    const Row& row = module.rows[index];
    const unsigned target = row.controller == 0 ? 0 : LCD_MASTER_REQUEST_SECOND;
    add(requests, target | kSetDdramAddress | row.address);
    int column = 0;
    for (const std::uint8_t code : codes) {
      const bool starts_right_half = module.right_half && column++ == module.columns / 2;
      if (starts_right_half) add(requests, kSetDdramAddress | *module.right_half);
      add(requests, target | LCD_MASTER_REQUEST_DATA | code);
    }
  }
  return requests;
}

std::vector<std::string> as_shown(const std::vector<std::string>& rows, const Font& font) {
  std::vector<std::string> shown;
  for (const std::string& row : rows) {
    std::u32string cells;
    for (const std::uint8_t code : encode(row, font)) cells += font.code_point(code);
    shown.push_back(to_utf8(cells));
  }
  return shown;
}

}  // namespace lcdsim

#include "sim/firmware/file/stabs_line.h"

#include <filesystem>

#include "models/base/text.h"

namespace lcdsim::avr {
namespace {

constexpr std::size_t kStabSize = 12;
enum class StabType : std::uint8_t { Function = 0x24, Line = 0x44, Unit = 0x64, File = 0x84 };

}  // namespace

// The linker has merged the strings. A line's address counts from its function's. A function or
// unit with no name ends the last one.
CodeLine stabs_line(const ElfFile& file, Address address) {
  const std::string_view strings = file.section(".stabstr");
  std::filesystem::path folder;
  std::string source;
  Address function = 0;
  CodeLine last{address};  // The last line of this function that is not beyond the address.
  for (std::string_view rest = file.section(".stab"); rest.size() >= kStabSize;
       rest.remove_prefix(kStabSize)) {
    const auto type = static_cast<StabType>(rest[4]);
    const auto name = [&] { return string_at(strings, little_endian(rest.substr(0, 4))); };
    const std::uint32_t value = little_endian(rest.substr(8, 4));
    if (type == StabType::Line && function + value <= address) {
      last = {address, {}, folder / source, static_cast<int>(little_endian(rest.substr(6, 2)))};
    }
    if (type == StabType::File) source = name();
    if (type != StabType::Function && type != StabType::Unit) continue;

    const std::string text = name();
    const Address end = type == StabType::Function ? function + value : value;
    if (text.empty() && !last.file.empty() && address < end) return last;
    last = {address};
    function = type == StabType::Function && !text.empty() ? value : 0;
    if (type == StabType::Unit && ends_with(text, "/")) folder = text;
    if (type == StabType::Unit) source = text;
  }
  return {address};
}

}  // namespace lcdsim::avr

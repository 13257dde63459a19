// A linked AVR program in ELF, read with libelf.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/firmware/file/image.h"

struct Elf;

namespace lcdsim::avr {

struct Symbol {
  Address address = 0;
  std::uint32_t size = 0;  ///< 0 for a label in assembly.
  std::string name;
};

/// Its errors name no file.
class ElfFile {
 public:
  static bool has_magic(std::string_view bytes) { return bytes.substr(0, 4) == "\177ELF"; }

  /// Throws Error if it is damaged, for another architecture, or not linked.
  explicit ElfFile(std::string bytes);
  ElfFile(const ElfFile&) = delete;
  ElfFile& operator=(const ElfFile&) = delete;

  /// As avr-libc's start-up code records it. Empty without that.
  std::string chip_name() const;
  /// Throws Error.
  Image image(const Chip& chip) const;
  /// Those of functions and labels in the code.
  std::vector<Symbol> symbols() const;
  /// Empty if there is none.
  std::string_view section(std::string_view name) const;
  Elf* handle() const { return elf_.get(); }

 private:
  /// Throws Error if the file ends before.
  std::string_view slice(std::uint64_t offset, std::uint64_t size) const;

  std::string bytes_;
  std::unique_ptr<Elf, int (*)(Elf*)> elf_;
};

/// Of up to four bytes.
std::uint32_t little_endian(std::string_view bytes);
/// The string that begins at `offset` in a table of them. Empty if that is beyond it.
std::string string_at(std::string_view table, std::size_t offset);

}  // namespace lcdsim::avr

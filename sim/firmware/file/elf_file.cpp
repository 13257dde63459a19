#include "sim/firmware/file/elf_file.h"

#include <gelf.h>

#include <fmt/core.h>
#include <lcdsim/error.h>

namespace lcdsim::avr {
namespace {

[[noreturn]] void refuse_damaged() {
  throw Error("it is a damaged or incomplete ELF file; build it again");
}

std::string architecture_name(unsigned machine) {
  switch (machine) {
    case EM_ARM: return "ARM";
    case EM_AARCH64: return "64-bit ARM";
    case EM_386:
    case EM_X86_64: return "a PC";
    case EM_RISCV: return "RISC-V";
    case EM_XTENSA: return "Xtensa";
    case EM_MSP430: return "MSP430";
    case EM_MIPS: return "MIPS";
    default: return fmt::format("ELF machine {}", machine);
  }
}

Elf* open_elf(std::string& bytes) {
  elf_version(EV_CURRENT);
  return elf_memory(bytes.data(), bytes.size());
}

}  // namespace

std::uint32_t little_endian(std::string_view bytes) {
  std::uint32_t value = 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
    value = value << 8 | static_cast<std::uint8_t>(*byte);
  }
  return value;
}

std::string string_at(std::string_view table, std::size_t offset) {
  if (offset >= table.size()) return {};
  return std::string(table.substr(offset, table.find('\0', offset) - offset));
}

ElfFile::ElfFile(std::string bytes) : bytes_(std::move(bytes)), elf_(open_elf(bytes_), elf_end) {
  GElf_Ehdr header;
  if (gelf_getehdr(handle(), &header) == nullptr) refuse_damaged();
  if (header.e_machine != EM_AVR) {
    throw Error(fmt::format(
        "it is a program for {}, and lcdsim runs only AVR firmware; for another chip, record its "
        "pins and use `lcdsim check`",
        architecture_name(header.e_machine)));
  }
  if (header.e_type != ET_EXEC) throw Error("it is not linked; give the program's final ELF file");
  slice(header.e_shoff, std::uint64_t{header.e_shnum} * header.e_shentsize);
}

std::string_view ElfFile::slice(std::uint64_t offset, std::uint64_t size) const {
  if (offset > bytes_.size() || size > bytes_.size() - offset) refuse_damaged();
  return std::string_view(bytes_).substr(offset, size);
}

std::string_view ElfFile::section(std::string_view name) const {
  std::size_t names = 0;
  if (elf_getshdrstrndx(handle(), &names) != 0) return {};
  for (Elf_Scn* next = nullptr; (next = elf_nextscn(handle(), next)) != nullptr;) {
    GElf_Shdr header;
    if (gelf_getshdr(next, &header) == nullptr) refuse_damaged();
    const char* const its_name = elf_strptr(handle(), names, header.sh_name);
    if (its_name != nullptr && name == its_name) return slice(header.sh_offset, header.sh_size);
  }
  return {};
}

// The note has a 16-byte heading, the memories' six addresses and sizes, a table of offsets that
// begins with its own size, and the strings. The first offset is the name's.
std::string ElfFile::chip_name() const {
  constexpr std::size_t kTable = 16 + 6 * 4;
  const std::string_view note = section(".note.gnu.avr.deviceinfo");
  if (note.size() < kTable + 8) return {};
  const std::size_t strings = kTable + little_endian(note.substr(kTable, 4));
  return string_at(note, strings + little_endian(note.substr(kTable + 4, 4)));
}

Image ElfFile::image(const Chip& chip) const {
  Image image(chip);
  std::size_t count = 0;
  if (elf_getphdrnum(handle(), &count) != 0 || count == 0) refuse_damaged();
  for (std::size_t index = 0; index < count; ++index) {
    GElf_Phdr segment;
    if (gelf_getphdr(handle(), static_cast<int>(index), &segment) == nullptr) refuse_damaged();
    if (segment.p_type != PT_LOAD) continue;
    image.put(segment.p_paddr, slice(segment.p_offset, segment.p_filesz));
  }
  return image;
}

std::vector<Symbol> ElfFile::symbols() const {
  const std::string_view names = section(".strtab");
  std::vector<Symbol> symbols;
  for (std::string_view table = section(".symtab"); table.size() >= sizeof(Elf32_Sym);
       table.remove_prefix(sizeof(Elf32_Sym))) {
    Elf32_Sym symbol;
    table.copy(reinterpret_cast<char*>(&symbol), sizeof symbol);
    GElf_Shdr home;
    const bool is_in_code = gelf_getshdr(elf_getscn(handle(), symbol.st_shndx), &home) != nullptr &&
                            (home.sh_flags & SHF_EXECINSTR) != 0;
    const int type = ELF32_ST_TYPE(symbol.st_info);
    if (is_in_code && (type == STT_FUNC || type == STT_NOTYPE)) {
      symbols.push_back({symbol.st_value, symbol.st_size, string_at(names, symbol.st_name)});
    }
  }
  return symbols;
}

}  // namespace lcdsim::avr

#include "sim/firmware/file/dwarf_lines.h"

#include <dwarf.h>
#include <elfutils/libdw.h>

#include <filesystem>
#include <optional>

namespace lcdsim::avr {
namespace {

/// No real program nests its scopes so deep; a damaged one might.
constexpr int kDeepestScope = 200;

/// The linker leaves a function that it has dropped in the debug information, at address 0.
bool is_dropped(Dwarf_Die& function) {
  Dwarf_Addr begin = 0;
  return dwarf_lowpc(&function, &begin) == 0 && begin == 0;
}

/// Adds the functions under `scope` that hold the address, the outermost first.
void find_functions(Dwarf_Die scope, Address address, int depth, std::vector<Dwarf_Die>& found) {
  Dwarf_Die child;
  if (depth > kDeepestScope || dwarf_child(&scope, &child) != 0) return;
  const std::size_t before = found.size();
  do {
    const int tag = dwarf_tag(&child);
    const bool is_function = tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine;
    if (is_function && (dwarf_haspc(&child, address) != 1 || is_dropped(child))) continue;
    if (is_function) found.push_back(child);
    find_functions(child, address, depth + 1, found);
  } while (found.size() == before && dwarf_siblingof(&child, &child) == 0);
}

Dwarf_Word number_of(Dwarf_Die& entry, unsigned attribute) {
  Dwarf_Attribute found;
  Dwarf_Word number = 0;
  dwarf_formudata(dwarf_attr(&entry, attribute, &found), &number);
  return number;
}

std::string text_or_nothing(const char* text) { return text != nullptr ? text : ""; }

std::string path_in(Dwarf_Die& unit, const char* file) {
  if (file == nullptr) return {};
  Dwarf_Attribute found;
  const char* const folder = dwarf_formstring(dwarf_attr(&unit, DW_AT_comp_dir, &found));
  return std::filesystem::path(text_or_nothing(folder)) / file;
}

CallChain lines_in(Dwarf_Die& unit, std::vector<Dwarf_Die> functions, Address address) {
  Dwarf_Line* const row = dwarf_getsrc_die(&unit, address);
  Dwarf_Files* files = nullptr;
  if (row == nullptr || dwarf_getsrcfiles(&unit, &files, nullptr) != 0) return {};
  CallChain chain = {{address, {}, path_in(unit, dwarf_linesrc(row, nullptr, nullptr))}};
  dwarf_lineno(row, &chain.back().line);
  for (; !functions.empty(); functions.pop_back()) {
    Dwarf_Die& function = functions.back();
    chain.back().function = text_or_nothing(dwarf_diename(&function));
    if (dwarf_tag(&function) != DW_TAG_inlined_subroutine) break;
    const char* file = dwarf_filesrc(files, number_of(function, DW_AT_call_file), nullptr, nullptr);
    chain.push_back(
        {address, {}, path_in(unit, file), static_cast<int>(number_of(function, DW_AT_call_line))});
  }
  return chain;
}

}  // namespace

CallChain dwarf_lines(const ElfFile& file, Address address) {
  const std::unique_ptr<Dwarf, int (*)(Dwarf*)> dwarf(
      dwarf_begin_elf(file.handle(), DWARF_C_READ, nullptr), dwarf_end);
  if (!dwarf) return {};
  CallChain in_assembly;
  Dwarf_Die unit;
  for (Dwarf_CU* next = nullptr;
       dwarf_get_units(dwarf.get(), next, &next, nullptr, nullptr, &unit, nullptr) == 0;) {
    std::vector<Dwarf_Die> functions;
    find_functions(unit, address, 0, functions);
    if (!functions.empty()) return lines_in(unit, functions, address);
    const bool is_assembly = dwarf_srclang(&unit) == DW_LANG_Mips_Assembler;  // As gas marks any.
    if (is_assembly && dwarf_haspc(&unit, address) == 1) in_assembly = lines_in(unit, {}, address);
  }
  return in_assembly;
}

}  // namespace lcdsim::avr

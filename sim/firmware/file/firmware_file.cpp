#include "sim/firmware/file/firmware_file.h"

#include <cxxabi.h>

#include <cstdlib>
#include <tuple>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/firmware/file/dwarf_lines.h"
#include "sim/firmware/file/intel_hex.h"
#include "sim/firmware/file/stabs_line.h"

namespace lcdsim::avr {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestFile = 1 << 28;

const Chip& chip_named(const std::string& name) {
  if (name.empty()) throw Error("it does not name its chip; give it, as in --mcu atmega328p");
  if (const Chip* chip = find_chip(name)) return *chip;
  std::vector<std::string> names;
  for (const Chip& chip : chips()) names.emplace_back(chip.name);
  throw Error(
      fmt::format("lcdsim cannot run the chip {}; it runs {}, and their a, p and pa versions",
                  in_quotes(name), join(names, ", ")));
}

bool looks_like_hex(const std::string& bytes) {
  return starts_with(trimmed(normalize_text(bytes.substr(0, 64))), ":");
}

/// "Print::write" for "_ZN5Print5writeEPKc.constprop.3".
std::string plain_name(const std::string& symbol) {
  std::string name = symbol.substr(0, symbol.find('.', 1));
  if (!starts_with(name, "_Z")) return name;
  const std::unique_ptr<char, void (*)(void*)> full(
      abi::__cxa_demangle(name.c_str(), nullptr, nullptr, nullptr), std::free);
  const std::string_view text = full ? full.get() : std::string_view(name);
  return std::string(text.substr(0, text.find('(')));
}

/// The function that holds the address, or else the last label before it.
std::string symbol_at(const ElfFile& file, Address address) {
  const auto rank = [](const Symbol& symbol) {
    return std::tuple(symbol.size != 0, symbol.address, !starts_with(symbol.name, "__"));
  };
  std::optional<Symbol> best;
  for (const Symbol& symbol : file.symbols()) {
    const bool has_ended = symbol.size != 0 && address - symbol.address >= symbol.size;
    if (symbol.address > address || has_ended || starts_with(symbol.name, ".")) continue;
    if (!best || rank(*best) < rank(symbol)) best = symbol;
  }
  return best ? plain_name(best->name) : "";
}

std::string as_user_sees(const fs::path& file) {
  std::error_code failure;
  const fs::path whole = fs::weakly_canonical(file, failure);
  const fs::path relative = whole.lexically_relative(fs::current_path(failure));
  const bool is_below = !relative.empty() && *relative.begin() != "..";
  return is_below ? relative : file.lexically_normal();
}

}  // namespace

FirmwareFile::FirmwareFile(const fs::path& path, const std::string& mcu)
    : chip_name_(lowercase(mcu)) {
  const std::string name = printable(path.string());
  const auto naming_file = [&](const auto& action) {
    try {
      action();
    } catch (const Error& error) {
      throw Error(name + ": " + error.what());
    }
  };
  std::string bytes = read_file(path, kLargestFile);
  if (ElfFile::has_magic(bytes)) {
    naming_file([&] { read_elf(std::move(bytes)); });
  } else {
    const Chip* chip = nullptr;
    naming_file([&] {
      if (!looks_like_hex(bytes)) {
        throw Error("it is neither ELF nor Intel HEX; give the .elf file that avr-gcc links");
      }
      chip = &chip_named(chip_name_);
    });
    image_ = read_intel_hex(name, std::move(bytes), *chip);
  }
  naming_file([&] { image_->check_start(); });
}

void FirmwareFile::read_elf(std::string bytes) {
  const std::string own_name = elf_.emplace(std::move(bytes)).chip_name();
  if (!own_name.empty() && !chip_name_.empty() && find_chip(own_name) != find_chip(chip_name_)) {
    throw Error(fmt::format("it was built for the {}, and not for the {}; leave out --mcu",
                            printable(own_name), printable(chip_name_)));
  }
  if (!own_name.empty()) chip_name_ = own_name;
  image_ = elf_->image(chip_named(chip_name_));
}

CallChain FirmwareFile::lines_at(Address address) const {
  if (!elf_) return {{address}};
  CallChain chain = dwarf_lines(*elf_, address);
  if (chain.empty()) chain.push_back(stabs_line(*elf_, address));
  if (chain.back().function.empty()) chain.back().function = symbol_at(*elf_, address);
  for (CodeLine& code : chain) {
    if (!code.file.empty()) code.file = as_user_sees(code.file);
  }
  return chain;
}

CallChain FirmwareFile::chain_of(Address code, std::vector<Address> callers) const {
  CallChain chain = lines_at(code);
  for (; !callers.empty() && chain.back().function != "main"; callers.pop_back()) {
    const CallChain outer = lines_at(callers.back());
    const bool is_start_up =
        outer.back().file.empty() && starts_with(outer.back().function, "__do_");
    if (is_start_up) break;
    chain.insert(chain.end(), outer.begin(), outer.end());
  }
  return chain;
}

}  // namespace lcdsim::avr

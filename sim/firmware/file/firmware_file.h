// The user's firmware: what it puts in the chip, and where in the source each instruction is from.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/base/code_line.h"
#include "sim/firmware/file/elf_file.h"

namespace lcdsim::avr {

class FirmwareFile {
 public:
  /// `mcu` is the chip that the user named, or empty. Throws Error.
  FirmwareFile(const std::filesystem::path& path, const std::string& mcu);

  const Image& image() const { return *image_; }
  /// With its revision, as in "atmega328p".
  const std::string& chip_name() const { return chip_name_; }
  /// `callers` are the calls that led to `code`, the outermost first. The chain ends at main(), or
  /// at the constructor that the start-up code called.
  CallChain chain_of(Address code, std::vector<Address> callers) const;

 private:
  void read_elf(std::string bytes);
  CallChain lines_at(Address address) const;

  std::string chip_name_;
  std::optional<ElfFile> elf_;
  std::optional<Image> image_;
};

}  // namespace lcdsim::avr

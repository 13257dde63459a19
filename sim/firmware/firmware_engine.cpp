#include "sim/firmware/firmware_engine.h"

#include <algorithm>
#include <fstream>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/firmware/arduino_pins.h"
#include "sim/firmware/chip_process.h"
#include "sim/firmware/firmware_simulation.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

bool has_extension(const fs::path& file, std::initializer_list<std::string_view> extensions) {
  return std::count(extensions.begin(), extensions.end(), lowercase(file.extension().string())) !=
         0;
}

/// A pipe is left unread.
bool is_elf(const fs::path& file) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return false;
  std::string head(4, '\0');
  std::ifstream(file, std::ios::binary).read(head.data(), 4);
  return avr::ElfFile::has_magic(head);
}

/// The TWI's port comes first, since a trial run answers I2C only on the first few of many pins.
std::vector<avr::PortPin> pins_of(const avr::Family& family) {
  std::vector<avr::PortPin> pins;
  for (std::uint8_t port = 0; port < avr::kPortCount; ++port) {
    for (std::uint8_t bit = 0; bit < 8; ++bit) {
      if ((family.pins.at(port) >> bit & 1) != 0) pins.push_back({port, bit});
    }
  }
  const auto is_beside_twi = [&](avr::PortPin pin) {
    return family.twi && pin.port == family.twi->scl.port;
  };
  std::stable_partition(pins.begin(), pins.end(), is_beside_twi);
  return pins;
}

class FirmwareEngine final : public Engine {
 public:
  explicit FirmwareEngine(const FirmwareSource& source)
      : firmware_{source.file.filename().string(),
                  {source.file, source.mcu},
                  avr::find_lcdsim_avr(),
                  source.skips_loops},
        files_{source.file},
        notes_{"it runs on simavr's " + firmware_.file.chip_name()} {
    const avr::Chip& chip = firmware_.file.image().chip();
    firmware_.pins = pins_of(chip.family);
    for (const avr::PortPin pin : firmware_.pins) {
      const std::string name = fmt::format("P{:c}{}", 'A' + pin.port, pin.bit);
      add_port(name, Direction::Inout).label = avr::arduino_name(chip, name);
    }
    add_port("clk", Direction::Input);
  }

  const std::string& top() const override { return firmware_.name; }
  const std::vector<Signal>& ports() const override { return firmware_.ports; }
  bool keeps_time() const override { return false; }
  bool runs_code() const override { return true; }
  const std::vector<fs::path>& files() const override { return files_; }
  const std::vector<std::string>& notes() const override { return notes_; }

  std::unique_ptr<Simulation> start(const Stimulus& stimulus,
                                    SimulationOptions options) const override {
    return avr::start_simulation(firmware_, stimulus, std::move(options));
  }

 private:
  Signal& add_port(const std::string& name, Direction direction) {
    const auto net = static_cast<std::uint32_t>(firmware_.ports.size());
    return firmware_.ports.emplace_back(Signal{name, 1, 0, 0, direction, net});
  }

  avr::Firmware firmware_;
  std::vector<fs::path> files_;
  std::vector<std::string> notes_;
};

}  // namespace

// Beside RTL, a .hex file is a memory's contents.
bool is_firmware(const std::vector<fs::path>& files) {
  if (files.size() != 1) {
    const auto elf = std::find_if(files.begin(), files.end(), is_elf);
    if (elf == files.end()) return false;
    throw Error(printable(elf->string()) + " is firmware; give it alone, with no other file");
  }
  const fs::path& file = files.front();
  if (has_extension(file, {".c", ".cpp", ".ino", ".s", ".asm"})) {
    throw Error(printable(file.string()) +
                " is firmware's source; compile it for the chip, and give the .elf file");
  }
  return has_extension(file, {".elf", ".hex", ".ihex", ".ihx", ".bin", ".uf2"}) || is_elf(file);
}

std::unique_ptr<Engine> open_firmware_engine(const FirmwareSource& source) {
  return std::make_unique<FirmwareEngine>(source);
}

}  // namespace lcdsim

// A running lcdsim-avr, and lcdsim's end of the socket to it. It is killed when this object goes.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "sim/firmware/file/image.h"
#include "sim/support/open_file.h"
#include "sim/support/process.h"

namespace lcdsim::avr {

/// It is beside lcdsim, or else on PATH. Throws Error, which says what to install, if it is
/// missing.
std::filesystem::path find_lcdsim_avr();

class ChipProcess {
 public:
  /// The chip and the sizes in `start` are taken from the image. Throws Error.
  ChipProcess(const std::filesystem::path& program, const Image& image, Start start);

  /// Lets the chip run on, and replaces `events` with its next ones. Throws Error if it has died.
  Reply exchange(Cycle settled, const PortMasks& watched, const std::vector<Input>& inputs,
                 std::vector<Event>& events);

 private:
  [[noreturn]] void report_death();

  std::optional<OpenFile> socket_;
  std::optional<Process> process_;
};

}  // namespace lcdsim::avr

// Reads a VCD.
#pragma once

#include <functional>

#include "sim/recording/input_file.h"
#include "sim/source/recording.h"

namespace lcdsim {

/// Where a VCD's text comes from.
struct VcdText {
  std::string name;
  /// Opens it at its start. It may leave out the changes of all but the nets given.
  std::function<std::unique_ptr<ByteStream>(const std::vector<std::uint32_t>& nets)> open;
  /// Whether it is made from a file of another format: it has no lines to name, and it is opened
  /// anew for each choice of nets.
  bool converted = false;
};

/// A value change dump (IEEE 1364, clause 18), with the liberties that real tools take.
std::unique_ptr<Recording> open_vcd(VcdText text, std::optional<Frequency> sample_rate);

}  // namespace lcdsim

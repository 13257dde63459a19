#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/source/recording.h"

namespace lcdsim::test {

/// All that a recording holds, in a form that a test can spell out.
struct Contents {
  RecordingHeader header;
  std::vector<std::string> signals;  ///< "top.db[7:4]"
  std::vector<std::string> events;   ///< "1500 top.db=01xz", in picoseconds; "2000 gap"; "3000 end"
  std::optional<std::string> cut;
};

/// Reads `bytes` as the file "capture", following the signals named, or else all.
Contents read(const std::string& bytes, const std::vector<std::string>& names = {},
              std::optional<Frequency> sample_rate = {});

/// The message with which `bytes` are refused, from the file's own name on; empty if they are not.
std::string refusal(const std::string& bytes);

}  // namespace lcdsim::test

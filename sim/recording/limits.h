// What a recording may hold. Anything past these is refused where it is met.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lcdsim::recording_limits {

/// Bits in a signal. IEEE 1364 lets no simulator stop below 65536.
constexpr int kWidth = 1'000'000;
constexpr std::size_t kNesting = 256;
constexpr std::size_t kSignals = 4'000'000;
constexpr std::size_t kNameMebibytes = 512;  ///< All full names together.
constexpr std::size_t kLineMebibytes = 1;    ///< A line of a CSV, or a word of a VCD.
constexpr std::size_t kLine = kLineMebibytes << 20;
constexpr std::uint64_t kArchiveGibibytes = 4;  ///< A sigrok or FST file, unpacked.
constexpr std::uint64_t kGzipGibibytes = 32;    ///< A gzipped text, unpacked.

}  // namespace lcdsim::recording_limits

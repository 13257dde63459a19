// Keeps a run's changes on disk until its wave file can be written.
#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#include <lcdsim/units.h>

namespace lcdsim {

struct WaveChange {
  Time time{};
  std::uint32_t signal = 0;
  std::string value;  ///< Bits from the left, as 0, 1, x and z; a number; or any text.
};

/// Changes in order of time, kept on disk: a wave file's header names signals, such as the broken
/// rules, that are known only when the run is over.
class Spool {
 public:
  explicit Spool(const std::filesystem::path& path);

  void add(Time time, std::uint32_t signal, std::string_view value);
  /// Whether every time so far is a whole number of nanoseconds.
  bool in_nanoseconds() const { return in_nanoseconds_; }

  /// Ends the writing and returns to the first change. Throws Error if any was lost.
  void rewind();
  /// Null at the end.
  const WaveChange* front() const { return front_ ? &*front_ : nullptr; }
  void pop();

 private:
  std::filesystem::path path_;
  std::fstream file_;
  std::optional<WaveChange> front_;
  bool in_nanoseconds_ = true;
};

}  // namespace lcdsim

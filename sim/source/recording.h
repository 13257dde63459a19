// The interface to a source that was recorded: it can be played again, but not answered.
#pragma once

#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "sim/source/signal.h"

namespace lcdsim {

/// What a recording's times are worth.
enum class Timebase : std::uint8_t {
  Exact,     ///< A simulator wrote them.
  Unstated,  ///< The file does not say what wrote it.
  Sampled,   ///< They are the times of samples.
  Numbered,  ///< They are numbers of samples, and mean nothing without a rate.
};

struct RecordingHeader {
  std::vector<Signal> signals;
  std::uint32_t nets = 0;  ///< Every signal's net is below this.
  Timebase timebase = Timebase::Unstated;
  std::optional<Frequency> sample_rate;  ///< Where the file states it.
  std::vector<std::string> comments;
  std::vector<std::string> notes;  ///< What had to be assumed to read it.
  std::vector<std::string>
      unreadable;  ///< Why each signal that is known to have no values has none.
};

struct RecordedEvent {
  enum class Kind : std::uint8_t {
    Change,
    Gap,  ///< Nothing is known from `change.time` until the next change.
    End,  ///< The recording ends at `change.time`.
  };

  Kind kind = Kind::End;
  SignalChange change;
  /// A digest of what `change.value` has no room for: bits past the 64th, a real, a string.
  std::uint64_t rest = 0;
};

/// A waveform file of any format, read as a stream of changes in order of time.
class Recording {
 public:
  virtual ~Recording() = default;

  virtual const RecordingHeader& header() const = 0;
  /// Starts from the beginning, for the changes of these nets alone.
  virtual void play(const std::vector<std::uint32_t>& nets) = 0;
  /// Throws Error, with the file and the place, where the recording is broken.
  virtual RecordedEvent next() = 0;
  /// From now on a value that the file does not let be read is an Error. Until then it is X, so
  /// that a column of remarks does not hinder the search for the pins.
  virtual void refuse_unreadable_values() {}
  /// After the end: a warning, if the file stops short.
  virtual std::optional<std::string> cut() const { return std::nullopt; }
};

/// Starts from the beginning, for the changes of every net.
inline void play_all(Recording& recording) {
  std::vector<std::uint32_t> nets(recording.header().nets);
  std::iota(nets.begin(), nets.end(), 0);
  recording.play(nets);
}

}  // namespace lcdsim

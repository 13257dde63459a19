// A recording as the levels of the module's pins, once for each instant at which they change.
//
// Gaps divide it into stretches. A gap that leaves the bus idle and every pin as it was is taken
// to hide nothing, and divides nothing; all before a gap that precedes any traffic is dropped.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "sim/discovery/pin_map.h"
#include "sim/source/recording.h"
#include "tb/result.h"

namespace lcdsim {

class PinReader {
 public:
  /// Starts the recording from its beginning.
  PinReader(Recording& recording, const Wiring& wiring);

  /// The next change of this stretch, or nothing at its end.
  std::optional<PinChange> next();
  /// The change that is `index` after the next; nothing too if that is further than is kept.
  std::optional<PinChange> ahead(std::size_t index);
  /// At the end of a stretch: goes on to the next, if there is one.
  bool resume();

  /// At the end of a stretch, its time.
  Time end() const { return resumed_ ? last_gap_ : now_; }
  /// The gaps so far that came after traffic, and when the latest began.
  std::uint64_t gaps() const { return gaps_; }
  Time last_gap() const { return last_gap_; }

 private:
  /// Reads one instant. False at the end of the stretch.
  bool read_instant();
  void keep(const PinChange& change);

  Recording* recording_;
  PinMap map_;
  RecordedEvent event_;  ///< The first that the map has not had.
  std::deque<PinChange> ahead_;
  std::optional<PinChange> resumed_;  ///< The first of the next stretch.
  std::optional<Pins> last_;
  Time now_{};
  Time last_gap_{};
  std::uint64_t gaps_ = 0;
  bool has_traffic_ = false;
};

}  // namespace lcdsim

// What a run needs to know of its own traffic to tell when to stop, in constant memory.
#pragma once

#include <bitset>
#include <cstdint>
#include <vector>

#include "models/ports/events.h"

namespace lcdsim {

class TrafficWatch : public LcdListener {
 public:
  void on_pins(Time time, const Pins& pins) override;
  void on_transfer(const Transfer& transfer) override;

  /// Transfers other than reads of the busy flag.
  std::uint64_t count() const { return count_; }
  /// Changes of the pins.
  std::uint64_t moves() const { return moves_; }
  /// The last transfer of any kind; zero if there was none.
  Time last() const { return last_; }
  /// The last transfer of a byte that had not been sent to the same place before,
  Time last_news() const { return last_news_; }
  /// and the longest wait for such a one.
  Time longest_wait() const { return longest_wait_; }
  bool wrote_data() const { return characters_.any(); }
  /// Whether it has written two different characters.
  bool wrote_text() const { return characters_.count() > 1; }
  /// Whether it has cleared the display again, and has written less since than the time before.
  bool is_redrawing() const { return written_ < written_before_clear_; }
  /// The times of the first few thousand changes of the pins.
  const std::vector<Time>& early_moves() const { return early_moves_; }

 private:
  static constexpr int kHashBits = 20;

  /// A hash table with no chains: a clash makes a new byte count as a repeat.
  std::vector<bool> seen_ = std::vector<bool>(std::size_t{1} << kHashBits);
  std::bitset<256> characters_;
  std::uint64_t count_ = 0;
  std::uint64_t moves_ = 0;
  Time last_{};
  Time last_news_{};
  Time longest_wait_{};
  std::uint64_t written_ = 0;
  std::uint64_t written_before_clear_ = 0;
  std::vector<Time> early_moves_;
};

}  // namespace lcdsim

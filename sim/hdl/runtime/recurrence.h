// Notices when a design has come back to an earlier state.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/hdl/embedded/abi.h"

namespace lcdsim {

/// Finds that a design with steady inputs has come back to an earlier state, which proves that it
/// will repeat itself for ever. It keeps one snapshot, renewed at doubling intervals (Brent's
/// method). Comparing all of it at each edge would be slow, so the clock loop watches one word, of
/// a fast counter if there is one, and the rest is compared when that word has its old value.
class Recurrence {
 public:
  Recurrence(const ModelWord* state, std::size_t words);

  /// Forgets all before this edge, since an input or a watched output has changed.
  void restart(std::uint64_t edge);
  /// visit() should be called at this edge, and whenever `*probe()` equals awaited().
  std::uint64_t due() const { return due_; }
  const ModelWord* probe() const;
  std::uint32_t awaited() const { return probed_ ? snapshot_[*probed_] : 1; }
  void visit(std::uint64_t edge);

  /// The number of edges after which the state repeats, once that is known.
  std::optional<std::uint64_t> period() const { return period_; }

 private:
  void probe_a_changed_word(std::size_t from);

  const ModelWord* state_;
  std::size_t words_;
  std::vector<std::uint32_t> snapshot_;
  std::optional<std::uint64_t> taken_at_;
  std::uint64_t interval_ = 0;
  std::uint64_t renewal_ = 0;
  std::uint64_t due_ = 0;
  std::optional<std::size_t> probed_;
  std::uint64_t false_alarms_ = 0;
  std::optional<std::uint64_t> period_;
};

}  // namespace lcdsim

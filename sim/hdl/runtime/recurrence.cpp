#include "sim/hdl/runtime/recurrence.h"

#include <algorithm>
#include <cstring>

namespace lcdsim {
namespace {

constexpr std::uint64_t kFirstInterval = 1 << 14;
/// A word that comes back more often than once in this many edges costs more than it can save.
constexpr std::uint64_t kEdgesPerAlarm = 512;
constexpr std::uint64_t kFreeAlarms = 16;
constexpr std::uint32_t kNeverAwaited = 0;

}  // namespace

Recurrence::Recurrence(const ModelWord* state, std::size_t words)
    : state_(state), words_(words), snapshot_(words) {
  restart(0);
}

void Recurrence::restart(std::uint64_t edge) {
  taken_at_.reset();
  probed_.reset();
  period_.reset();
  // A large memory is copied seldom enough not to show.
  interval_ = std::max<std::uint64_t>(kFirstInterval, 2 * words_);
  renewal_ = (edge + interval_) | 1;  // After a rise, since the clock loop may skip the falls.
  due_ = renewal_;
}

const ModelWord* Recurrence::probe() const { return probed_ ? state_ + *probed_ : &kNeverAwaited; }

void Recurrence::visit(std::uint64_t edge) {
  if (period_) return;
  const std::size_t bytes = words_ * sizeof(ModelWord);
  if (taken_at_ && edge > *taken_at_ && std::memcmp(state_, snapshot_.data(), bytes) == 0) {
    period_ = edge - *taken_at_;
    probed_.reset();
    due_ = UINT64_MAX;
  } else if (edge >= renewal_) {
    std::memcpy(snapshot_.data(), state_, bytes);
    taken_at_ = edge;
    probed_.reset();
    interval_ *= 2;
    renewal_ = edge + interval_;
    due_ = edge + 2;
  } else if (edge >= due_) {
    probe_a_changed_word(0);
    due_ = renewal_;
  } else if (probed_ && ++false_alarms_ > kFreeAlarms + (edge - *taken_at_) / kEdgesPerAlarm) {
    probe_a_changed_word(*probed_ + 1);
  }
}

void Recurrence::probe_a_changed_word(std::size_t from) {
  probed_.reset();
  false_alarms_ = 0;
  for (std::size_t word = from; word < words_ && !probed_; ++word) {
    if (state_[word] != snapshot_[word]) probed_ = word;
  }
}

}  // namespace lcdsim

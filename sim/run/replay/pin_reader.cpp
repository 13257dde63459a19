#include "sim/run/replay/pin_reader.h"

#include <utility>

namespace lcdsim {
namespace {

using Kind = RecordedEvent::Kind;

constexpr std::size_t kMostAhead = 1 << 20;  ///< 16 MiB.
constexpr PinMask kStrobes = kEnablePins | mask_of(Pin::Scl);

}  // namespace

PinReader::PinReader(Recording& recording, const Wiring& wiring)
    : recording_(&recording), map_(wiring, recording.header().signals) {
  recording.play(map_.nets());
  event_ = recording.next();
  while (!has_traffic_ && ahead_.size() < kMostAhead && (read_instant() || resume())) {
  }
}

std::optional<PinChange> PinReader::next() {
  const std::optional<PinChange> change = ahead(0);
  if (change) ahead_.pop_front();
  return change;
}

std::optional<PinChange> PinReader::ahead(std::size_t index) {
  while (ahead_.size() <= index) {
    if (ahead_.size() == kMostAhead || !read_instant()) return std::nullopt;
  }
  return ahead_[index];
}

bool PinReader::resume() {
  if (!resumed_) return false;
  ahead_.clear();
  last_.reset();
  keep(*resumed_);
  resumed_.reset();
  return true;
}

bool PinReader::read_instant() {
  if (resumed_) return false;
  const bool after_gap = event_.kind == Kind::Gap;
  if (after_gap && has_traffic_) {
    ++gaps_;
    last_gap_ = event_.change.time;
  }
  while (event_.kind == Kind::Gap) event_ = recording_->next();
  now_ = event_.change.time;
  if (event_.kind == Kind::End) return false;

  for (; event_.kind == Kind::Change && event_.change.time == now_; event_ = recording_->next()) {
    map_.apply(event_.change);
  }
  const PinChange change{now_, map_.pins()};
  const bool is_idle = last_ == change.pins && (change.pins.at(Logic::High) & kEnablePins) == 0;
  if (after_gap && !(has_traffic_ && is_idle)) {
    resumed_ = change;
    return false;
  }
  keep(change);
  return true;
}

void PinReader::keep(const PinChange& change) {
  const std::optional<Pins> before = std::exchange(last_, change.pins);
  if (before == change.pins) return;
  if (before && (before->at(Logic::Low) & change.pins.at(Logic::High) & kStrobes) != 0) {
    has_traffic_ = true;
  }
  ahead_.push_back(change);
}

}  // namespace lcdsim

#include "models/ports/pin_delays.h"

#include <algorithm>

namespace lcdsim {

PinDelays::PinDelays(const std::array<Time, kPinCount>& delays) {
  for (std::size_t i = 0; i < delays.size(); ++i) {
    const auto same = [&](const Lane& lane) { return lane.delay == delays[i]; };
    auto lane = std::find_if(lanes_.begin(), lanes_.end(), same);
    if (lane == lanes_.end()) lane = lanes_.insert(lane, {delays[i], 0});
    lane->pins |= mask_of(static_cast<Pin>(i));
  }
}

void PinDelays::send(Time time, const Pins& pins) {
  if (!first_instant_) first_instant_ = time;
  if (time == *first_instant_) {
    enqueue({time, 0xFFFF, pins});  // Initial values have always been there.
  } else {
    for (const Lane& lane : lanes_) {
      const PinMask changed = pins.differences(sent_) & lane.pins;
      if (changed != 0) enqueue({time + lane.delay, changed, pins});
    }
  }
  sent_ = pins;
}

void PinDelays::enqueue(const Arrival& arrival) {
  const auto earlier =
      std::find_if(in_flight_.rbegin(), in_flight_.rend(),
                   [&](const Arrival& other) { return other.time <= arrival.time; });
  if (earlier != in_flight_.rend() && earlier->time == arrival.time) {
    earlier->changed |= arrival.changed;
    earlier->levels.copy(arrival.levels, arrival.changed);
  } else {
    in_flight_.insert(earlier.base(), arrival);
  }
}

std::optional<Time> PinDelays::next_arrival() const {
  return in_flight_.empty() ? std::nullopt : std::optional(in_flight_.front().time);
}

std::optional<Pins> PinDelays::receive() {
  Pins pins = received_.value_or(Pins{});
  pins.copy(in_flight_.front().levels, in_flight_.front().changed);
  in_flight_.pop_front();
  if (pins == received_) return std::nullopt;
  return received_ = pins;
}

}  // namespace lcdsim

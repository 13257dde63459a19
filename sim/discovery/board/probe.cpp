#include "sim/discovery/board/probe.h"

#include <algorithm>

#include <lcdsim/error.h>

#include "sim/discovery/board/given_inputs.h"
#include "sim/discovery/pin_map.h"

namespace lcdsim::discovery {

Probe::Probe(const Engine& design, const Finder& finder, const Stimulus& stimulus)
    : ports_(design.ports()),
      finder_(finder),
      activity_(finder.new_activity()),
      watched_(activity_.lines().size(), true),
      values_(ports_.size(), {~0ULL, ~0ULL}),
      heard_(activity_.lines().size()) {
  simulation_ = design.start(stimulus);
  for (const auto& [scl, sda] : finder.i2c_pairs(activity_)) responders_.push_back({scl, sda});
  for (const Connection& line : activity_.lines()) {
    if (line.out) simulation_->watch(bits_of(*line.out));
    if (line.enable) simulation_->watch(bits_of(*line.enable));
  }
  step(Time{});
}

bool Probe::step(Time limit) {
  if (!simulation_) return false;
  Stop stop = Stop::Finished;
  try {
    stop = simulation_->run_until(limit);
    now_ = simulation_->now();
    read_ports();
    answer();
    drop_clocks();
  } catch (const Error&) {
    // A design may well fail under a wrong guess. Under the right one, the run itself reports it.
    stop = Stop::Finished;
  }
  const bool rests =
      stop == Stop::AtRest || std::count(watched_.begin(), watched_.end(), true) == 0;
  if (stop == Stop::Finished || (rests && limit != Time{})) simulation_.reset();
  return stop == Stop::Moved && simulation_;
}

void Probe::read_ports() {
  for (const std::uint32_t port : activity_.levels().nets()) {
    const SignalValue value =
        simulation_->read({port, 0, std::min(ports_[port].width, kReadableBits)});
    if (value.ones == values_[port].ones && value.unknown == values_[port].unknown) continue;
    values_[port] = value;
    activity_.apply({now_, port, value});
    stale_ = true;
  }
}

void Probe::answer() {
  if (responders_.empty()) return;
  const Levels& levels = activity_.levels();
  std::vector<std::optional<bool>> heard(heard_.size());
  for (Responder& responder : responders_) {
    responder.listener.step(levels[responder.scl], levels[responder.sda]);
    heard[responder.scl] = heard[responder.scl].value_or(levels[responder.scl] != Logic::Low);
    heard[responder.sda] = heard[responder.sda].value_or(levels[responder.sda] != Logic::Low) &&
                           !responder.listener.acknowledges();
  }
  for (std::size_t line = 0; line < heard.size(); ++line) {
    const std::optional<Wire> wire = listener(activity_.lines()[line], ports_);
    if (wire && heard[line] != heard_[line])
      simulation_->set(bits_of(*wire), heard[line] == true ? 1 : 0);
  }
  heard_ = heard;
}

/// A line that has filled its track would only slow the run down.
void Probe::drop_clocks() {
  for (std::size_t line = 0; line < watched_.size(); ++line) {
    if (!watched_[line] || !activity_[line].full()) continue;
    watched_[line] = false;
    simulation_->unwatch(bits_of(activity_.lines()[line].main()));
  }
}

const Sighting& Probe::watch(Time limit) {
  const Time furthest = 8 * limit;
  while (!sighting_.final) {
    while (!sighting_.final && step(limit)) {
      if (activity_.has_news()) sighting_ = finder_.look(activity_);
    }
    if (!sighting_.final && std::exchange(stale_, false)) sighting_ = finder_.look(activity_);
    const bool goes_on = sighting_.plausible() && activity_.last_news() > limit / 2;
    if (over() || !goes_on || limit >= furthest) break;
    limit *= 2;
  }
  return sighting_;
}

}  // namespace lcdsim::discovery

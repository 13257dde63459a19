#include "sim/discovery/trials/trial_run.h"

#include <utility>

#include <lcdsim/error.h>

#include "sim/discovery/thresholds.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {

TrialRun::TrialRun(const Engine& design, const PinFinder& finder, const Stimulus& stimulus)
    : ports_(design.ports()),
      finder_(finder),
      traces_(finder.new_traces()),
      simulation_(design.start(stimulus)),
      answered_(traces_.lines().size()),
      heard_(traces_.lines().size()) {
  std::optional<AnyBackpack> target;
  for (const auto& [scl, sda] : finder.i2c_pairs()) {
    if (!target) target.emplace(finder.ends());
    for (const Line& line : {scl, sda}) {
      answered_[traces_.id_of(line)].responders.push_back(responders_.size());
    }
    responders_.push_back({traces_.id_of(scl), traces_.id_of(sda), *target});
  }
  for (const Line& line : traces_.lines()) {
    if (line.out) simulation_->watch(bits_of(*line.out));
    if (line.enable) simulation_->watch(bits_of(*line.enable));
    watched_.push_back(watched_.size());
  }
  step(Time{});
}

bool TrialRun::step(Time limit) {
  if (over()) return false;
  Stop stop = Stop::Finished;
  try {
    stop = simulation_->run_until(limit);
    now_ = simulation_->now();
    read_ports();
    answer();
  } catch (const Error& error) {
    // A design may well fail under a wrong guess. Under the right one, the run itself reports it.
    stop = Stop::Finished;
    failure_ = error.what();
  }
  const bool rests = stop == Stop::AtRest || watched_.empty();
  if (stop == Stop::Finished || (rests && limit != Time{})) simulation_.reset();
  return stop == Stop::Moved && !over();
}

void TrialRun::read_ports() {
  for (const std::uint32_t port : traces_.levels().nets()) {
    const int width = std::min(ports_[port].width, kReadableBits);
    traces_.apply({now_, port, simulation_->read({port, 0, width})});
  }
  // A clock that has filled its trace would only slow the run down.
  const auto is_full = [&](LineId line) { return traces_[line].full(); };
  for (const LineId line : watched_) {
    if (is_full(line)) simulation_->unwatch(bits_of(traces_.lines()[line].main()));
  }
  erase_where(watched_, is_full);
}

/// Of the hundreds of pairs among unnamed lines, only those with a line that has moved take a step.
void TrialRun::step_responders() {
  std::vector<LineId> moved;
  for (LineId line = 0; line < answered_.size(); ++line) {
    if (answered_[line].responders.empty()) continue;
    const Logic level = traces_.levels()[line];
    if (std::exchange(answered_[line].level, level) != level) moved.push_back(line);
  }
  for (const LineId line : moved) {
    for (const std::size_t index : answered_[line].responders) {
      auto& [scl, sda, target] = responders_[index];
      answered_[sda].pulls -= target.pulls_sda() ? 1 : 0;
      target.step(now_,
                  Pins().set(Pin::Scl, answered_[scl].level).set(Pin::Sda, answered_[sda].level));
      answered_[sda].pulls += target.pulls_sda() ? 1 : 0;
    }
  }
}

void TrialRun::answer() {
  step_responders();
  std::vector<std::optional<bool>> heard(heard_.size());
  for (LineId line = 0; line < heard.size(); ++line) {
    const auto& [responders, level, pulls] = answered_[line];
    if (!responders.empty()) heard[line] = level != Logic::Low && pulls == 0;
  }
  for (const LineId line : released_together()) heard[line] = false;
  for (LineId line = 0; line < heard.size(); ++line) {
    if (heard[line] == heard_[line]) continue;
    if (const std::optional<Wire> wire = listener(traces_.lines()[line], ports_))
      simulation_->set(bits_of(*wire), heard[line] == true ? 1 : 0);
  }
  heard_ = heard;
}

/// With no names, this is how DB shows itself: a driver lets go of it to read the busy flag.
std::vector<LineId> TrialRun::released_together() const {
  std::vector<LineId> released;
  for (const LineId line : watched_) {
    const Trace& trace = traces_[line];
    if (trace.driven() && trace.edges.back().level == Logic::Z) released.push_back(line);
  }
  std::vector<LineId> together;
  for (const LineId line : released) {
    const auto is_near = [&](LineId other) {
      return abs(traces_[other].edges.back().time - traces_[line].edges.back().time) <=
             kReleaseOfDb;
    };
    if (count_where(released, is_near) >= kLeastLinesOfDb) together.push_back(line);
  }
  return together;
}

const Ranking& TrialRun::watch(Time limit) {
  const Time furthest = kRoundGrowth * limit;
  for (; !ranking_.final; limit *= 2) {
    while (!ranking_.final && step(limit)) {
      if (traces_.has_news()) ranking_ = finder_.rank(traces_);
    }
    if (!ranking_.final) ranking_ = finder_.rank(traces_);
    const bool goes_on = ranking_.traffic().plausible() && traces_.last_news() > limit / 2;
    if (over() || !goes_on || limit >= furthest) break;
  }
  return ranking_;
}

}  // namespace lcdsim::discovery

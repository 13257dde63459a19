#include "sim/run/replay/sample_rate.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/source/usual_rates.h"

namespace lcdsim {
namespace {

using namespace std::chrono_literals;

/// Enough to rule out every slower rate. Fewer could only leave more undecided.
constexpr std::size_t kSurveyedInstants = 4096;

/// The instants of the first changes, counted from the first that is not an initial value: an
/// export may begin at a marker, between two samples.
std::vector<Time> first_instants(Recording& recording) {
  play_all(recording);
  std::vector<Time> instants;
  for (RecordedEvent event; instants.size() < kSurveyedInstants &&
                            (event = recording.next()).kind != RecordedEvent::Kind::End;) {
    if (instants.empty() || instants.back() != event.change.time)
      instants.push_back(event.change.time);
  }
  if (!instants.empty()) instants.erase(instants.begin());
  const Time origin = instants.empty() ? Time{} : instants.front();
  for (Time& instant : instants) instant -= origin;
  return instants;
}

bool all_on_samples(const std::vector<Time>& instants, Frequency rate) {
  // Exports round to a nanosecond, which only a period of several can be told through.
  const Time period = rate.period();
  const bool may_be_rounded = period % 1ns != Time{} && period > 4ns;
  const Time slack = may_be_rounded ? Time(1ns) : Time(1);
  return std::all_of(instants.begin(), instants.end(), [&](Time instant) {
    const auto count =
        std::llround(std::chrono::duration<double>(instant).count() * rate.in_hertz());
    return std::chrono::abs(instant - periods(count, rate)) <= slack;
  });
}

/// The slowest rate that analysers use and that has a sample at every change. The true rate is no
/// slower, so nothing is decided that the true one would leave open.
std::optional<Frequency> slowest_fitting_rate(const std::vector<Time>& instants) {
  for (const Frequency rate : usual_sample_rates()) {
    if (all_on_samples(instants, rate)) return rate;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Frequency> settle_sample_rate(Recording& recording, const std::string& name,
                                            std::optional<Frequency> given,
                                            std::vector<std::string>& notes) {
  const RecordingHeader& header = recording.header();
  if (header.sample_rate && given && *given != *header.sample_rate) {
    throw Error(fmt::format("{}: it was sampled at {}, not {}; leave out --sample-rate", name,
                            to_string(*header.sample_rate), to_string(*given)));
  }
  if (header.sample_rate) return header.sample_rate;
  if (given || header.timebase == Timebase::Exact) return given;
  if (header.timebase == Timebase::Unstated) {
    notes.emplace_back(
        "times are taken as exact; if a logic analyser made them, give --sample-rate");
    return std::nullopt;
  }
  if (header.timebase == Timebase::Numbered) {
    throw Error(name +
                ": it numbers its samples but does not say how fast they were taken; give "
                "--sample-rate, for an ILA the frequency of its clock");
  }
  const std::optional<Frequency> rate = slowest_fitting_rate(first_instants(recording));
  if (!rate) throw Error(name + ": it does not say how fast it was sampled; give --sample-rate");
  notes.push_back(
      fmt::format("the file states no sample rate; {} is assumed, the slowest that fits "
                  "its times; give --sample-rate if it was faster",
                  to_string(*rate)));
  return rate;
}

}  // namespace lcdsim

// All of a design's own signals, as an engine traced them, on their way into a written waveform.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "sim/source/signal.h"

namespace lcdsim {

struct TracedSignal {
  Signal signal;
  bool is_real = false;
};

/// Hears each value in order of time: a digit of 0, 1, x or z for every bit, or a real's number.
using TraceListener = std::function<void(Time time, std::uint32_t net, const std::string& value)>;

/// Plays the trace up to `end`, and returns its signals. They are X after the trace stops.
using DesignTrace = std::function<std::vector<TracedSignal>(Time end, const TraceListener&)>;

}  // namespace lcdsim

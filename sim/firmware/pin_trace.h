// A VCD of all the chip's pins, in the windows that were asked for.
#pragma once

#include <fstream>
#include <string>
#include <utility>
#include <vector>

#include "sim/source/engine.h"

namespace lcdsim::avr {

class PinTrace {
 public:
  /// The first `count` ports are recorded, in a scope of that name.
  PinTrace(const TraceRequest& request, const std::string& scope, const std::vector<Signal>& ports,
           std::size_t count);

  /// Takes a 0, 1, z or x for each pin, as they are from `time` on.
  void record(Time time, const std::string& levels);

 private:
  void write(Time time, const std::string& levels);

  std::ofstream file_;
  std::vector<std::pair<Time, Time>> windows_;  ///< Those not yet over, the next one last.
  bool is_open_ = false;
  std::string levels_;
  std::string written_;
};

}  // namespace lcdsim::avr

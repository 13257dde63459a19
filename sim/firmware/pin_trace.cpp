#include "sim/firmware/pin_trace.h"

#include <lcdsim/error.h>

namespace lcdsim::avr {

PinTrace::PinTrace(const TraceRequest& request, const std::string& scope,
                   const std::vector<Signal>& ports, std::size_t count)
    : file_(request.file),
      windows_(request.windows.rbegin(), request.windows.rend()),
      levels_(count, 'z'),
      written_(count, '?') {
  file_ << "$timescale 1ps $end\n$scope module " << scope << " $end\n";
  for (std::size_t pin = 0; pin < count; ++pin) {
    file_ << "$var wire 1 p" << pin << ' ' << ports[pin].name << " $end\n";
  }
  file_ << "$upscope $end\n$enddefinitions $end\n";
  if (!file_) throw Error("cannot write " + request.file.string());
}

void PinTrace::record(Time time, const std::string& levels) {
  for (; !windows_.empty() && windows_.back().first <= time; windows_.pop_back()) {
    const auto [begin, end] = windows_.back();
    if (!std::exchange(is_open_, true)) write(begin, levels_);
    if (time <= end) break;
    write(end + Time(1), std::string(levels_.size(), 'x'));
    is_open_ = false;
  }
  levels_ = levels;
  if (is_open_) write(time, levels);
}

void PinTrace::write(Time time, const std::string& levels) {
  if (levels == written_) return;
  file_ << '#' << time.count() << '\n';
  for (std::size_t pin = 0; pin < levels.size(); ++pin) {
    if (levels[pin] != written_[pin]) file_ << levels[pin] << 'p' << pin << '\n';
  }
  written_ = levels;
}

}  // namespace lcdsim::avr

#include "sim/hdl/reference/embedded/trace.h"

namespace lcdsim::vpi {

Trace::Trace(vpiHandle top, std::FILE* file, void (*on_change)())
    : file_(file), on_change_(on_change) {
  write("$timescale 1ps $end\n");
  declare(top);
  write("$enddefinitions $end\n");
}

void Trace::write(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), file_)); }

// NOLINTNEXTLINE(misc-no-recursion): the hierarchy is finite.
void Trace::declare(vpiHandle scope) {
  write("$scope module " + name_of(scope) + " $end\n");
  for (vpiHandle signal : signals_of(scope)) {
    const int width = vpi_get(vpiSize, signal);
    if (width == 0) continue;
    const std::string code = 's' + std::to_string(signals_.size());
    std::string line = "$var wire " + std::to_string(width) + ' ' + code + ' ' + name_of(signal);
    if (const Range range = range_of(signal); width > 1) {
      line += " [" + std::to_string(range.msb) + ':' + std::to_string(range.lsb) + ']';
    }
    write(line + " $end\n");
    changed_.push_back(&signals_.emplace_back(Traced{this, signal, code}));
    call_on_change(signal, on_value_change, changed_.back());
  }
  for (vpiHandle inner : children(scope, vpiInternalScope)) {
    if (is_lasting(inner)) declare(inner);
  }
  write("$upscope $end\n");
}

PLI_INT32 Trace::on_value_change(p_cb_data data) {
  Traced& traced = *static_cast<Traced*>(static_cast<void*>(data->user_data));
  if (traced.changed) return 0;
  traced.changed = true;
  traced.trace->changed_.push_back(&traced);
  if (traced.trace->recording_) traced.trace->on_change_();
  return 0;
}

void Trace::set_recording(bool recording) {
  record();
  recording_ = recording;
  record();
}

void Trace::record() {
  if (!recording_ || changed_.empty()) return;
  write('#' + std::to_string(now()) + '\n');
  for (Traced* traced : changed_) {
    write('b' + bits_of(traced->signal) + ' ' + traced->code + '\n');
    traced->changed = false;
  }
  changed_.clear();
}

}  // namespace lcdsim::vpi

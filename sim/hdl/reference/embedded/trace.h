// Writes the design's signals as a VCD. Neither simulator's own writer can be stopped and started.
#pragma once

#include <cstdio>
#include <deque>
#include <string>
#include <vector>

#include "sim/hdl/reference/embedded/objects.h"

namespace lcdsim::vpi {

class Trace {
 public:
  /// Declares all signals from `top` down. `on_change` hears when record() has something to do.
  Trace(vpiHandle top, std::FILE* file, void (*on_change)());

  void set_recording(bool recording);
  /// Writes what has changed. Call it at the end of an instant.
  void record();
  /// Writes out all that is recorded, and returns whether none of it has been lost.
  bool flush() { return std::fflush(file_) == 0 && std::ferror(file_) == 0; }

 private:
  struct Traced {
    Trace* trace = nullptr;
    vpiHandle signal = nullptr;
    std::string code;
    bool changed = true;
  };

  void declare(vpiHandle scope);
  void write(const std::string& text);
  static PLI_INT32 on_value_change(p_cb_data data);

  std::FILE* file_;
  void (*on_change_)();
  std::deque<Traced> signals_;
  std::vector<Traced*> changed_;
  bool recording_ = false;
};

}  // namespace lcdsim::vpi

// Writes a compiled design's signals as a VCD.
#pragma once

#include <string>

#include <verilated_vcd_c.h>

namespace lcdsim {

/// Verilator's VCD writer, with the generated wrapper left out of the file's scopes.
class Tracer : private VerilatedVcdFile {
 public:
  Tracer() : vcd_(this) {}

  VerilatedVcdC& vcd() { return vcd_; }

 private:
  ssize_t write(const char* text, ssize_t length) override;

  std::string header_;
  bool past_header_ = false;
  VerilatedVcdC vcd_;
};

}  // namespace lcdsim

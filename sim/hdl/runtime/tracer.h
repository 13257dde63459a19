// Writes a compiled design's signals as a VCD.
#pragma once

#include <string>
#include <string_view>

#include <verilated_vcd_c.h>

namespace lcdsim {

/// Verilator's VCD writer, with the generated wrapper left out of the file's scopes.
class Tracer : private VerilatedVcdFile {
 public:
  Tracer() : vcd_(this) {}

  VerilatedVcdC& vcd() { return vcd_; }
  /// Whether a write has failed. Nothing is written after that.
  bool has_failed() const { return has_failed_; }

 private:
  ssize_t write(const char* text, ssize_t length) override;
  void write_all(std::string_view text);

  std::string header_;
  bool past_header_ = false;
  bool has_failed_ = false;
  VerilatedVcdC vcd_;
};

}  // namespace lcdsim

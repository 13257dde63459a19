// The calls that have not returned, followed as they happen. That needs no unwinding tables, which
// assembly lacks.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/firmware/link/chip_protocol.h"

namespace lcdsim::avr {

class CallStack {
 public:
  /// Each takes the stack pointer after the instruction.
  void enter(Address call, std::uint16_t stack_pointer) {
    leave(static_cast<std::uint16_t>(stack_pointer + 1));  // Those that a longjmp() has left.
    frames_.push_back({call, stack_pointer});
  }
  void leave(std::uint16_t stack_pointer) {
    while (!frames_.empty() && frames_.back().stack_pointer < stack_pointer) frames_.pop_back();
  }
  void clear() { frames_.clear(); }

  /// The innermost ones, in the order in which they were made.
  std::vector<Address> calls() const {
    std::vector<Address> calls;
    const std::size_t first = frames_.size() > kMostCalls ? frames_.size() - kMostCalls : 0;
    for (std::size_t at = first; at < frames_.size(); ++at) calls.push_back(frames_[at].call);
    return calls;
  }

 private:
  static constexpr std::size_t kMostCalls = 24;

  struct Frame {
    Address call;
    std::uint16_t stack_pointer;
  };
  std::vector<Frame> frames_;
};

}  // namespace lcdsim::avr

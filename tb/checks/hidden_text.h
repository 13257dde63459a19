// Words for text that never came into view: where it went, and what would show it.
#pragma once

#include <string>

#include "tb/checks/text_tracker.h"

namespace lcdsim {

struct HiddenTextWords {
  std::string message;
  std::string detail;  ///< For the fix of its cause.
};

HiddenTextWords describe_hidden(Cause cause, const HiddenText& text, const TextTracker& tracker,
                                const Registers& registers, const Module& module);

}  // namespace lcdsim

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
                                const Registers& registers, const Corner& corner);

/// Which instruction the glass's voltage lacks; empty for a cause of another kind.
std::string_view why_undriven(Cause cause);

}  // namespace lcdsim

// A whole sign-off: the nominal run, the rows that vary it, and their reports.
#pragma once

#include <optional>

#include "sim/run/run_spec.h"

namespace lcdsim {

/// One of several equal shares of the rows.
struct Shard {
  int index = 1;  ///< From 1.
  int count = 1;
};

struct SignoffSpec {
  RunSpec run;  ///< The nominal run, with the outputs of the whole sign-off.
  int seeds = 0;
  bool all_modules = false;
  std::optional<Shard> shard;
};

/// Throws Error if the nominal run cannot be made, and Interrupted if that run is cut short.
Verdict run_signoff(const SignoffSpec& spec);

}  // namespace lcdsim

// How a run says that the user must choose, and between which runs.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include <lcdsim/error.h>

#include "sim/run/run_spec.h"

namespace lcdsim {

/// The command that catches it prints each run under the message, as a line to paste.
class Alternatives : public Error {
 public:
  Alternatives(const std::string& message, std::vector<RunSpec> specs)
      : Error(message), runs(std::move(specs)) {}

  std::vector<RunSpec> runs;
};

}  // namespace lcdsim

// The one exception that lcdsim throws.
#pragma once

#include <stdexcept>

namespace lcdsim {

/// Input that lcdsim cannot use. The message names the file, the place and the way out.
/// A broken rule is never an Error: it is a result.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace lcdsim

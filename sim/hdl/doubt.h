// How the fast engine says that a design is better left to the reference engine.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <lcdsim/error.h>

namespace lcdsim {

/// A form that the fast engine can build, but that no differential test shows it to get right.
struct Doubt {
  std::string file;  ///< as the user named it
  int line = 0;      ///< 0 if it is not known
  std::string form;  ///< a noun phrase, such as "a delay in `always @*`"
};

/// Hears a design's doubts, if it has any, before its C++ is compiled. It may throw to spare that.
using DoubtListener = std::function<void(const std::vector<Doubt>&)>;

/// The sources may well be legal, but a tool of this engine refuses them or crashes. A mistake of
/// the user's is a plain Error, and is the one to show if no engine can take the design.
class Unsupported : public Error {
 public:
  using Error::Error;
};

/// Throws an error of the same kind as `error`, in other words.
[[noreturn]] inline void throw_reworded(const Error& error, const std::string& message) {
  if (dynamic_cast<const Unsupported*>(&error) != nullptr) throw Unsupported(message);
  throw Error(message);
}

}  // namespace lcdsim

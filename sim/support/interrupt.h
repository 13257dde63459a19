// What happens on Ctrl-C, SIGTERM or a hang-up: the program winds up, and leaves nothing behind.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <mutex>
#include <set>
#include <stdexcept>

namespace lcdsim {

/// Thrown by work that an interrupt cuts short. It is no Error, since nothing is wrong with the
/// input and nothing else should be tried instead.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted before there was a verdict") {}
};

/// From now on a signal ends every child, and makes interrupted() true. The program then has half a
/// second to end by itself. If it does not, because it waits for a pipe or a design hangs, another
/// thread removes the leftovers and exits with the code that `last_words` returns.
void handle_interrupts(std::function<int()> last_words);

bool interrupted();

/// Says that the work is over and its report is being written, which an interrupt allows ten
/// seconds for. A second signal takes that back.
void begin_report();
bool report_has_begun();

/// All that must not outlive the program. Hold the mutex from making one to entering it here.
struct Leftovers {
  std::recursive_mutex mutex;
  std::set<pid_t> process_groups;
  std::set<std::filesystem::path> paths;
};
Leftovers& leftovers();

}  // namespace lcdsim

// Runs other programs, with no shell.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim {

/// A program to start. No shell sees it: each word reaches the program as it is.
struct Invocation {
  std::vector<std::string> words;                       ///< The program, looked for on PATH, first.
  std::filesystem::path folder = {};                    ///< Empty: the current one.
  std::map<std::string, std::string> environment = {};  ///< Added to ours.
  std::filesystem::path input = "/dev/null";
  /// Open files of ours, by the number that each has in the program. They must be above those
  /// numbers. With 1 or 2 among them, that output is not kept.
  std::map<int, int> files = {};
};

struct Completion {
  int status = 0;  ///< The exit code, or 128 plus the signal that ended it.
  bool timed_out = false;
  std::string out;
  std::string err;
};

/// A running program whose output is kept. It has a process group of its own, all of which ends
/// with it, with this object, or at an interrupt.
class Process {
 public:
  /// Throws Error if the program cannot be started, and Interrupted.
  explicit Process(const Invocation& invocation);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  void signal(int number) const;
  /// Waits for its end, and kills it once `limit` has passed. Throws Interrupted.
  Completion wait(std::optional<std::chrono::milliseconds> limit = {});

 private:
  /// Kills what is left of the group, and returns the status of its leader.
  int reap();

  pid_t id_ = -1;
  int out_ = -1;
  int err_ = -1;
};

inline Completion run_process(const Invocation& invocation) { return Process(invocation).wait(); }

std::optional<std::filesystem::path> find_program(const std::string& name);
/// The running lcdsim's own file.
std::filesystem::path own_program();

/// Words as a user would paste them into a shell. For printing only.
std::string pasteable(const std::vector<std::string>& words);

}  // namespace lcdsim

#pragma once

#include <chrono>
#include <csignal>
#include <string>
#include <string_view>

namespace lcdsim {

/// What a run says on standard error while it works: progress, on a terminal only, and what the
/// design prints.
class Progress {
 public:
  Progress();
  ~Progress() { clear(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Replaces the progress line.
  void show(std::string_view step);
  /// Whether it is time for another progress line.
  bool is_due() const;
  void clear();
  /// Shows the first few hundred lines, with control characters made harmless.
  void relay(std::string_view text);

 private:
  bool is_terminal_;
  bool is_showing_ = false;
  std::chrono::steady_clock::time_point shown_at_ = std::chrono::steady_clock::now();
  std::string line_;
  int lines_ = 0;
};

/// While one exists, the first Ctrl-C or SIGTERM is only noted. A second one ends the program.
class Interrupts {
 public:
  Interrupts();
  ~Interrupts();
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;

  static bool happened();

 private:
  struct sigaction old_interrupt_ {};
  struct sigaction old_terminate_ {};
};

}  // namespace lcdsim

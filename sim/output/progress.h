// What a run says on standard error while it works: progress, on a terminal only, and what the
// design prints.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace lcdsim {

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
  /// Shows no more of what the design prints.
  void mute() { is_muted_ = true; }

 private:
  bool is_terminal_;
  bool is_showing_ = false;
  bool is_muted_ = false;
  std::chrono::steady_clock::time_point shown_at_ = std::chrono::steady_clock::now();
  std::string line_;
  int lines_ = 0;
};

}  // namespace lcdsim

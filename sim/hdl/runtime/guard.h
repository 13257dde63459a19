// Keeps a design's crash or hang from taking lcdsim with it.
#pragma once

#include <csetjmp>
#include <cstdint>
#include <string>

#include <lcdsim/error.h>

namespace lcdsim {

/// Turns a crash or an endless loop in a design's code into an Error. Generated code cannot be
/// unwound from a signal, so it is left by a jump, and the design must not be touched again.
class Guard {
 public:
  /// The design is taken to hang if one call uses seconds of processor time while `progress`
  /// stands still.
  explicit Guard(const volatile std::uint64_t& progress);

  template <typename Call>
  void run(Call call) {
    if (sigsetjmp(exit_, 0) != 0) throw_failure();
    enter();
    call();
    leave();
  }

  /// From within run(): ends it with this message.
  [[noreturn]] void abandon(std::string why);
  bool has_failed() const { return failed_; }

 private:
  static void on_signal(int number);
  static void install_handlers();
  [[noreturn]] void jump();
  void enter();
  static void leave();
  [[noreturn]] void throw_failure() const;

  const volatile std::uint64_t& progress_;
  sigjmp_buf exit_{};
  volatile std::uint64_t last_progress_ = 0;
  volatile int idle_ticks_ = 0;
  volatile int signal_ = 0;
  volatile bool failed_ = false;
  std::string why_;
};

}  // namespace lcdsim

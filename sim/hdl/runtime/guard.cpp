#include "sim/hdl/runtime/guard.h"

#include <sys/time.h>

#include <array>
#include <csignal>
#include <cstring>

#include <fmt/core.h>

#include "sim/hdl/doubt.h"

namespace lcdsim {
namespace {

constexpr suseconds_t kTick = 250'000;
constexpr int kTicksToHang = 8;

/// The only way by which a signal handler can find the guard.
thread_local Guard* volatile running = nullptr;

}  // namespace

Guard::Guard(const volatile std::uint64_t& progress) : progress_(progress) {
  [[maybe_unused]] static const bool kInstalled = (install_handlers(), true);
}

void Guard::install_handlers() {
  // Endless recursion leaves no room for a handler on the usual stack.
  static std::array<char, std::size_t{1} << 16> spare_stack;
  const stack_t stack{spare_stack.data(), 0, spare_stack.size()};
  sigaltstack(&stack, nullptr);

  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_ONSTACK | SA_NODEFER | SA_RESTART;
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGVTALRM}) {
    sigaction(number, &action, nullptr);
  }
  // Processor time, so that a busy or suspended machine is not taken for a hang.
  const itimerval timer{{0, kTick}, {0, kTick}};
  setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

void Guard::on_signal(int number) {
  Guard* const guard = running;
  if (guard == nullptr) {
    if (number == SIGVTALRM) return;
    std::signal(number, SIG_DFL);
    std::raise(number);
    return;
  }
  if (number == SIGVTALRM) {
    guard->idle_ticks_ = guard->progress_ == guard->last_progress_ ? guard->idle_ticks_ + 1 : 0;
    guard->last_progress_ = guard->progress_;
    if (guard->idle_ticks_ < kTicksToHang) return;
  }
  guard->signal_ = number;
  guard->jump();
}

void Guard::abandon(std::string why) {
  why_ = std::move(why);
  jump();
}

void Guard::jump() {
  leave();
  failed_ = true;
  siglongjmp(exit_, 1);
}

void Guard::enter() {
  idle_ticks_ = 0;
  running = this;
}

void Guard::leave() { running = nullptr; }

void Guard::throw_failure() const {
  if (signal_ == 0) throw Error(why_);
  if (signal_ == SIGVTALRM) {
    throw Error(
        "it hangs; look for a `while`, `for` or `forever` loop that neither ends nor waits");
  }
  throw Unsupported(fmt::format("it crashed ({}); look for endless recursion or a huge array",
                                strsignal(signal_)));
}

}  // namespace lcdsim

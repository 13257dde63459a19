#include "sim/support/interrupt.h"

#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

namespace lcdsim {
namespace {

// All are counted from the signal. A child may be an lcdsim, which needs its own time to wind up.
constexpr std::chrono::milliseconds kTimeToWindUp{500};
constexpr std::chrono::milliseconds kTimeForChildren{800};
constexpr std::chrono::seconds kTimeToReport{10};

constexpr std::chrono::milliseconds kWatchInterval{5};

std::atomic<int> signals_heard = 0;
std::atomic<bool> reporting = false;
sem_t watchman_bell;

/// Never destroyed: the watchman may call it while the program exits.
std::function<int()>& kept_last_words() {
  static auto* const kWords = new std::function<int()>;
  return *kWords;
}

void hear_signal(int /*number*/) {
  ++signals_heard;
  sem_post(&watchman_bell);
}

/// Returns whether there are any. Signal 0 only asks.
bool signal_children(int number) {
  const std::lock_guard lock(leftovers().mutex);
  for (const pid_t group : leftovers().process_groups) kill(-group, number);
  return !leftovers().process_groups.empty();
}

void wait_for_the_program_to_end() {
  const auto start = std::chrono::steady_clock::now();
  for (;;) {
    const auto waited = std::chrono::steady_clock::now() - start;
    const bool children_are_late = waited >= kTimeForChildren;
    const bool has_children = signal_children(children_are_late ? SIGKILL : 0);
    const bool may_report = reporting && signals_heard == 1 && waited < kTimeToReport;
    const bool awaits_children = has_children && !children_are_late;
    if (waited >= kTimeToWindUp && !awaits_children && !may_report) return;
    std::this_thread::sleep_for(kWatchInterval);
  }
}

[[noreturn]] void watch_for_interrupt() {
  while (sem_wait(&watchman_bell) != 0) {
  }
  signal_children(SIGTERM);
  wait_for_the_program_to_end();

  leftovers().mutex.lock();  // For good, so that no other thread makes or commits anything.
  signal_children(SIGKILL);
  std::error_code ignored;
  for (const std::filesystem::path& path : leftovers().paths) remove_all(path, ignored);
  _exit(kept_last_words()());
}

void start_watchman() {
  sem_init(&watchman_bell, 0, 0);
  // The thread inherits the mask, and so leaves every signal to the threads that expect it.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  std::thread(watch_for_interrupt).detach();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);

  struct sigaction action {};
  sigaction(SIGHUP, nullptr, &action);
  const bool under_nohup = action.sa_handler == SIG_IGN;
  action.sa_handler = hear_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  if (!under_nohup) sigaction(SIGHUP, &action, nullptr);
  // A write past `ulimit -f` then fails as on a full disk, here and in every tool.
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace

void handle_interrupts(std::function<int()> last_words) {
  const std::lock_guard lock(leftovers().mutex);
  if (!kept_last_words()) start_watchman();
  kept_last_words() = std::move(last_words);
}

bool interrupted() { return signals_heard != 0; }

void begin_report() { reporting = true; }

bool report_has_begun() { return reporting; }

Leftovers& leftovers() {
  static auto* const kLeftovers = new Leftovers;  // Never destroyed, as the last words are not.
  return *kLeftovers;
}

}  // namespace lcdsim

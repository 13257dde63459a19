#include "sim/hdl/reference/embedded/channel.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <string_view>

#include "sim/hdl/reference/embedded/objects.h"
#include "sim/hdl/reference/embedded/protocol.h"

namespace lcdsim::vpi {
namespace {

constexpr suseconds_t kTickMicroseconds = 250'000;
constexpr int kTicksToHang = 12;
/// Reading and elaborating a large design takes longer than any instant.
constexpr int kTicksToStart = 240;

std::string unsent;
std::string unread;
volatile std::sig_atomic_t ticks_left = kTicksToStart;
volatile std::sig_atomic_t has_started = 0;

void send_all(std::string_view text) {
  while (!text.empty()) {
    const ssize_t sent = send(protocol::kSocket, text.data(), text.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) _exit(0);
    if (sent > 0) text.remove_prefix(static_cast<std::size_t>(sent));
  }
}

void on_tick(int /*signal*/) {
  pollfd peer{protocol::kSocket, 0, 0};
  if (poll(&peer, 1, 0) > 0) _exit(0);

  static std::uint64_t last_time = 0;
  const std::uint64_t time = has_started != 0 ? now() : 0;
  ticks_left = time == last_time ? ticks_left - 1 : kTicksToHang;
  last_time = time;
  if (ticks_left > 0) return;
  std::array<char, 24> digits{};
  const char* const end = std::to_chars(digits.begin(), digits.end(), time).ptr;
  send_all("hang ");
  send_all({digits.data(), static_cast<std::size_t>(end - digits.data())});
  send_all("\n");
  _exit(1);
}

}  // namespace

void say(const std::string& line) { unsent.append(line) += '\n'; }

void flush() {
  if (unsent.empty()) return;
  static_cast<void>(std::fflush(nullptr));
  send_all(unsent);
  unsent.clear();
}

std::string listen() {
  has_started = 1;
  ticks_left = kTicksToHang;
  flush();
  std::size_t end = 0;
  while ((end = unread.find('\n')) == std::string::npos) {
    static std::array<char, 4096> block;
    const ssize_t size = recv(protocol::kSocket, block.data(), block.size(), 0);
    if (size == 0 || (size < 0 && errno != EINTR)) _exit(0);
    if (size > 0) unread.append(block.data(), static_cast<std::size_t>(size));
  }
  std::string line = unread.substr(0, end);
  unread.erase(0, end + 1);
  return line;
}

void start_watchdog() {
  sigset_t interrupts;
  sigemptyset(&interrupts);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&interrupts, number);
  sigprocmask(SIG_BLOCK, &interrupts, nullptr);

  struct sigaction action {};
  action.sa_handler = on_tick;
  action.sa_flags = SA_RESTART;
  sigaction(SIGVTALRM, &action, nullptr);
  const itimerval timer{{0, kTickMicroseconds}, {0, kTickMicroseconds}};
  setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

}  // namespace lcdsim::vpi

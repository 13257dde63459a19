#include "sim/output/progress.h"

#include <unistd.h>

#include <cstdio>
#include <utility>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/output/console.h"

namespace lcdsim {
namespace {

constexpr std::chrono::milliseconds kProgressInterval{200};
constexpr int kLinesShown = 200;
constexpr std::size_t kLongestLine = 1000;

}  // namespace

Progress::Progress() : is_terminal_(isatty(STDERR_FILENO) != 0) {}

void Progress::show(std::string_view step) {
  if (!is_terminal_) return;
  fmt::print(stderr, "\r\x1B[K{} ...", step);
  is_showing_ = true;
  shown_at_ = std::chrono::steady_clock::now();
}

bool Progress::is_due() const {
  return is_terminal_ && std::chrono::steady_clock::now() - shown_at_ > kProgressInterval;
}

void Progress::clear() {
  if (is_showing_) std::fputs("\r\x1B[K", stderr);
  is_showing_ = false;
  if (!line_.empty()) Console(stderr).print(printable(std::exchange(line_, {})) + '\n');
}

void Progress::relay(std::string_view text) {
  for (const char character : text) {
    if (is_muted_ || lines_ == kLinesShown) return;
    if (character != '\n') line_ += character == '\t' ? ' ' : character;
    if (character != '\n' && line_.size() < kLongestLine) continue;
    if (line_.empty()) line_ = " ";
    clear();
    if (++lines_ == kLinesShown) fmt::print(stderr, "(no more of the design's output is shown)\n");
  }
}

}  // namespace lcdsim

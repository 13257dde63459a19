#include "sim/output/wave/gtkwave.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr std::string_view kSignature =
    "[*] Written by lcdsim, which replaces it while this line stands";

// GTKWave's flags for the lines that follow.
constexpr std::string_view kOpenGroup = "@800200\n";
constexpr std::string_view kCloseGroup = "@1000200\n";
constexpr std::string_view kBinary = "@28\n";
constexpr std::string_view kHexadecimal = "@22\n";
constexpr std::string_view kText = "@20\n";
constexpr std::string_view kRed = "[color] 1\n";

/// A zoom of z shows 2^-z ticks in each 200 pixels, and the waves get about five times that.
constexpr double kFramesInView = 5;
constexpr Time kLeastView = std::chrono::microseconds(2);
constexpr int kIntervalsInView = 4;

std::string group(const std::string& title, const std::string& scope, const WaveLayout& layout) {
  std::string lines;
  for (const WaveSignal& signal : layout.signals) {
    if (signal.scopes.front() != scope) continue;
    lines += signal.kind == WaveSignal::Kind::Text ? kText
             : signal.width() > 1                  ? kHexadecimal
                                                   : kBinary;
    if (scope == kMarkerScope) lines += kRed;
    lines += fmt::format("{}.{}{}\n", join(signal.scopes, "."), signal.name, signal.range());
  }
  return lines.empty()
             ? ""
             : fmt::format("{1}-{0}\n{2}{3}-{0}\n", title, kOpenGroup, lines, kCloseGroup);
}

std::string viewport(const WaveLayout& layout, const Result& result) {
  Time from{};
  Time width = std::max(result.end, kLeastView);
  std::int64_t cursor = -1;
  if (!result.findings.empty()) {
    const Violation& first = result.findings.front().first;
    if (!result.findings.front().wave.empty()) {
      width = std::max(kLeastView, kIntervalsInView * first.measured.value_or(Time{}));
      from = std::max(Time{}, first.time - width / 2);
    }
    cursor = first.time / layout.tick;
  }
  const double zoom = -std::log2(static_cast<double>(width / layout.tick) / kFramesInView);
  return fmt::format("[timestart] {}\n*{:.6f} {}\n", from / layout.tick, zoom, cursor);
}

}  // namespace

std::filesystem::path save_file(const std::filesystem::path& waves) {
  return std::filesystem::path(waves).replace_extension(".gtkw");
}

bool is_replaceable(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return true;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  std::string start(kSignature.size(), '\0');
  std::ifstream(path).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start == kSignature;
}

std::string gtkwave_view(const std::filesystem::path& waves, const WaveLayout& layout,
                         const Result& result) {
  return fmt::format(
             "{}\n[dumpfile] \"{}\"\n[savefile] \"{}\"\n[size] 1500 700\n[signals_width] 280\n",
             kSignature, printable(waves.filename().string()),
             printable(save_file(waves).filename().string())) +
         viewport(layout, result) + group("Broken rules", kMarkerScope, layout) +
         group("Pins", kPinScope, layout) + group("Decoded", kDecodedScope, layout);
}

}  // namespace lcdsim

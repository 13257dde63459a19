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
struct GroupFlags {
  std::string_view begin;
  std::string_view end;
};
constexpr GroupFlags kUnfolded = {"@800200\n", "@1000200\n"};
constexpr GroupFlags kFolded = {"@c00200\n", "@1401200\n"};
constexpr std::string_view kBinary = "@28\n";
constexpr std::string_view kHexadecimal = "@22\n";
constexpr std::string_view kText = "@20\n";
constexpr std::string_view kRed = "[color] 1\n";

/// A zoom of z shows 2^-z ticks in each 200 pixels, and the waves get about five times that.
constexpr double kFramesInView = 5;
constexpr Time kLeastView = std::chrono::microseconds(2);
constexpr Time kI2cBytesView = std::chrono::microseconds(400);
constexpr int kIntervalsInView = 4;

/// The design's group is its top module alone: GTKWave's tree has the rest.
constexpr std::size_t kDeepestScope = 2;

std::string_view format_of(const WaveSignal& signal) {
  if (signal.kind != WaveSignal::Kind::Bits) return kText;
  return signal.width() > 1 ? kHexadecimal : kBinary;
}

std::string group(const std::string& title, const std::string& scope, const WaveLayout& layout,
                  const GroupFlags& flags = kUnfolded) {
  std::string lines;
  for (const WaveSignal& signal : layout.signals) {
    if (signal.scopes.front() != scope || signal.scopes.size() > kDeepestScope) continue;
    lines += format_of(signal);
    if (scope == kMarkerScope) lines += kRed;
    lines += fmt::format("{}.{}{}\n", join(signal.scopes, "."), signal.name, signal.range());
  }
  if (lines.empty()) return "";
  return fmt::format("{1}-{0}\n{2}{3}-{0}\n", title, flags.begin, lines, flags.end);
}

std::string viewport(const WaveLayout& layout, const Result& result) {
  Time from{};
  Time width = std::max(result.end, kLeastView);
  std::int64_t cursor = -1;
  if (!result.findings.empty()) {
    const Violation& first = result.findings.front().first;
    if (!result.findings.front().wave.empty()) {
      const Time measured = first.measured.value_or(Time{});
      const bool spans_bytes = is_i2c(result.setup.corner.bus) && measured == Time{};
      width = spans_bytes ? kI2cBytesView : std::max(kLeastView, kIntervalsInView * measured);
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
             "{}\n[dumpfile] \"{}\"\n[savefile] \"{}\"\n[size] 1500 700\n[signals_width] 360\n",
             kSignature, printable(waves.filename().string()),
             printable(save_file(waves).filename().string())) +
         viewport(layout, result) + group("Broken rules", kMarkerScope, layout) +
         group("Pins", kPinScope, layout) + group("Decoded", kDecodedScope, layout) +
         group("Design", kDesignScope, layout, kFolded);
}

}  // namespace lcdsim

#include "sim/recording/vcd/writer.h"

#include <algorithm>
#include <initializer_list>

#include "models/base/text.h"
#include "sim/recording/notation.h"

namespace lcdsim {
namespace {

bool mentions(std::string_view text, std::initializer_list<std::string_view> names) {
  return std::any_of(names.begin(), names.end(), [text](std::string_view name) {
    return text.find(name) != std::string_view::npos;
  });
}

/// From sigrok's "Acquisition with 6/8 channels at 500 kHz".
std::optional<Frequency> acquisition_rate(std::string_view comment) {
  constexpr std::string_view kBeforeRate = " at ";
  const std::size_t at = comment.rfind(kBeforeRate);
  if (!starts_with(comment, "Acquisition with") || at == std::string_view::npos) return {};
  return parse_sample_rate(comment.substr(at + kBeforeRate.size()));
}

}  // namespace

void identify_writer(std::string_view version, RecordingHeader& header) {
  for (const std::string& comment : header.comments) {
    if (!header.sample_rate) header.sample_rate = acquisition_rate(comment);
  }
  const std::string tool = lowercase(version);
  const std::string all = tool + ' ' + lowercase(join(header.comments, " "));
  if (starts_with(tool, "vivado v")) {
    header.timebase = Timebase::Numbered;
  } else if (header.sample_rate || mentions(tool, {"sigrok", "saleae", "dsview", "chipscope",
                                                   "signaltap", "quartus_vcd_export"})) {
    header.timebase = Timebase::Sampled;
  } else if (mentions(all, {"lcdsim", "icarus", "verilat", "ghdl", "nvc", "modelsim", "questa",
                            "vcs", "xmsim", "ncsim", "riviera", "active-hdl", "systemc", "myhdl",
                            "amaranth", "pymtl"})) {
    header.timebase = Timebase::Exact;
  }
  if (mentions(tool, {"pymtl"})) {
    header.notes.emplace_back(
        "PyMTL counts 100 ticks a clock, so the times are real only if $timescale is a hundredth "
        "of "
        "the clock's period");
  }
}

}  // namespace lcdsim

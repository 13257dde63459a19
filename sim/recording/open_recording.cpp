#include "sim/recording/open_recording.h"

#include <algorithm>
#include <array>
#include <string_view>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/recording/csv/csv.h"
#include "sim/recording/fst.h"
#include "sim/recording/sigrok.h"
#include "sim/recording/text_stream.h"
#include "sim/recording/vcd/vcd.h"

namespace lcdsim {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kHead = 4096;

/// Whether a line starts with one of VCD's keywords. It need not be the first: a log line or a
/// title may stand before the header.
bool is_vcd(std::string_view text) {
  constexpr std::array kKeywords = {"$date"sv,  "$version"sv, "$timescale"sv, "$comment"sv,
                                    "$scope"sv, "$var"sv,     "$attrbegin"sv, "$enddefinitions"sv};
  return starts_with(trimmed(text), "$") ||
         std::any_of(kKeywords.begin(), kKeywords.end(), [text](std::string_view keyword) {
           const std::size_t at = text.find(keyword);
           return at != std::string_view::npos && at > 0 && trimmed(text.substr(at - 1, 1)).empty();
         });
}

[[noreturn]] void refuse(const InputFile& input, std::string_view text) {
  std::string way_out = "lcdsim reads VCD and CSV, plain or gzipped, FST and sigrok's .sr";
  if (starts_with(text, "<SALEAE>")) way_out = "export it from Saleae Logic as CSV, not as binary";
  if (starts_with(text, "GHDLwave")) way_out = "run GHDL with --vcd or --fst in place of --wave";
  throw Error(input.name() + ": this is no format of recording that lcdsim knows; " + way_out);
}

}  // namespace

std::unique_ptr<Recording> open_recording(InputFile& input, std::optional<Frequency> sample_rate) {
  const std::string bytes = input.open()->take(kHead);
  if (is_sigrok(bytes)) return open_sigrok(input, sample_rate);
  if (is_fst(bytes)) return open_fst(input, sample_rate);

  const std::string text = open_text(input)->take(kHead);
  if (text.empty()) throw Error(input.name() + ": it is empty; was the recording saved?");
  if (is_vcd(text)) {
    return open_vcd({input.name(), [&input](const auto& /*nets*/) { return open_text(input); }},
                    sample_rate);
  }
  if (text.find('\0') != std::string::npos) refuse(input, text);
  return open_csv(input, sample_rate);
}

}  // namespace lcdsim

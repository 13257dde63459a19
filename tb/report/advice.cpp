#include "tb/report/advice.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/describe.h"

namespace lcdsim {
namespace {

/// A sentence in the form of a fix.
std::string as_remark(std::string_view sentence) {
  if (ends_with(sentence, ".")) sentence.remove_suffix(1);
  const bool is_acronym = std::isupper(static_cast<unsigned char>(sentence.at(1))) != 0;
  if (is_acronym) return std::string(sentence);
  return lowercase(sentence.substr(0, 1)) + std::string(sentence.substr(1));
}

/// The fewest whole periods that last `time`.
std::uint64_t clocks_in(Time time, Frequency clock) {
  const double exact = std::chrono::duration<double>(time).count() * clock.in_hertz();
  auto count = std::max<std::int64_t>(1, static_cast<std::int64_t>(exact));
  if (periods(count, clock) < time) ++count;
  return static_cast<std::uint64_t>(count);
}

}  // namespace

std::string advice(const Finding& finding, const Result& result) {
  const Violation& worst = finding.worst;
  const Fix* fix = info(worst.rule).fix_for(finding.first.cause);
  if (fix == nullptr) return as_remark(info(worst.rule).cure);

  // A sampled interval may be a whole sample shorter than it looks.
  const auto& sample_rate = result.setup.sample_rate;
  const Time more = worst.shortfall() + (sample_rate ? sample_rate->period() : Time{});
  const auto& clock = result.subject.clock;
  const char* const period = result.subject.counts_cycles ? "cycle" : "clock";
  const auto name = [&](Pin pin) { return signal_name(mask_of(pin), result); };
  std::string text = fmt::format(
      fmt::runtime(fix->text), fmt::arg("detail", worst.detail),
      fmt::arg("more", clock ? counted(clocks_in(more, *clock), period) : to_string(more)),
      fmt::arg("limit", worst.limit ? rounded(worst.limit->value) : ""),
      fmt::arg("pins", signal_name(finding.pins, result)),
      fmt::arg("e", name(enable_of(worst.controller))), fmt::arg("e1", name(Pin::E)),
      fmt::arg("e2", name(Pin::E2)), fmt::arg("rs", name(Pin::Rs)), fmt::arg("rw", name(Pin::Rw)),
      fmt::arg("db", name(Pin::Db7)), fmt::arg("scl", name(Pin::Scl)),
      fmt::arg("sda", name(Pin::Sda)), fmt::arg("csb", name(Pin::Csb)));
  if (clock && fix->text.find("{more}") != std::string_view::npos) {
    text += " (" + to_string(*clock) + ")";
  }
  return text;
}

}  // namespace lcdsim

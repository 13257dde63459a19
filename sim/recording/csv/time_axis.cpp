#include "sim/recording/csv/time_axis.h"
#include "sim/source/usual_rates.h"

#include <fmt/format.h>

#include <algorithm>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/recording/csv/cells.h"

namespace lcdsim {
namespace {

using AxisKind = TimeAxis::Kind;
using Counts = std::vector<std::int64_t>;

constexpr int kDigitsPerUnit = 3;

/// How many of a unit there are in a second.
std::int64_t per_second(int exponent) {
  std::int64_t count = 1;
  for (; exponent < kFemtoDigits; ++exponent) count *= 10;
  return count;
}

/// sigrok counts in the largest of s, ms, us, ns and ps that is no longer than a sample.
int sigrok_exponent(Frequency rate) {
  int exponent = kFemtoDigits;
  while (exponent > kDigitsPerUnit && static_cast<double>(per_second(exponent)) < rate.in_hertz()) {
    exponent -= kDigitsPerUnit;
  }
  return exponent;
}

/// One sample in whole units, rounded down: 41 ns at 24 MHz.
std::int64_t whole_period(Frequency rate, int exponent) {
  return static_cast<std::int64_t>(Femtoseconds{per_second(exponent)} * 1000 /
                                   rate.in_millihertz());
}

/// The times of the rows if all are written as whole numbers, and otherwise none.
Counts whole_times(const std::vector<CsvHeading::Row>& rows, std::size_t cell) {
  Counts times;
  for (const CsvHeading::Row& row : rows) {
    const auto time = cell < row.size() ? parse_integer<std::int64_t>(row[cell]) : std::nullopt;
    if (!time) return {};
    times.push_back(*time);
  }
  return times;
}

class AxisReader {
 public:
  AxisReader(const CsvHeading& heading, std::size_t cell,
             const std::vector<CsvHeading::Row>& first_rows, std::optional<Frequency> given,
             const std::string& place)
      : heading_(heading),
        cell_(cell),
        first_rows_(first_rows),
        times_(whole_times(first_rows, cell)),
        given_(given),
        place_(place) {}

  TimeAxis read() const {
    std::optional<std::string> unit = time_unit(heading_.titles[cell_]);
    if (unit == "" && cell_ < heading_.subtitles.size()) {
      unit = time_unit("time" + heading_.subtitles[cell_]).value_or("");
    }
    if (heading_.by_sigrok && stands_still()) return by_rows();
    if (!unit) return {AxisKind::Samples};
    if (parse_timestamp(heading_.first_row[cell_])) return {AxisKind::Timestamps};
    if (heading_.by_sigrok && heading_.rate && unit != "s") {
      return {AxisKind::Sigrok, sigrok_exponent(*heading_.rate)};
    }
    const std::optional<int> exponent = unit_exponent(*unit);
    if (exponent && heading_.by_sigrok && sigrok_period()) return by_sigrok_period(*exponent);
    if (exponent) return {AxisKind::Seconds, *exponent};
    if (!times_.empty()) return in_unstated_unit();
    return {
        AxisKind::Seconds, kFemtoDigits, {}, {"the time column has no unit; seconds are assumed"}};
  }

 private:
  [[noreturn]] void fail(const std::string& message) const { throw Error(place_ + ": " + message); }

  /// libsigrok 0.5 writes every time as 0 if it learns the rate late, as from a VCD.
  bool stands_still() const {
    return times_.size() > 1 && times_.front() == 0 && times_.back() == 0;
  }

  TimeAxis by_rows() const {
    const bool has_every_sample =
        std::adjacent_find(first_rows_.begin(), first_rows_.end()) != first_rows_.end();
    if (has_every_sample) return {};
    fail("every time is 0 and samples are left out; export it again without dedup");
  }

  /// libsigrok 0.5 adds its period before each row, so that is the first time and divides the rest.
  std::optional<std::int64_t> sigrok_period() const {
    constexpr std::int64_t kNextUnit = 1000;
    if (times_.empty() || times_.front() <= 0 || times_.front() >= kNextUnit) return std::nullopt;
    const auto on_a_sample = [&](std::int64_t time) { return time % times_.front() == 0; };
    if (!std::all_of(times_.begin(), times_.end(), on_a_sample)) return std::nullopt;
    return times_.front();
  }

  /// Where several rates are cut to one period, the fastest makes no interval longer than it was.
  TimeAxis by_sigrok_period(int exponent) const {
    const std::int64_t period = times_.front();
    const auto fits = [&](Frequency rate) {
      return sigrok_exponent(rate) == exponent && whole_period(rate, exponent) == period;
    };
    if (given_ && fits(*given_)) return {AxisKind::Sigrok, exponent};
    std::vector<Frequency> rates = usual_sample_rates();
    const auto fastest = std::find_if(rates.rbegin(), rates.rend(), fits);
    const Frequency rate =
        fastest != rates.rend() ? *fastest : Frequency::hertz(per_second(exponent) / period);
    const std::string evidence =
        fmt::format("its times count {} {} a sample", period, heading_.titles[cell_]);
    if (given_) {
      fail(fmt::format("{}, which is about {} and not {}; leave out --sample-rate", evidence,
                       to_string(rate), to_string(*given_)));
    }
    return {AxisKind::Sigrok,
            exponent,
            rate,
            {fmt::format(
                "the file has no header; {} is assumed, as {}; give --sample-rate if it was slower",
                to_string(rate), evidence)}};
  }

  /// No capture of an LCD steps in whole seconds, and only the rate tells what else they are.
  TimeAxis in_unstated_unit() const {
    const std::optional<Frequency> rate = heading_.rate ? heading_.rate : given_;
    if (!rate) {
      fail(
          "the time column has no unit; give --sample-rate, or put the unit in its title: Time "
          "[us]");
    }
    int exponent = sigrok_exponent(*rate);
    const bool is_sigroks = sigrok_period() == whole_period(*rate, exponent);
    // Otherwise the least unit that keeps the rows a sample apart, so that no wait is overrated.
    while (!is_sigroks && exponent > kDigitsPerUnit &&
           least_step() >= whole_period(*rate, exponent - kDigitsPerUnit)) {
      exponent -= kDigitsPerUnit;
    }
    const std::string unit = to_string(Frequency::hertz(per_second(exponent)).period());
    return {is_sigroks ? AxisKind::Sigrok : AxisKind::Seconds,
            exponent,
            {},
            {fmt::format("the time column has no unit; {} is assumed, which suits {}", unit,
                         to_string(*rate))}};
  }

  std::int64_t least_step() const {
    std::int64_t least = 0;
    for (std::size_t row = 1; row < times_.size(); ++row) {
      const bool moves_on = times_[row] > times_[row - 1] && times_[row - 1] >= 0;
      const std::int64_t step = moves_on ? times_[row] - times_[row - 1] : 0;
      if (step != 0 && (least == 0 || step < least)) least = step;
    }
    return least;
  }

  const CsvHeading& heading_;
  std::size_t cell_;
  const std::vector<CsvHeading::Row>& first_rows_;
  Counts times_;
  std::optional<Frequency> given_;
  const std::string& place_;
};

}  // namespace

TimeAxis read_time_axis(const CsvHeading& heading, std::size_t cell,
                        const std::vector<CsvHeading::Row>& first_rows,
                        std::optional<Frequency> given, const std::string& place) {
  return AxisReader(heading, cell, first_rows, given, place).read();
}

}  // namespace lcdsim

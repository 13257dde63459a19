#include "sim/demo/sabotage.h"

#include <algorithm>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "rtl/lcd_master_regs.h"

namespace lcdsim {
namespace {

constexpr std::int64_t kNsPerSecond = 1'000'000'000;

}  // namespace

std::int64_t Sabotage::clocks(const std::string& parameter) const {
  const std::int64_t product =
      std::int64_t{board.master.at(parameter)} * board.master.at("ClockHz");
  return std::max<std::int64_t>(1, (product + kNsPerSecond - 1) / kNsPerSecond);
}

void Sabotage::set_clocks(const std::string& parameter, std::int64_t count) {
  const std::int64_t ns =
      std::max<std::int64_t>(count, 0) * kNsPerSecond / board.master.at("ClockHz");
  board.master.at(parameter) = static_cast<std::uint32_t>(ns);
}

void Sabotage::add_clocks(const std::string& parameter, std::int64_t count) {
  set_clocks(parameter, clocks(parameter) + count);
}

std::int64_t Sabotage::clocks_in(Time time) const {
  std::int64_t count = std::max<std::int64_t>(time / clock_.period() - 1, 0);
  while (periods(count, clock_) < time) ++count;
  while (count > 0 && periods(count - 1, clock_) >= time) --count;
  return count;
}

std::int64_t Sabotage::under_limit() const {
  return std::max<std::int64_t>(clocks_in(corner.limits.time(info(rule).timing.value())) - 1, 0);
}

std::int64_t Sabotage::under_limit_at_least(std::int64_t least) const {
  if (under_limit() >= least) return under_limit();
  const Time limit = corner.limits.time(info(rule).timing.value());
  refuse(fmt::format(
      "at {} the master takes no less than {} there, and the limit is {}; give a faster --clock{}",
      to_string(clock_), rounded(periods(least, clock_)), to_string(limit),
      clock_ < kDemoClock ? ", such as " + to_string(kDemoClock) : ""));
}

void Sabotage::use_flaw(std::int64_t flaw_clocks) {
  board.flaw.name = info(rule).id;
  board.flaw.clocks = flaw_clocks;
}

void Sabotage::read_back() {
  request(0x80);
  request(LCD_MASTER_REQUEST_READ | LCD_MASTER_REQUEST_DATA);
}

void Sabotage::refuse(const std::string& why) const {
  throw Error(fmt::format("--fault {}: {}", info(rule).id, why));
}

}  // namespace lcdsim

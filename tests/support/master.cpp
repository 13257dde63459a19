#include "tests/support/master.h"

#include <algorithm>
#include <stdexcept>

namespace lcdsim::test {
namespace {

constexpr Time kPowerOnWait = 50ms;
constexpr Time kLongWait = 5ms;
constexpr Time kShortWait = 100us;

}  // namespace

Master::Master(Sink sink) : sink_(std::move(sink)) {
  pins.set(Pin::E, false).set(Pin::Rs, false).set_db(0);
}

Master& Master::wait(Time time) {
  sink_(now, pins);
  now += time;
  return *this;
}

Master& Master::set(Pin pin, Logic level) {
  pins.set(pin, level);
  return wait({});
}

Master& Master::set_db(std::uint8_t value, std::uint8_t driven) {
  pins.set_db(value, driven);
  return wait({});
}

void Master::set_enables(bool level) {
  for (const Pin pin : {Pin::E, Pin::E2}) {
    if ((enables & mask_of(pin)) != 0) set(pin, level);
  }
}

Master& Master::pulse(Access access, std::uint8_t db) {
  const bool read = is_read(access);
  const Time rise = now + std::max(strobe.addr_setup, strobe.data_setup - strobe.high);
  const Time fall = rise + strobe.high;
  std::multimap<Time, std::function<void()>> steps;
  steps.emplace(rise - strobe.addr_setup, [&] {
    set(Pin::Rs, access == Access::WriteData || access == Access::ReadData).set(Pin::Rw, read);
    if (read) set_db(0, 0);
  });
  if (!read) steps.emplace(fall - strobe.data_setup, [&] { set_db(db); });
  steps.emplace(rise, [&] { set_enables(true); });
  for (const auto& [time, step] : steps) {
    wait(time - now);
    step();
  }
  wait(fall - now);
  if (before_fall) before_fall();
  set_enables(false);
  return wait(strobe.low);
}

Master& Master::send(Access access, std::uint8_t byte) {
  if (!four_bit) return pulse(access, byte);
  return pulse(access, byte & 0xF0).pulse(access, static_cast<std::uint8_t>(byte << 4));
}

Master& Master::command(std::uint8_t byte) {
  return send(Access::WriteInstruction, byte).wait(byte <= 0x03 ? kLongWait : kShortWait);
}

Master& Master::data(std::uint8_t byte) { return send(Access::WriteData, byte).wait(kShortWait); }

Master& Master::text(std::string_view characters) {
  for (const char character : characters) data(static_cast<std::uint8_t>(character));
  return *this;
}

Master& Master::initialise() {
  wait(kPowerOnWait);
  if (four_bit) {
    for (const int nibble : {0x30, 0x30, 0x30, 0x20}) {
      pulse(Access::WriteInstruction, static_cast<std::uint8_t>(nibble)).wait(kLongWait);
    }
  }
  return command(four_bit ? 0x28 : 0x38).command(0x0C).command(0x01).command(0x06);
}

Bench::Bench(const LcdSetup& setup, const Criteria& criteria)
    : Master([this](Time time, const Pins& levels) { lcd.set_pins(time, levels); }),
      lcd(setup),
      judge(lcd, criteria) {
  four_bit = setup.corner.bus == Bus::Parallel4;
}

Bench::Bench(const std::string& module, Bus bus) : Bench(setup_for(module, bus)) {}

std::uint8_t Bench::read(Access access) {
  unsigned byte = 0;
  before_fall = [&] {
    lcd.advance(now);
    byte = four_bit ? byte << 4 | lcd.drive().db >> 4U : lcd.drive().db;
  };
  send(access).wait(kShortWait);
  before_fall = nullptr;
  return static_cast<std::uint8_t>(byte);
}

std::vector<std::string> Bench::screen() {
  lcd.advance(now);
  return lcd.screen().text();
}

const Controller& Bench::controller(int index) {
  lcd.advance(now);
  return lcd.controllers().at(static_cast<std::size_t>(index));
}

Result Bench::finish() { return judge.finish(wait({}).now); }

LcdSetup setup_for(const std::string& module, Bus bus, std::optional<double> vdd,
                   std::optional<Frequency> fosc) {
  return make_setup({module, bus, vdd, fosc, std::nullopt});
}

std::string row(Bench& bench, std::size_t index) {
  std::string text = bench.screen().at(index);
  return text.erase(text.find_last_not_of(' ') + 1);
}

std::vector<std::string> failed_rules(const Result& result) {
  std::vector<std::string> ids;
  for (const RuleStats& stats : result.rules) {
    if (stats.failed != 0) ids.emplace_back(info(stats.rule).id);
  }
  return ids;
}

std::vector<std::string> found_rules(const Result& result) {
  std::vector<std::string> ids;
  for (const Finding& finding : result.findings) ids.emplace_back(info(finding.first.rule).id);
  return ids;
}

std::vector<std::string> bus_faults(const Result& result) {
  std::vector<std::string> ids = failed_rules(result);
  const auto is_of_outcome = [](const std::string& id) { return parse_rule(id) >= Rule::Blank; };
  ids.erase(std::remove_if(ids.begin(), ids.end(), is_of_outcome), ids.end());
  return ids;
}

Finding finding_of(const Result& result, Rule rule) {
  for (const Finding& finding : result.findings) {
    if (finding.first.rule == rule) return finding;
  }
  throw std::runtime_error("there is no finding of " + std::string(info(rule).id));
}

}  // namespace lcdsim::test

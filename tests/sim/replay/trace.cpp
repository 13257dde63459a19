#include "tests/sim/replay/trace.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim::test {
namespace {

char letter(Logic level) { return std::string_view("01zx").at(static_cast<std::size_t>(level)); }
char code(Pin pin) { return static_cast<char>('!' + static_cast<int>(pin)); }

}  // namespace

Trace::Trace(Bus bus)
    : Master([this](Time time, const Pins& levels) {
        changes_.push_back({time, levels});
      }),
      bus_(bus) {
  four_bit = bus == Bus::Parallel4;
}

Trace& Trace::read(Access access, std::uint8_t byte) {
  set(Pin::Rs, access == Access::ReadData).set(Pin::Rw, true).set_db(0, 0).wait(1us);
  for (int shift = 0; shift < (four_bit ? 8 : 4); shift += 4) {
    set(Pin::E, true).wait(100ns).set_db(static_cast<std::uint8_t>(byte << shift)).wait(1900ns);
    set(Pin::E, false).wait(20ns).set_db(0, 0).wait(2us);
  }
  return *this;
}

Trace& Trace::start_capture() {
  changes_ = {{now, pins}};
  return *this;
}

Trace& Trace::dump(bool on) {
  wait(1ns);
  dumping_.emplace_back(now, on);
  wait(1ns);
  return *this;
}

std::vector<Pin> Trace::probed() const {
  if (bus_ == Bus::Hc595) return {Pin::Scl, Pin::Sda, Pin::Csb};
  if (is_i2c(bus_)) return {Pin::Scl, Pin::Sda};
  if (bus_ == Bus::Spi) return {Pin::Scl, Pin::Sda, Pin::Csb, Pin::Rs};
  std::vector<Pin> wires = {Pin::Rs, Pin::Rw, Pin::E};
  for (int line = bus_ == Bus::Parallel4 ? 4 : 0; line < 8; ++line)
    wires.push_back(static_cast<Pin>(line));
  return wires;
}

std::string Trace::vcd() {
  wait({});
  std::string text = "$version Icarus Verilog $end\n$timescale 1ps $end\n$scope module tb $end\n";
  for (const Pin pin : probed())
    text += fmt::format("$var wire 1 {} lcd_{} $end\n", code(pin), role_name(pin));
  text += "$upscope $end\n$enddefinitions $end\n";
  bool on = true;
  auto turn = dumping_.begin();
  for (const auto& [time, levels] : changes_) {
    const bool turns = turn != dumping_.end() && turn->first == time;
    if (turns) on = (turn++)->second;
    if (!on && !turns) continue;
    text += fmt::format("#{}\n{}", time.count(), !turns ? "" : on ? "$dumpon\n" : "$dumpoff\n");
    for (const Pin pin : probed()) text += {on ? letter(levels[pin]) : 'x', code(pin), '\n'};
    if (turns) text += "$end\n";
  }
  return text;
}

std::string Trace::csv(Frequency rate, const std::vector<std::string>& names) {
  wait({});
  std::map<std::int64_t, Pins> samples;
  for (const auto& [time, levels] : changes_) {
    const auto since = static_cast<__int128_t>((time - changes_.front().time).count());
    constexpr std::int64_t kScale = 1'000'000'000'000'000;
    samples[static_cast<std::int64_t>((since * rate.in_millihertz() + kScale - 1) / kScale)] =
        levels;
  }
  std::string text = "Time [s]";
  for (const Pin pin : probed()) text += ',' + std::string(role_name(pin));
  if (!names.empty()) text = "Time [s]," + join(names, ",");
  for (const auto& [sample, levels] : samples) {
    text += fmt::format("\n{:.9f}", static_cast<double>(sample) / rate.in_hertz());
    for (const Pin pin : probed()) text += levels[pin] == Logic::Low ? ",0" : ",1";
  }
  return text + '\n';
}

Checked judged(const Workspace& workspace, std::vector<std::string> arguments,
               const std::filesystem::path& input) {
  arguments.insert(arguments.end(), {"--json", "result.json"});
  Invocation invocation = workspace.invocation(std::move(arguments));
  invocation.input = input;
  const Completion run = run_process(invocation);
  Checked checked{run.status, run.out + run.err, {}, {}, 0, {}};
  if (run.status == 2) return checked;

  for (const std::string& line : split(run.out, '\n')) {
    const std::size_t end = line.find("]: ");
    if (end != std::string::npos && line.find(' ') > end)
      checked.findings.push_back(line.substr(0, end + 1));
  }
  const auto json = nlohmann::json::parse(workspace.read("result.json"));
  for (const std::string row : json["screen"])
    checked.screen.push_back(row.substr(0, row.find_last_not_of(' ') + 1));
  checked.transfers = json["transfers"];
  for (const auto& [rule, stats] : json["rules"].items()) checked.rules[rule] = stats.dump();
  return checked;
}

Checked check(const std::string& recording, std::vector<std::string> flags) {
  const Workspace workspace;
  workspace.write("capture", recording);
  flags.insert(flags.begin(), {"check", "capture"});
  return judged(workspace, std::move(flags));
}

}  // namespace lcdsim::test

#include "tests/sim/hdl/rig.h"

#include <cstdlib>

#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim::test {

Rig::Rig() {
  setenv("LCDSIM_CACHE", workspace.invocation({}).environment.at("LCDSIM_CACHE").c_str(), 1);
}

void Rig::add(const std::string& name, const std::string& text) {
  sources.files.push_back(workspace.write(name, text));
}

void Rig::build() {
  simulation.reset();
  design.emplace(sources, [&](std::string_view step) {
    if (starts_with(step, "compiling")) ++compilations;
  });
}

void Rig::start(std::optional<int> seed) {
  if (!design) build();
  Stimulus all = stimulus;
  for (const Signal& port : design->ports()) {
    if (port.name == "clk") all.clocks.insert(all.clocks.begin(), {bits("clk"), clock});
  }
  simulation = design->start(
      all, SimulationOptions{seed, [&](std::string_view text) { printed += text; }, {}});
}

std::string Rig::failure() {
  try {
    build();
    start();
    simulation->run_until(1us);
  } catch (const Error& error) {
    return error.what();
  }
  return "no failure";
}

PortBits Rig::bits(const std::string& port) const {
  for (const Signal& signal : design->ports()) {
    if (signal.name == port) return {signal.net, 0, signal.width};
  }
  throw Error("the design has no port " + port);
}

std::string Rig::levels(const std::string& port, Time time) {
  value(port, time);
  const SignalValue read = simulation->read(bits(port));
  std::string text;
  for (int bit = bits(port).width - 1; bit >= 0; --bit) {
    text += (read.unknown >> bit & 1) != 0 ? 'z' : static_cast<char>('0' + (read.ones >> bit & 1));
  }
  return text;
}

std::uint64_t Rig::value(const std::string& port, Time time) {
  if (!simulation) start();
  simulation->run_until(time);
  return simulation->read(bits(port)).ones;
}

std::vector<Time> Rig::changes(const std::string& port, Time time) {
  if (!simulation) start();
  simulation->watch(bits(port));
  std::vector<Time> times;
  while (simulation->run_until(time) == Stop::Moved) times.push_back(simulation->now());
  simulation->unwatch(bits(port));
  return times;
}

}  // namespace lcdsim::test

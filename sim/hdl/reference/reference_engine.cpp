#include "sim/hdl/reference/reference_engine.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/file_list.h"
#include "sim/hdl/gatherer.h"
#include "sim/hdl/reference/ghdl.h"
#include "sim/hdl/reference/icarus.h"
#include "sim/hdl/reference/link.h"
#include "sim/hdl/reference/reference_simulation.h"
#include "sim/hdl/source_options.h"

namespace lcdsim {
namespace {

/// A small driver runs at one or two million clocks a second here, and at a hundred million on the
/// fast engine. Who gets this engine is asked for a few times more patience.
constexpr int kSlowness = 32;

}  // namespace

ReferenceEngine::ReferenceEngine(const Sources& given) {
  const Sources sources = with_lists_read(given);
  check_names(sources);
  read(sources);
  survey(sources.taps);
  notes_ = simulator_->notes();
}

void ReferenceEngine::read(const Sources& sources) {
  const auto parameters = checked_parameters(sources.parameters);
  Gatherer gatherer(sources, scratch(), names_);
  top_ = gatherer.find_top();
  folders_ = gatherer.verilog().folders();
  if (gatherer.is_entity(top_)) {
    files_ = gatherer.files({});
    simulator_ = reference::read_for_ghdl(
        {gatherer.vhdl().analyse(top_), scratch(), top_, parameters}, names_);
    return;
  }
  for (const std::string& name : gatherer.hierarchy().undefined_below(top_)) {
    if (gatherer.vhdl().has(name)) throw Unsupported("the design is in both Verilog and VHDL");
  }
  gatherer.complete(top_, {});
  files_ = gatherer.files(gatherer.hierarchy().needed_by(top_, names_));
  simulator_ = reference::read_for_icarus(gatherer.hierarchy(), top_, parameters, names_);
}

void ReferenceEngine::survey(const std::vector<std::string>& taps) {
  reference::Link link(*simulator_, {}, scratch());
  ports_ = simulator_->find_ports(link);
  for (const std::string& tap : taps) add_tap(link, tap);
  for (std::size_t net = 0; net < ports_.size(); ++net) {
    ports_[net].net = static_cast<std::uint32_t>(net);
  }
  link.send("clocks");
  for (auto words = link.receive(); words.at(0) == "clock"; words = link.receive()) {
    clock_sources_.push_back({words.at(1), std::stod(words.at(2)), std::stod(words.at(3))});
  }
  std::stable_partition(clock_sources_.begin(), clock_sources_.end(),
                        [](const ClockSource& source) { return source.hertz > 0; });
}

/// The path may begin with the top module's name or below it.
void ReferenceEngine::add_tap(reference::Link& link, const std::string& tap) {
  std::vector<std::string> paths;
  for (const std::string& meaning : simulator_->meanings_of(tap)) {
    paths.insert(paths.end(), {fmt::format("{}.{}", top_, meaning), meaning});
  }
  for (const std::string& from_top : paths) {
    const bool is_one_word = from_top.find_first_of(" \n") == std::string::npos;
    std::optional<Signal> signal =
        is_one_word ? link.describe(reference::in_bench(from_top)) : std::nullopt;
    if (!signal) continue;
    tap_paths_[ports_.size()] = std::exchange(signal->name, tap);
    ports_.push_back(*signal);
    return;
  }
  throw Error(
      fmt::format("--pin: {} has no signal {}; a path is instance names and then a net or "
                  "register, joined by dots",
                  printable(top_), in_quotes(tap)));
}

bool ReferenceEngine::keeps_time() const {
  return simulator_->has_delays() || (!clock_sources_.empty() && clock_sources_.front().hertz > 0);
}

int ReferenceEngine::slowness() const { return kSlowness; }

std::unique_ptr<Simulation> ReferenceEngine::start(const Stimulus& stimulus,
                                                   SimulationOptions options) const {
  return reference::start_simulation(*this, stimulus, std::move(options));
}

}  // namespace lcdsim

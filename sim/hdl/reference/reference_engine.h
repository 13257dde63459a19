// The reference engine: the user's sources, live in Icarus Verilog or in GHDL's simulator.
#pragma once

#include <memory>

#include "sim/hdl/compile/cache.h"
#include "sim/hdl/reference/simulator.h"
#include "sim/hdl/source_names.h"
#include "sim/hdl/sources.h"
#include "sim/source/engine.h"

namespace lcdsim {

/// Each simulation is a process of its own, so any number can run at once, in any thread.
class ReferenceEngine : public Engine {
 public:
  /// An lcdsim_clock, as sim/hdl/embedded/primitives.sv describes it.
  struct ClockSource {
    std::string path;
    double hertz = 0;
    double ratio = 0;
  };

  /// Throws Unsupported for a design in both languages, and otherwise Error.
  explicit ReferenceEngine(const Sources& given);

  const std::string& top() const override { return top_; }
  const std::vector<Signal>& ports() const override { return ports_; }
  bool keeps_time() const override;
  const std::vector<std::filesystem::path>& files() const override { return files_; }
  const std::vector<std::string>& notes() const override { return notes_; }
  int slowness() const override;
  std::unique_ptr<Simulation> start(const Stimulus& stimulus,
                                    SimulationOptions options = {}) const override;

  const reference::Simulator& simulator() const { return *simulator_; }
  /// The oscillators, and then the PLLs.
  const std::vector<ClockSource>& clock_sources() const { return clock_sources_; }
  /// Where a simulator finds a tap, by its place in ports().
  const std::string& tap_path(std::size_t port) const { return tap_paths_.at(port); }
  /// Where a file that the design opens is looked for.
  const std::vector<std::filesystem::path>& folders() const { return folders_; }
  const std::filesystem::path& scratch() const { return cache_.scratch(); }

 private:
  void read(const Sources& sources);
  void survey(const std::vector<std::string>& taps);
  void add_tap(reference::Link& link, const std::string& tap);

  Cache cache_;
  SourceNames names_;
  std::unique_ptr<reference::Simulator> simulator_;
  std::string top_;
  std::vector<Signal> ports_;
  std::map<std::size_t, std::string> tap_paths_;
  std::vector<ClockSource> clock_sources_;
  std::vector<std::filesystem::path> files_;
  std::vector<std::filesystem::path> folders_;
  std::vector<std::string> notes_;
};

}  // namespace lcdsim

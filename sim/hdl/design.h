// The fast engine: a user's RTL, compiled by Verilator and loaded.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/source_names.h"
#include "sim/hdl/sources.h"
#include "sim/hdl/tree/design_tree.h"
#include "sim/source/engine.h"

namespace lcdsim {

struct DesignEntry;

/// A user's RTL, compiled and loaded. It is the fast engine.
class Design : public Engine {
 public:
  /// Compiles the sources, or takes the same from the cache. Throws Error.
  explicit Design(
      const Sources& sources, const BuildProgress& progress = [](std::string_view) {},
      const DoubtListener& on_doubts = [](const std::vector<Doubt>&) {});

  const std::string& top() const override { return top_; }
  const std::vector<Signal>& ports() const override { return ports_; }
  bool keeps_time() const override { return keeps_time_; }
  const std::vector<std::filesystem::path>& files() const override { return files_; }
  const std::vector<std::string>& notes() const override { return notes_; }
  std::vector<RuleCheck> checks(const std::vector<PortBits>& enables) const override;
  std::unique_ptr<Simulation> start(const Stimulus& stimulus,
                                    SimulationOptions options = {}) const override;

  const std::vector<Doubt>& doubts() const { return doubts_; }
  /// The same for the same sources and tools.
  const std::string& identity() const { return identity_; }
  const DesignEntry& entry() const { return *entry_; }
  const SourceNames& names() const { return names_; }
  /// Where a file that the design opens is looked for.
  const std::vector<std::filesystem::path>& folders() const { return folders_; }

 private:
  void describe_ports(const std::vector<std::string>& taps);

  const DesignEntry* entry_ = nullptr;
  DesignTree tree_;
  std::string identity_;
  std::string top_;
  std::vector<Signal> ports_;
  bool keeps_time_ = false;
  std::vector<std::filesystem::path> files_;
  std::vector<std::string> notes_;
  std::vector<Doubt> doubts_;
  SourceNames names_;
  std::vector<std::filesystem::path> folders_;
};

}  // namespace lcdsim

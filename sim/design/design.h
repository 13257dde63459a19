#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/design/source_names.h"
#include "sim/design/sources.h"
#include "sim/signals/signal.h"

namespace lcdsim {

struct DesignEntry;

/// A user's RTL, compiled and loaded. A Simulation runs it.
class Design {
 public:
  /// Compiles the sources, or takes the same from the cache. Throws Error.
  explicit Design(
      const Sources& sources, const BuildProgress& progress = [](std::string_view) {});

  const std::string& top() const { return top_; }
  /// The top module's ports, and then the taps, whose direction is unknown. `net` is the index.
  const std::vector<Signal>& ports() const { return ports_; }
  /// Whether it can run with no clock input: it has an oscillator primitive or `#` delays.
  bool keeps_time() const { return keeps_time_; }
  /// Every file that was read, included ones too.
  const std::vector<std::filesystem::path>& files() const { return files_; }
  /// What was assumed to compile it, a line each.
  const std::vector<std::string>& notes() const { return notes_; }

  const DesignEntry& entry() const { return *entry_; }
  const SourceNames& names() const { return names_; }
  /// Where a file that the design opens is looked for.
  const std::vector<std::filesystem::path>& folders() const { return folders_; }

 private:
  void describe_ports(const std::vector<std::string>& taps);

  const DesignEntry* entry_ = nullptr;
  std::string top_;
  std::vector<Signal> ports_;
  bool keeps_time_ = false;
  std::vector<std::filesystem::path> files_;
  std::vector<std::string> notes_;
  SourceNames names_;
  std::vector<std::filesystem::path> folders_;
};

}  // namespace lcdsim

#pragma once

#include <map>
#include <string>
#include <vector>

#include "tests/support/master.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {

/// A scripted master with probes on its pins.
class Trace : public Master {
 public:
  explicit Trace(Bus bus = Bus::Parallel8);

  /// One read that the module answers with `byte`, 100 ns after E rises.
  Trace& read(Access access, std::uint8_t byte);
  /// The probes see nothing of what came before now.
  Trace& start_capture();
  /// `$dumpoff` and `$dumpon`.
  Trace& dump(bool on);

  /// As a simulator would dump it.
  std::string vcd();
  /// As Saleae Logic would export it after sampling at `rate`, under the given channel names.
  std::string csv(Frequency rate, const std::vector<std::string>& names = {});

 private:
  std::vector<Pin> probed() const;

  Bus bus_;
  std::vector<PinChange> changes_;
  std::vector<std::pair<Time, bool>> dumping_;
};

/// What `lcdsim check` made of a recording.
struct Checked {
  int status = 0;
  std::string text;                   ///< Standard output and standard error.
  std::vector<std::string> findings;  ///< Their labels, such as "error[busy]".
  std::vector<std::string> screen;    ///< Without trailing blanks.
  int transfers = 0;
  std::map<std::string, std::string> rules;  ///< The figures of each, as JSON.
};

/// Runs any lcdsim command that judges.
Checked judged(const Workspace& workspace, std::vector<std::string> arguments,
               const std::filesystem::path& input = "/dev/null");
Checked check(const std::string& recording, std::vector<std::string> flags = {});

}  // namespace lcdsim::test

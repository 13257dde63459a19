// A running simulator, and lcdsim's end of the socket to the VPI module in it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/hdl/reference/simulator.h"
#include "sim/support/files.h"
#include "sim/support/open_file.h"

namespace lcdsim::reference {

/// It speaks the lines of embedded/protocol.h. The simulator is killed when this object goes.
class Link {
 public:
  using Words = std::vector<std::string>;
  using Printer = std::function<void(std::string_view)>;

  /// `print` hears what the design prints. With a `trace` file the module can record into it.
  Link(const Simulator& simulator, const Bench& bench, const std::filesystem::path& scratch,
       Printer print = {}, const std::filesystem::path& trace = {});

  /// Adds a line to what receive() will send.
  void send(const std::string& line) { unsent_.append(line) += '\n'; }
  /// The module's next line. Throws Error if the simulator has ended instead.
  Words receive();
  /// The width and range of the signal at a path, if there is one.
  std::optional<Signal> describe(const std::string& path);

  /// Throws Error if the simulator has reported a failure, and Unsupported for a refusal.
  void check_output();
  /// After the line `end`. Throws Error unless the design ended the run of its own accord.
  void await_exit();
  /// For files that last as long as this simulator.
  const std::filesystem::path& folder() const { return folder_.path(); }

 private:
  void flush();
  /// Waits for more of the socket, and returns false at its end.
  bool read_socket();
  /// Takes what is there, and returns false at the end of the output.
  bool read_output();
  void take_line(const std::string& line);

  const Simulator& simulator_;
  Printer print_;
  TemporaryFolder folder_;
  std::optional<OpenFile> socket_;
  std::optional<OpenFile> output_;
  std::optional<Process> process_;
  std::string unsent_;
  std::string unread_;
  std::string unfinished_output_;
  std::vector<std::string> failures_;
  bool has_refused_ = false;
  std::string last_printed_;
};

}  // namespace lcdsim::reference

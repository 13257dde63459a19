// Hears what a compiled design prints, opens or fails at.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <verilated.h>

#include "sim/hdl/design.h"
#include "sim/hdl/embedded/abi.h"
#include "sim/hdl/runtime/guard.h"

namespace lcdsim {

/// Verilator's context for one model, and where its runtime's calls for that model arrive.
class Context : public VerilatedContext {
 public:
  Context(const Design& design, Edges& edges, std::function<void(std::string_view)> print);

  /// The one whose model is running.
  static Context& current() { return static_cast<Context&>(*Verilated::threadContextp()); }

  /// Runs the model's code. Throws Error if that fails.
  template <typename Call>
  void run(Call call) {
    Verilated::threadContextp(this);
    guard_.run(call);
  }
  bool has_failed() const { return guard_.has_failed(); }

  void print(std::string_view text);
  void finish();
  /// After a $fatal or $error, whose message has just been printed.
  [[noreturn]] void stop();
  [[noreturn]] void fail(const char* file, int line, std::string_view message);
  /// Calls `load` with the path of a clean copy of the memory file that the design means.
  void read_memory(const std::string& name, const std::function<void(const std::string&)>& load);

 private:
  std::string in_users_terms(std::string_view text) const;

  const Design& design_;
  Edges& edges_;
  std::function<void(std::string_view)> print_;
  Guard guard_;
  std::string last_error_;
  std::string memory_file_;  ///< The one that is being read.
};

}  // namespace lcdsim

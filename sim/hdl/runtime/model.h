// One instance of a compiled design.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/hdl/design.h"
#include "sim/hdl/embedded/abi.h"

namespace lcdsim {

class Context;
class Tracer;

/// The clock of an oscillator or PLL primitive, which the simulation toggles.
struct InnerClock {
  std::uint8_t* level = nullptr;
  double hertz = 0;  ///< Zero for a PLL,
  double ratio = 0;  ///< whose frequency is this times that of the first clock.
};

/// One instance of a compiled design, with every input low. What runs its code throws Error.
class Model {
 public:
  Model(const Design& design, std::optional<int> seed, std::function<void(std::string_view)> print);
  ~Model();

  const PortData& port(std::size_t index) const { return ports_.at(index); }
  /// Throws Error if the design has no such signal.
  Signal describe_tap(const std::string& path) const;
  bool has_oscillator() const;
  /// Their frequencies are known once the model has been evaluated.
  std::vector<InnerClock> inner_clocks() const;

  void set_time(Time time);
  void evaluate();
  /// What run_edges() is to do, and afterwards what it did.
  Edges& edges() { return edges_; }
  void run_edges();
  std::optional<Time> next_delay() const;
  bool has_finished() const;
  /// The memory that holds its registers and nets, in whole words.
  const ModelWord* state() const;

  void open_trace(const std::filesystem::path& file);
  void trace(Time time);
  /// Writes out what has been traced, if anything is. Throws Error if some of it was lost.
  void flush_trace();

 private:
  const Design& design_;
  Edges edges_{};
  std::unique_ptr<Context> context_;
  void* instance_ = nullptr;
  std::vector<PortData> ports_;
  std::unique_ptr<Tracer> tracer_;
};

}  // namespace lcdsim

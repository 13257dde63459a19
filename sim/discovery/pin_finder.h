// Takes the pins of a design or a recording through the three steps: flags, names, traffic.
#pragma once

#include "sim/discovery/traffic/search.h"
#include "sim/discovery/unused_outputs.h"

namespace lcdsim::discovery {

class PinFinder {
 public:
  /// Takes the first two steps. Throws Error for a bad flag.
  PinFinder(const Signals& signals, DiscoveryRequest request);

  /// The same search with no regard to names or given pins, which is good only for advice.
  PinFinder nameless() const;
  /// A search that knows its answer, and so only scores the traffic on `wiring`.
  PinFinder fixed_on(const Wiring& wiring) const;

  /// The wiring, if flags and names leave just one and say which bus it is.
  std::optional<Wiring> named() const;
  /// Whether the traces show all that `named` leaves open: whether a wide DB has eight lines, and
  /// what an output like `LCD_ON` does.
  bool has_seen_enough(const Wiring& named, const Traces& traces) const;
  /// The lines that names put forward for some roles.
  Lines named_lines(PinMask roles = UINT16_MAX) const;
  const SerialEnds& ends() const { return ends_; }
  /// The pairs of lines that could be SCL and SDA of an I2C bus.
  std::vector<std::pair<Line, Line>> i2c_pairs() const;

  /// Empty traces of the lines that could matter.
  Traces new_traces() const;
  /// The third step.
  Ranking rank(const Traces& traces) const;

  /// The wiring to use: the best by traffic, or else the likeliest by name; nothing if there is
  /// neither. Throws Error if a rival remains.
  std::optional<Discovery> conclude(const Ranking& ranking, const Traces& traces) const;
  /// The flags that give a wiring, on one line.
  std::string print(const Wiring& wiring) const;

 private:
  void fit_width(Discovery& found, const Traces& traces) const;
  void fit_enables(Discovery& found) const;
  int enables() const { return request_.module ? request_.module->controllers() : 1; }

  const Signals& signals_;
  DiscoveryRequest request_;
  GivenPins given_;
  SerialEnds ends_;
  std::vector<Candidate> candidates_;
  Lines spare_;
  std::vector<SideOutput> side_outputs_;
};

/// "e, rs moved; db did not", for a message.
std::string describe_movement(const Traces& traces, const Signals& signals);

}  // namespace lcdsim::discovery

// The few edges that explain a finding, for a format to draw.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tb/result.h"

namespace lcdsim {

struct Diagram {
  /// A level is "0", "1", "Z" or "X", hexadecimal digits on a bus, or empty where it is not known.
  struct Edge {
    std::string before;
    std::string after;
  };
  struct Lane {
    std::string name;
    bool is_bus = false;
    std::vector<Edge> edges;  ///< One for each instant; the two levels may be the same.
  };
  struct Instant {
    Time time{};
    bool after_gap = false;  ///< Edges are left out between the last instant and this one.
  };

  std::vector<Instant> instants;
  std::vector<Lane> lanes;
  Time from{};  ///< The measured interval. Both ends are instants.
  Time to{};

  std::size_t index_of(Time time) const;
};

/// Nothing for a finding that no edge explains. `marks` become instants too.
std::optional<Diagram> make_diagram(const Finding& finding, const Result& result,
                                    const std::vector<Time>& marks = {});

}  // namespace lcdsim

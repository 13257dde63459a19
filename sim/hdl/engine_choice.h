// What the user can say about which engine runs a design.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lcdsim {

enum class EngineChoice : std::uint8_t {
  Auto,  ///< The fast engine where it is known to agree with the reference, and else the reference.
  Fast,
  Reference,
  Both,  ///< As Auto, with a long cross-check.
};

/// In the order of EngineChoice.
inline std::vector<std::string> engine_choice_names() {
  return {"auto", "fast", "reference", "both"};
}

inline std::string engine_choice_name(EngineChoice choice) {
  return engine_choice_names().at(static_cast<std::size_t>(choice));
}

}  // namespace lcdsim

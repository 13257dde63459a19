#include "models/ports/backpack.h"

#include "models/ports/hc595.h"
#include "models/ports/mcp230xx.h"
#include "models/ports/pcf8574.h"

namespace lcdsim {

std::unique_ptr<Backpack> make_backpack(Bus bus, bool in_use) {
  switch (bus) {
    case Bus::Pcf8574: return std::make_unique<Pcf8574>();
    case Bus::Mcp23008: return std::make_unique<Mcp230xx>(1, in_use);
    case Bus::Mcp23017: return std::make_unique<Mcp230xx>(2, in_use);
    case Bus::Hc595: return std::make_unique<Hc595>();
    default: return nullptr;
  }
}

}  // namespace lcdsim

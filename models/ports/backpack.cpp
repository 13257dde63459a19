#include "models/ports/backpack.h"

#include "models/ports/pcf8574.h"

namespace lcdsim {

std::unique_ptr<Backpack> make_backpack(Bus bus) {
  switch (bus) {
    case Bus::Pcf8574: return std::make_unique<Pcf8574>();
    default: return nullptr;
  }
}

}  // namespace lcdsim

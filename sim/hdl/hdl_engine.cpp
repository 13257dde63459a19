#include "sim/hdl/hdl_engine.h"

#include "sim/hdl/design.h"

namespace lcdsim {

std::unique_ptr<Engine> open_hdl_engine(const Sources& sources, const BuildProgress& progress) {
  return std::make_unique<Design>(sources, progress);
}

}  // namespace lcdsim

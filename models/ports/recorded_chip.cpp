#include "models/ports/recorded_chip.h"

#include <algorithm>

#include "models/ports/read_driver.h"

namespace lcdsim {

std::uint8_t RecordedChip::weigh(Controller& controller, Time began, Access access,
                                 std::uint8_t recorded) {
  if (access == Access::ReadData) {
    const bool sure =
        controller.known().data && !controller.registers().data_stale && !controller.busy(began);
    return sure ? 0xFF : 0;
  }
  const bool model_busy = controller.busy(began);
  if ((recorded & bit::kBusyFlag) != 0) {
    answers_ = true;
    last_seen_busy_ = began;
    if (model_busy) return 0;
    // With no instruction seen yet, nothing says that the chip should be ready.
    const bool overdue = controller.busy_since() != kLongAgo;
    controller.correct_ready_at(began + kResponse);
    return overdue ? bit::kBusyFlag : 0;
  }
  if (model_busy) {
    if (!answers_) return bit::kBusyFlag;
    controller.correct_ready_at(std::max(controller.busy_since(), last_seen_busy_) + kResponse);
    return 0;
  }
  return controller.known().address && controller.address_settled(began) ? 0xFF : 0;
}

}  // namespace lcdsim

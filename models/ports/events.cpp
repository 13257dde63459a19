#include "models/ports/events.h"

namespace lcdsim {

std::vector<Pulse> Transfer::pulses() const {
  if (!in_nibbles) return {{time, access, byte}};
  std::vector<Pulse> both;
  if (first_half) both.push_back({start, *first_half, db_of_halves[0]});
  both.push_back({time, access, db_of_halves[1]});
  return both;
}

}  // namespace lcdsim

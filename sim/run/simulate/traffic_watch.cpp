#include "sim/run/simulate/traffic_watch.h"

#include <algorithm>

namespace lcdsim {
namespace {

constexpr std::size_t kMovesKept = 4000;

std::uint64_t hash_of(const Transfer& transfer) {
  const Registers& before = transfer.before;
  std::uint64_t key = 0;
  for (const int part :
       {transfer.controller, static_cast<int>(transfer.access), int{transfer.byte},
        static_cast<int>(before.address.ram), int{before.address.value}, before.shift}) {
    key = key << 8 | static_cast<std::uint64_t>(part);
  }
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  return key * kGoldenRatio;
}

}  // namespace

void TrafficWatch::on_pins(Time time, const Pins& /*pins*/) {
  if (++moves_ <= kMovesKept) early_moves_.push_back(time);
}

void TrafficWatch::on_transfer(const Transfer& transfer) {
  const Operation operation = transfer.operation();
  last_ = transfer.time;
  if (operation == Operation::ReadStatus) return;
  ++count_;
  if (operation == Operation::WriteData) {
    characters_.set(transfer.byte);
    ++written_;
  } else if (operation == Operation::Clear && written_ != 0) {
    written_before_clear_ = written_;
    written_ = 0;
  }
  auto seen = seen_[hash_of(transfer) >> (64 - kHashBits)];
  if (seen) return;
  seen = true;
  longest_wait_ = std::max(longest_wait_, transfer.time - last_news_);
  last_news_ = transfer.time;
}

}  // namespace lcdsim

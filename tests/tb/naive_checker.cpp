#include "tests/tb/naive_checker.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace lcdsim::test {
namespace {

constexpr std::int64_t kNs = 1000;
constexpr std::int64_t kAwake = 30'000'000 * kNs;

class NaiveChecker {
 public:
  explicit NaiveChecker(const std::vector<Step>& trace)
      : trace_(trace), size_(static_cast<int>(trace.size())) {}

  std::vector<Breach> run() {
    for (int rise = 1; rise < size_; ++rise) {
      if (at(rise - 1).e || !at(rise).e) continue;
      const int fall = next(rise, [&](int i) { return !at(i).e; });
      edges(rise, fall);
      if (fall == size_) continue;
      holds(fall);
      reads(rise, fall);
      latch(fall);
    }
    std::sort(breaches_.begin(), breaches_.end());
    return breaches_;
  }

 private:
  using Test = std::function<bool(int)>;

  const Step& at(int i) const { return trace_[static_cast<std::size_t>(i)]; }
  bool address_moves(int i) const { return at(i).rs != at(i - 1).rs || at(i).rw != at(i - 1).rw; }
  bool data_moves(int i) const {
    const int shift = four_bit_ ? 4 : 0;
    return at(i).db >> shift != at(i - 1).db >> shift;
  }
  int next(int from, const Test& test) const {
    while (from < size_ && !test(from)) ++from;
    return from;
  }
  int previous(int from, const Test& test) const {
    while (from > 0 && !test(from)) --from;
    return from;
  }
  void breach(const char* rule, int i) { breaches_.emplace_back(rule, at(i).time, -1); }
  bool at_least(const char* rule, std::int64_t from, std::int64_t to, std::int64_t limit) {
    if (to - from < limit) breaches_.emplace_back(rule, to, to - from);
    return to - from >= limit;
  }
  void between(const char* rule, int from, int to, std::int64_t limit_ns) {
    if (from > 0 && to < size_) at_least(rule, at(from).time, at(to).time, limit_ns * kNs);
  }

  void edges(int rise, int fall) {
    between("e-cycle", last_rise_, rise, 500);
    between("e-low", last_fall_, rise, 230);
    between("e-high", rise, fall, 230);
    between("addr-setup", previous(rise, [&](int i) { return address_moves(i); }), rise, 40);
    const int moved = next(rise + 1, [&](int i) { return address_moves(i); });
    if (moved < fall) breach("addr-stable", moved);
    last_rise_ = rise;
    last_fall_ = fall;
  }

  /// A change is held against the last fall before it.
  void holds(int fall) {
    const int next_fall = next(fall + 1, [&](int i) { return at(i - 1).e && !at(i).e; });
    const int address = next(fall, [&](int i) { return address_moves(i); });
    if (address < next_fall) between("addr-hold", fall, address, 10);
    if (at(fall - 1).rw) return;
    between("data-setup", previous(fall - 1, [&](int i) { return data_moves(i); }), fall, 80);
    const int data = next(fall, [&](int i) { return data_moves(i); });
    if (data < next_fall) between("data-hold", fall, data, 10);
    if (at(fall - 1).db < 0) breach("unknown", fall);
  }

  void reads(int rise, int fall) {
    if (!at(rise).rw) return;
    const int next_read = next(fall, [&](int i) { return at(i).e && at(i).rw; });
    const int driven = next(rise, [&](int i) { return at(i).db >= 0; });
    if (driven < next_read && at(driven).time < at(fall).time + 5 * kNs)
      breach("contention", driven);
    if (at(fall).time - at(rise).time < 120 * kNs) breach("read-delay", fall);
  }

  /// Whether this pulse and the next two are the 3, 3, 3 with which a restarted master recovers.
  bool begins_wake_ups(int fall) const {
    for (int count = 0; count < 3; ++count) {
      if (fall == size_) return false;
      const Step& pins = at(fall - 1);
      if (pins.rs || pins.rw || pins.db >> 4 != 3) return false;
      fall = next(fall + 1, [&](int i) { return at(i - 1).e && !at(i).e; });
    }
    return true;
  }

  void latch(int fall) {
    const Step& pins = at(fall - 1);
    int byte = pins.db & 0xFF;
    int first = fall;
    if (four_bit_) {
      first = std::exchange(first_half_, first_half_ == 0 ? fall : 0);
      if (first == 0) return;
      const Step& half = at(first - 1);
      if ((half.rs != pins.rs || half.rw != pins.rw) && !begins_wake_ups(fall))
        breach("nibble", fall);
      byte = (half.db & 0xF0) | byte >> 4;
    }
    if (pins.rw && !pins.rs) {
      polled_ = true;
      return;
    }
    const std::int64_t start = at(first).time;
    const bool is_awake = at_least("power-on", 0, start, kAwake);
    const bool is_done = began_ < 0 || at_least("busy", began_, start, takes_);
    if (is_awake && is_done && polled_) {
      at_least("busy-guard", std::max(began_ + takes_, kAwake), start, 1'851'852);
    }
    polled_ = false;
    began_ = at(fall).time;
    takes_ = (pins.rs ? 43 : byte >= 1 && byte <= 3 ? 1530 : 39) * 1000 * kNs;
    if (!pins.rs && byte >> 5 == 1) four_bit_ = (byte & 0x10) == 0;
  }

  const std::vector<Step>& trace_;
  int size_;
  std::vector<Breach> breaches_;
  int last_rise_ = 0, last_fall_ = 0, first_half_ = 0;
  bool four_bit_ = false, polled_ = false;
  std::int64_t began_ = -1, takes_ = 0;
};

}  // namespace

std::vector<Breach> naive_check(const std::vector<Step>& trace) {
  return NaiveChecker(trace).run();
}

}  // namespace lcdsim::test

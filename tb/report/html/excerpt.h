// A bounded part of a sequence of any length: its two ends, the items near each mark, and an
// even sample of the rest.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <vector>

namespace lcdsim {

template <typename Item>
class Excerpt {
 public:
  struct Entry {
    std::uint64_t number = 0;  ///< Its place in the whole sequence, from zero.
    Item item;
  };

  /// Keeps `ends` items at each end, `reach` either side of a mark, and up to `samples` others.
  Excerpt(std::uint64_t ends, std::uint64_t reach, std::uint64_t samples = 0)
      : ends_(ends), reach_(reach), samples_(samples) {}

  void add(Item item) {
    recent_.push_back({total_++, std::move(item)});
    if (recent_.size() <= ends_) return;
    if (is_wanted(recent_.front().number)) kept_.push_back(std::move(recent_.front()));
    recent_.pop_front();
    if (samples_ == 0 || total_ / stride_ <= samples_ || total_ <= 2 * ends_) return;
    stride_ *= 2;
    const auto unwanted = [&](const Entry& entry) { return !is_wanted(entry.number); };
    kept_.erase(std::remove_if(kept_.begin(), kept_.end(), unwanted), kept_.end());
  }

  void mark() { marks_.push_back(total_); }

  /// The latest item; null before the first.
  Item* last() { return recent_.empty() ? nullptr : &recent_.back().item; }
  std::uint64_t total() const { return total_; }
  std::uint64_t size() const { return kept_.size() + recent_.size(); }

  template <typename Visit>
  void for_each(Visit visit) const {
    std::for_each(kept_.begin(), kept_.end(), visit);
    std::for_each(recent_.begin(), recent_.end(), visit);
  }

 private:
  bool is_wanted(std::uint64_t number) const {
    if (number < ends_ || (samples_ != 0 && number % stride_ == 0)) return true;
    const auto mark =
        std::lower_bound(marks_.begin(), marks_.end(), number - std::min(number, reach_));
    return mark != marks_.end() && *mark <= number + reach_;
  }

  std::uint64_t ends_, reach_, samples_;
  std::uint64_t total_ = 0;
  std::uint64_t stride_ = 1;
  std::vector<std::uint64_t> marks_;
  std::vector<Entry> kept_;
  std::deque<Entry> recent_;
};

}  // namespace lcdsim

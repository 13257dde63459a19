#pragma once

#include <algorithm>
#include <vector>

namespace lcdsim::discovery {

template <typename Item, typename Test>
void erase_where(std::vector<Item>& items, Test test) {
  items.erase(std::remove_if(items.begin(), items.end(), test), items.end());
}

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

}  // namespace lcdsim::discovery

// The standard algorithms on whole lists, which C++17 lacks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <vector>

namespace lcdsim {

template <typename List, typename Test>
bool any_of(const List& items, Test test) {
  return std::any_of(items.begin(), items.end(), test);
}

template <typename List, typename Test>
bool all_of(const List& items, Test test) {
  return std::all_of(items.begin(), items.end(), test);
}

template <typename List, typename Test>
std::size_t count_where(const List& items, Test test) {
  return static_cast<std::size_t>(std::count_if(items.begin(), items.end(), test));
}

/// Null if there is none.
template <typename List, typename Test>
const typename List::value_type* find_where(const List& items, Test test) {
  const auto found = std::find_if(items.begin(), items.end(), test);
  return found == items.end() ? nullptr : &*found;
}

/// The list's size if `item` is not in it.
template <typename List>
std::size_t index_of(const List& items, const typename List::value_type& item) {
  return static_cast<std::size_t>(std::find(items.begin(), items.end(), item) - items.begin());
}

template <typename List>
bool contains(const List& items, const typename List::value_type& item) {
  return index_of(items, item) < items.size();
}

template <typename Item, typename Test>
void erase_where(std::vector<Item>& items, Test test) {
  items.erase(std::remove_if(items.begin(), items.end(), test), items.end());
}

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

template <typename Item>
void keep_first(std::vector<Item>& items, std::size_t most) {
  while (items.size() > most) items.pop_back();
}

/// Puts the items with the highest `rank` first, keeps the order of equals, and keeps `most`.
template <typename Item, typename Rank>
void sort_best_first(std::vector<Item>& items, Rank rank, std::size_t most = SIZE_MAX) {
  std::multimap<decltype(rank(items.front())), Item, std::greater<>> ranked;
  for (const Item& item : items) ranked.emplace(rank(item), item);
  items.clear();
  for (auto& entry : ranked) items.push_back(std::move(entry.second));
  keep_first(items, most);
}

}  // namespace lcdsim

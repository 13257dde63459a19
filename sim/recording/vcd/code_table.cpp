#include "sim/recording/vcd/code_table.h"

namespace lcdsim {

std::uint32_t CodeTable::add(std::string_view code) {
  if (const std::optional<std::uint32_t> known = find(code)) return *known;
  const std::uint32_t added = size();
  slots_[slot_of(code)] = added;
  text_ += code;
  starts_.push_back(static_cast<std::uint32_t>(text_.size()));
  if (size() > slots_.size() / 2) {
    slots_.assign(2 * slots_.size(), kFree);
    for (std::uint32_t number = 0; number < size(); ++number)
      slots_[slot_of((*this)[number])] = number;
  }
  return added;
}

std::optional<std::uint32_t> CodeTable::find(std::string_view code) const {
  const std::uint32_t number = slots_[slot_of(code)];
  return number == kFree ? std::nullopt : std::optional(number);
}

std::size_t CodeTable::slot_of(std::string_view code) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(code) & mask;
  while (slots_[slot] != kFree && (*this)[slots_[slot]] != code) slot = (slot + 1) & mask;
  return slot;
}

}  // namespace lcdsim

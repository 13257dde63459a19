#include "sim/hdl/vhdl/item_editor.h"

#include <algorithm>

namespace lcdsim {

std::string ItemEditor::source(std::size_t first, std::size_t last) const {
  std::string part = span(first, last);
  std::replace(part.begin(), part.end(), '\n', ' ');
  return part;
}

std::size_t ItemEditor::replace(std::size_t first, std::size_t last, const std::string& with) {
  const std::string gone = span(first, last);
  insert_before(first, with);
  result_.append(static_cast<std::size_t>(std::count(gone.begin(), gone.end(), '\n')), '\n');
  done_ += gone.size();
  return last;
}

void ItemEditor::insert_before(std::size_t item, const std::string& text) {
  const std::size_t from = item < items_.size() ? offset_of(items_[item]) : text_.size();
  result_ += text_.substr(done_, from - done_) + text;
  done_ = from;
}

std::string ItemEditor::span(std::size_t first, std::size_t last) const {
  if (first > last || last >= items_.size()) return {};
  const std::size_t from = offset_of(items_[first]);
  return text_.substr(from, offset_of(items_[last]) + items_[last].text.size() - from);
}

}  // namespace lcdsim

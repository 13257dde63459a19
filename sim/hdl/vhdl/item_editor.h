// Replaces items of a VHDL text, from left to right. Every line keeps its number.
#pragma once

#include <string>

#include "sim/hdl/vhdl/items.h"

namespace lcdsim {

class ItemEditor {
 public:
  explicit ItemEditor(std::string text) : text_(std::move(text)), items_(vhdl_items(text_)) {}

  const Tokens& items() const { return items_; }
  /// The items from `first` to `last` as they are written, on one line.
  std::string source(std::size_t first, std::size_t last) const;
  /// Returns `last`.
  std::size_t replace(std::size_t first, std::size_t last, const std::string& with);
  void insert_before(std::size_t item, const std::string& text);
  std::string result() const { return result_ + text_.substr(done_); }

 private:
  std::string span(std::size_t first, std::size_t last) const;

  std::string text_;
  Tokens items_;
  std::string result_;
  std::size_t done_ = 0;
};

}  // namespace lcdsim

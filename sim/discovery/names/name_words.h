// Takes a signal's name apart into words.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::discovery {

using Words = std::vector<std::string>;

/// A name's words and numbers, in lower case: `iRST_N` is i, rst, n and `LCDdb4` is lcd, db, 4.
Words words_of(std::string_view name);

/// Whether `word` is in a list whose entries are parted by single spaces.
bool is_one_of(std::string_view word, std::string_view list);
bool has_one_of(const Words& words, std::string_view list);

/// The value of a word of up to six digits.
std::optional<int> number_in(std::string_view word);

}  // namespace lcdsim::discovery

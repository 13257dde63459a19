// The tokens of Verilog text, and the way back to text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

/// A token of preprocessed Verilog. It keeps its place, so that Verilator's messages about the
/// rewritten text still name the user's file and line.
struct Token {
  enum class Kind : std::uint8_t { Word, System, Directive, Number, String, Symbol };

  Kind kind = Kind::Symbol;
  std::string text;
  std::string space;  ///< The blanks before it on its line.
  std::string file;
  int line = 0;

  bool is(std::string_view other) const { return text == other; }
  bool is_any(std::initializer_list<std::string_view> others) const;
  /// A word as the tree spells it, without the backslash that may escape it.
  std::string name() const { return text.substr(text.empty() || text[0] != '\\' ? 0 : 1); }
  bool is_word() const { return kind == Kind::Word; }
  bool opens() const { return is_any({"(", "[", "{"}); }
  bool closes() const { return is_any({")", "]", "}"}); }
};

/// Tokens that can be read past either end, where they are empty.
class Tokens : public std::vector<Token> {
 public:
  using std::vector<Token>::vector;

  const Token& peek(std::size_t index) const;
  /// The index after the bracket that closes the one at `open`.
  std::size_t after_group(std::size_t open) const;
  /// The first index from `from` of one of `ends`, or of a closing bracket, outside any brackets.
  std::size_t find_end(std::size_t from, std::initializer_list<std::string_view> ends) const;
  Tokens slice(std::size_t from, std::size_t to) const;
  bool contains(std::initializer_list<std::string_view> texts) const;

  void append(const Tokens& more) { insert(end(), more.begin(), more.end()); }
  /// Appends generated code, placed on the line of `place`.
  void append(std::string_view code, const Token& place);
};

/// Splits text without comments, following its `line directives. Attributes are left out.
Tokens tokenize(std::string_view text);
/// The text again, with the `line directives that it needs.
std::string render(const Tokens& tokens);
/// The text on one line.
std::string spelled(const Tokens& tokens);

/// The index after the string literal that opens at `start`.
std::size_t after_string(std::string_view text, std::size_t start);

}  // namespace lcdsim

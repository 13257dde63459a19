#include "sim/hdl/verilog/token.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_word_char(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$';
}
bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\f'; }
bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Tokens run() {
    while (next_ < text_.size()) {
      if (at(next_) == '\n') {
        ++line_;
        ++next_;
        space_.clear();
      } else if (is_blank(at(next_))) {
        space_ += text_[next_++];
      } else if (looking_at("`line ")) {
        follow_line_directive();
      } else if (!skip_attribute()) {
        take_token();
      }
    }
    return std::move(tokens_);
  }

 private:
  char at(std::size_t index) const { return index < text_.size() ? text_[index] : '\0'; }
  bool looking_at(std::string_view word) const { return starts_with(text_.substr(next_), word); }

  template <typename Predicate>
  std::size_t skip(std::size_t index, Predicate accepts) const {
    while (index < text_.size() && accepts(text_[index])) ++index;
    return index;
  }

  void follow_line_directive() {
    const std::size_t end = skip(next_, [](char c) { return c != '\n'; });
    const std::vector<std::string> parts = split(text_.substr(next_, end - next_), '"');
    line_ = std::atoi(parts[0].c_str() + std::string_view("`line").size()) - 1;
    if (parts.size() > 1) file_ = parts[1];
    next_ = end;
  }

  bool skip_attribute() {
    if (!looking_at("(*") || at(skip(next_ + 2, is_blank)) == ')') return false;
    const std::size_t end = text_.find("*)", next_ + 2);
    if (end == std::string_view::npos) return false;
    const std::string_view attribute = text_.substr(next_, end - next_);
    line_ += static_cast<int>(std::count(attribute.begin(), attribute.end(), '\n'));
    next_ = end + 2;
    space_ += ' ';
    return true;
  }

  /// The index after the `'h3F` or `'z` at `tick`, or `tick` if there is none.
  std::size_t after_based_digits(std::size_t tick) const {
    if (at(tick) != '\'') return tick;
    if (is_one_of(at(tick + 1), "01xXzZ")) return tick + 2;
    const std::size_t base = tick + (is_one_of(at(tick + 1), "sS") ? 2 : 1);
    if (!is_one_of(at(base), "bBoOdDhH")) return tick;
    return skip(skip(base + 1, is_blank),
                [](char c) { return is_one_of(c, "0123456789abcdefABCDEFxXzZ_?"); });
  }

  std::size_t after_number() const {
    std::size_t end = skip(next_, [](char c) { return is_word_char(c) || c == '.'; });
    if (is_one_of(at(end - 1), "eE") && is_one_of(at(end), "+-")) end = skip(end + 1, is_digit);
    // In `#1 'hF` the first number is a delay and not a size.
    const bool is_delay = !tokens_.empty() && tokens_.back().is("#");
    const std::size_t tick = is_delay ? end : skip(end, is_blank);
    const std::size_t based_end = after_based_digits(tick);
    return based_end == tick ? end : based_end;
  }

  std::pair<Token::Kind, std::size_t> classify() const {
    const char first = at(next_);
    if (first == '"') return {Token::Kind::String, after_string(text_, next_)};
    if (first == '`') return {Token::Kind::Directive, skip(next_ + 1, is_word_char)};
    if (first == '$') return {Token::Kind::System, skip(next_, is_word_char)};
    if (is_digit(first)) return {Token::Kind::Number, after_number()};
    if (is_word_char(first)) return {Token::Kind::Word, skip(next_, is_word_char)};
    if (first == '\\') {
      return {Token::Kind::Word, skip(next_, [](char c) { return !is_blank(c) && c != '\n'; })};
    }
    if (after_based_digits(next_) != next_) return {Token::Kind::Number, after_based_digits(next_)};
    for (const std::string_view symbol :
         {"===", "!==", "==?", "!=?", "<<=", ">>=", "==", "!=", "<=", ">=", "::", "##"}) {
      if (looking_at(symbol)) return {Token::Kind::Symbol, next_ + symbol.size()};
    }
    return {Token::Kind::Symbol, next_ + 1};
  }

  void take_token() {
    const auto [kind, end] = classify();
    const std::string_view text = text_.substr(next_, end - next_);
    tokens_.push_back({kind, std::string(text), std::move(space_), file_, line_});
    line_ += static_cast<int>(std::count(text.begin(), text.end(), '\n'));
    space_.clear();
    next_ = end;
  }

  std::string_view text_;
  std::size_t next_ = 0;
  std::string file_;
  int line_ = 1;
  std::string space_;
  Tokens tokens_;
};

/// Rewriting can bring together two tokens that would read as one.
void append_token(std::string& text, const Token& token) {
  const bool would_merge =
      !text.empty() && is_word_char(text.back()) && is_word_char(token.text[0]);
  text += token.space.empty() && would_merge ? " " : token.space;
  text += token.text;
  if (token.is_word() && token.text[0] == '\\') text += ' ';
}

}  // namespace

bool Token::is_any(std::initializer_list<std::string_view> others) const {
  return std::find(others.begin(), others.end(), text) != others.end();
}

const Token& Tokens::peek(std::size_t index) const {
  static const Token kNone;
  return index < size() ? (*this)[index] : kNone;
}

std::size_t Tokens::after_group(std::size_t open) const {
  return std::min(find_end(open + 1, {}) + 1, size());
}

std::size_t Tokens::find_end(std::size_t from, std::initializer_list<std::string_view> ends) const {
  int depth = 0;
  for (std::size_t index = from; index < size(); ++index) {
    const Token& token = (*this)[index];
    if (depth == 0 && (token.closes() || token.is_any(ends))) return index;
    depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
  }
  return size();
}

Tokens Tokens::slice(std::size_t from, std::size_t to) const {
  to = std::min(to, size());
  from = std::min(from, to);
  return {begin() + static_cast<std::ptrdiff_t>(from), begin() + static_cast<std::ptrdiff_t>(to)};
}

bool Tokens::contains(std::initializer_list<std::string_view> texts) const {
  return std::any_of(begin(), end(), [&](const Token& token) { return token.is_any(texts); });
}

void Tokens::append(std::string_view code, const Token& place) {
  Tokens more = tokenize(code);
  for (Token& token : more) {
    token.file = place.file;
    token.line = place.line;
  }
  append(more);
}

Tokens tokenize(std::string_view text) { return Lexer(text).run(); }

std::string render(const Tokens& tokens) {
  std::string text;
  const Token* previous = nullptr;
  for (const Token& token : tokens) {
    const bool same_file = previous != nullptr && token.file == previous->file &&
                           previous->text.find('\n') == std::string::npos;
    if (same_file && token.line == previous->line + 1) {
      text += '\n';
    } else if (!same_file || token.line != previous->line) {
      text += fmt::format("\n`line {} \"{}\" 0\n", token.line, token.file);
    }
    append_token(text, token);
    previous = &token;
  }
  return text + '\n';
}

std::string spelled(const Tokens& tokens) {
  std::string text;
  for (const Token& token : tokens) append_token(text, token);
  return text;
}

std::size_t after_string(std::string_view text, std::size_t start) {
  std::size_t index = start + 1;
  while (index < text.size() && text[index] != '"' && text[index] != '\n') {
    index += text[index] == '\\' ? 2U : 1U;
  }
  return index < text.size() && text[index] == '"' ? index + 1 : std::min(index, text.size());
}

}  // namespace lcdsim

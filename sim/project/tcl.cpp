#include "sim/project/tcl.h"

#include <algorithm>
#include <cctype>

#include "models/base/text.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

class TclSplitter {
 public:
  explicit TclSplitter(std::string_view script) : rest_(script) {}

  std::vector<TclCommand> commands() {
    std::vector<TclCommand> all(1);
    while (!rest_.empty()) {
      const char next = rest_.front();
      if (starts_with(rest_, "\\\n")) {
        take(2);
      } else if (next == '\n' || next == ';') {
        take(1);
        if (!all.back().words.empty()) all.emplace_back();
      } else if (next == ' ' || next == '\t') {
        take(1);
      } else if (next == '#') {
        take(rest_.find('\n'));
      } else {
        if (all.back().words.empty()) all.back().line = line_;
        all.back().words.push_back(word());
      }
    }
    if (all.back().words.empty()) all.pop_back();
    return all;
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    line_ += static_cast<int>(std::count(taken.begin(), taken.end(), '\n'));
    return taken;
  }

  /// Where the group that opens here closes. One that is left open ends with its line.
  std::size_t end_of_group(char open, char close) const {
    int depth = 1;
    for (std::size_t at = 1; at < rest_.size(); ++at) {
      if (rest_[at] == '\n' && open == '"') break;
      if (rest_[at] == '\\' && rest_.substr(at + 1, 1) == std::string_view(&close, 1)) {
        ++at;
      } else if (rest_[at] == close && --depth == 0) {
        return at;
      } else if (rest_[at] == open) {
        ++depth;
      }
    }
    return std::min(rest_.find('\n'), rest_.size());
  }

  std::string word() {
    const char open = rest_.front();
    if (open != '[' && open != '{' && open != '"') return std::string(take(end_of_bare_word()));
    const char close = open == '[' ? ']' : open == '{' ? '}' : '"';
    const std::string inside = unescaped(take(end_of_group(open, close)).substr(1));
    if (!rest_.empty() && rest_.front() == close) take(1);
    return open == '[' ? '[' + inside + ']' : inside;
  }

  std::size_t end_of_bare_word() const {
    const std::size_t end = rest_.find_first_of(" \t\n;");
    const bool is_continued = end < rest_.size() && rest_.substr(end - 1, 2) == "\\\n";
    return is_continued ? end - 1 : end;
  }

  /// Any other backslash stays, since it is more likely part of a path from Windows.
  static std::string unescaped(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text.substr(at, 2) != "\\\"") plain += text[at];
    }
    return plain;
  }

  std::string_view rest_;
  int line_ = 1;
};

bool is_tcl_option(const std::string& word) {
  return word.size() > 1 && word[0] == '-' &&
         std::isalpha(static_cast<unsigned char>(word[1])) != 0;
}

}  // namespace

std::string TclCommand::option(std::string_view name) const {
  for (std::size_t at = 1; at + 1 < words.size(); ++at) {
    if (lowercase(words[at]) == name) return words[at + 1];
  }
  return {};
}

std::vector<std::string> TclCommand::operands(const std::vector<std::string>& switches) const {
  std::vector<std::string> found;
  for (std::size_t at = 1; at < words.size(); ++at) {
    if (!is_tcl_option(words[at])) {
      found.push_back(words[at]);
    } else if (!contains(switches, lowercase(words[at]))) {
      ++at;
    }
  }
  return found;
}

std::vector<TclCommand> split_tcl(std::string_view script) {
  return TclSplitter(script).commands();
}

}  // namespace lcdsim

#include "sim/hdl/file_list.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <utility>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/source_names.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

struct Word {
  std::string text;
  int line = 0;
};

bool is_space(char c) { return std::isspace(static_cast<unsigned char>(c)) != 0; }

/// Quotes keep a path with spaces together, and are part of a value after `=`.
std::vector<Word> words_of(const std::string& text) {
  std::vector<Word> words;
  int line = 1;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = at + 1;
    if (text[at] == '#' || text.compare(at, 2, "//") == 0) {
      end = text.find('\n', at);
    } else if (text.compare(at, 2, "/*") == 0) {
      end = std::min(text.find("*/", at), text.size()) + 2;
    } else if (!is_space(text[at])) {
      Word word{{}, line};
      bool quoted = false;
      for (end = at; end < text.size() && (quoted || !is_space(text[end])); ++end) {
        quoted = quoted != (text[end] == '"');
        if (text[end] != '"' || word.text.find('=') != std::string::npos) word.text += text[end];
      }
      words.push_back(word);
    }
    const std::string_view passed = std::string_view(text).substr(at, end - at);
    line += static_cast<int>(std::count(passed.begin(), passed.end(), '\n'));
    at = end;
  }
  return words;
}

/// Expands $NAME, ${NAME} and $(NAME). One that is not set stays, to show in the message.
std::string with_environment(std::string text) {
  for (std::size_t at = 0; (at = text.find('$', at)) != std::string::npos; ++at) {
    const std::size_t bracket = text[at + 1] == '{' || text[at + 1] == '(' ? 1 : 0;
    std::size_t end = at + 1 + bracket;
    while (std::isalnum(static_cast<unsigned char>(text[end])) != 0 || text[end] == '_') ++end;
    const std::string name = text.substr(at + 1 + bracket, end - at - 1 - bracket);
    if (const char* value = std::getenv(name.c_str())) {
      text.replace(at, end + bracket - at, value);
      at += std::string_view(value).size() - 1;
    }
  }
  return text;
}

class ListReader {
 public:
  ListReader(const fs::path& list, Sources& sources)
      : list_(list), sources_(sources), words_(words_of(read_source(list))) {}

  void read() {  // NOLINT(misc-no-recursion): a list is read once.
    const auto same = [&](const fs::path& other) { return fs::equivalent(other, list_); };
    if (std::any_of(sources_.lists.begin(), sources_.lists.end(), same)) return;
    sources_.lists.push_back(list_);
    while (next_ < words_.size()) take(words_[next_++].text);
  }

 private:
  [[noreturn]] void fail(const std::string& why) const {
    throw Error(fmt::format("{}:{}: {}", printable(list_.string()), words_[next_ - 1].line, why));
  }

  /// What is joined to a flag of `length` characters, or else the next word.
  std::string value(const std::string& flag, std::size_t length) {
    if (flag.size() > length) return flag.substr(length);
    if (next_ == words_.size()) fail(in_quotes(flag) + " needs a value");
    return words_[next_++].text;
  }

  /// From the current folder, as in Verilator, or else from the list's own.
  fs::path path(const std::string& text, bool prefer_beside = false) const {
    std::string name = with_environment(text);
    std::replace(name.begin(), name.end(), '\\', '/');
    const fs::path beside = list_.parent_path() / name;
    std::error_code ignored;
    const bool is_beside = fs::exists(beside, ignored);
    return is_beside && (prefer_beside || !fs::exists(name, ignored)) ? beside : fs::path(name);
  }

  fs::path file(const std::string& text) const {
    fs::path found = path(text, beside_first_);
    std::error_code ignored;
    if (!fs::exists(found, ignored)) fail("there is no file " + in_quotes(text));
    return found;
  }

  void take_plus(const std::string& word) {
    const std::vector<std::string> parts = split(word, '+');
    for (std::size_t index = 2; index < parts.size(); ++index) {
      if (parts[index].empty()) continue;
      if (parts[1] == "incdir") sources_.include_dirs.push_back(path(parts[index], beside_first_));
      if (parts[1] == "define") sources_.defines.push_back(parts[index]);
    }
  }

  void take(const std::string& word) {  // NOLINT(misc-no-recursion)
    const std::string flag = word.substr(starts_with(word, "--") ? 1 : 0);
    if (starts_with(word, "+")) {
      take_plus(word);
    } else if (!starts_with(word, "-")) {
      sources_.files.push_back(file(word));
    } else if (flag == "-f" || flag == "-F") {
      ListReader inner(file(value(flag, 2)), sources_);
      inner.beside_first_ = flag == "-F";
      inner.read();
    } else if (flag == "-v") {
      sources_.files.push_back(file(value(flag, 2)));
    } else if (flag == "-y" || starts_with(flag, "-I")) {
      sources_.include_dirs.push_back(path(value(flag, 2), beside_first_));
    } else if (starts_with(flag, "-D")) {
      sources_.defines.push_back(value(flag, 2));
    } else if (starts_with(flag, "-G")) {
      sources_.parameters.push_back(value(flag, 2));
    } else if (flag == "-top" || flag == "-top-module") {
      sources_.top = value(flag, flag.size());
    } else if (!starts_with(flag, "-W") && flag != "-sv" && flag != "-sverilog" &&
               flag != "-timing") {
      fail(in_quotes(word) +
           " is not taken in a list; those are files, +incdir+, +define+, -I, -D, -G, -y, -v, -f, "
           "-F and --top");
    }
  }

  fs::path list_;
  Sources& sources_;
  std::vector<Word> words_;
  std::size_t next_ = 0;
  bool beside_first_ = false;
};

}  // namespace

Sources with_lists_read(Sources sources) {
  Sources listed;
  for (const fs::path& list : sources.lists) ListReader(list, listed).read();
  // The command line comes last, and so wins.
  const auto put_first = [](const auto& first, auto& rest) {
    rest.insert(rest.begin(), first.begin(), first.end());
  };
  put_first(listed.files, sources.files);
  put_first(listed.defines, sources.defines);
  put_first(listed.parameters, sources.parameters);
  sources.include_dirs.insert(sources.include_dirs.end(), listed.include_dirs.begin(),
                              listed.include_dirs.end());
  if (sources.top.empty()) sources.top = listed.top;
  sources.lists = listed.lists;
  return sources;
}

}  // namespace lcdsim

#include "sim/recording/vcd/declarations.h"

#include <fmt/format.h>

#include <algorithm>

#include "models/base/text.h"
#include "sim/recording/limits.h"

namespace lcdsim {
namespace {

namespace limits = recording_limits;

constexpr std::string_view kLastKeyword = "$enddefinitions";
/// What is kept of one section and of all comments: a damaged header must not fill the memory.
constexpr std::size_t kKeptWords = 256;
constexpr std::size_t kKeptComments = 64;
constexpr std::size_t kLongestWord = 1 << 14;

std::string_view next_in_header(Words& words) {
  const std::string_view word = words.next();
  if (word.empty()) {
    words.fail("the header ends before $enddefinitions; the file is cut off or is no VCD");
  }
  return word;
}

bool is_declaration(std::string_view word) {
  return word == "$var" || word == "$scope" || word == "$upscope" || word == kLastKeyword;
}

/// The words up to the next `$end`.
std::vector<std::string> read_section(Words& words, const std::string& keyword) {
  std::vector<std::string> fields;
  for (std::string_view word; (word = next_in_header(words)) != "$end";) {
    if (keyword != "$comment" && is_declaration(word)) {
      words.fail(fmt::format("{} has no $end before this {}", in_quotes(keyword), word));
    }
    if (word.size() > kLongestWord && keyword != "$comment") {
      words.fail(fmt::format("a name is longer than the limit of {} bytes", kLongestWord));
    }
    if (fields.size() < kKeptWords) fields.emplace_back(word.substr(0, kLongestWord));
  }
  return fields;
}

/// Calls `declare(keyword, fields)` for each section of the header.
template <typename Declare>
void for_each_section(Words& words, Declare declare) {
  std::string keyword;
  do {  // Some tools print a line of their own before the first keyword.
    keyword = next_in_header(words);
  } while (keyword[0] != '$');
  // Migen has no $enddefinitions, and goes straight on to its first values.
  for (; keyword != kLastKeyword && keyword != "$dumpvars"; keyword = next_in_header(words)) {
    if (keyword == "$end") continue;  // vcd2fst takes it for the name of a nameless scope.
    if (keyword[0] != '$') {
      words.fail(fmt::format("{} stands where the header needs a declaration or $enddefinitions",
                             in_quotes(keyword)));
    }
    declare(keyword, read_section(words, keyword));
  }
}

/// An escaped identifier, `\name`, is the same identifier as `name`; VHDL closes it as well.
std::string unescaped(std::string name) {
  if (name.size() > 1 && name.front() == '\\') name.erase(0, 1);
  if (name.size() > 1 && name.back() == '\\') name.pop_back();
  return name;
}

class HeaderParser {
 public:
  explicit HeaderParser(Words& words) : words_(words) {}

  VcdDeclarations parse() && {
    for_each_section(words_, [this](const std::string& keyword, const Fields& fields) {
      declare(keyword, fields);
    });
    if (result_.tick == 0) {
      read_timescale("1ns");
      result_.header.notes.emplace_back("the file has no $timescale; 1 ns is assumed");
    }
    result_.header.nets = result_.codes.size();
    return std::move(result_);
  }

 private:
  using Fields = std::vector<std::string>;

  void declare(const std::string& keyword, const Fields& fields) {
    if (keyword == "$var") {
      add_variable(fields);
    } else if (keyword == "$scope") {
      enter_scope(fields);
    } else if (keyword == "$upscope") {
      if (scope_starts_.empty()) words_.fail("this $upscope has no $scope to close");
      scope_.resize(scope_starts_.back());
      scope_starts_.pop_back();
    } else if (keyword == "$timescale") {
      read_timescale(join(fields, ""));
    } else if (keyword == "$version") {
      result_.version = join(fields, " ");
    } else if (keyword == "$comment" && result_.header.comments.size() < kKeptComments) {
      result_.header.comments.push_back(join(fields, " "));
    }
  }

  void enter_scope(const Fields& fields) {
    if (scope_starts_.size() == limits::kNesting) {
      words_.fail(fmt::format("scopes nest deeper than the limit of {}", limits::kNesting));
    }
    scope_starts_.push_back(scope_.size());
    if (fields.size() > 1) scope_ += unescaped(join({fields.begin() + 1, fields.end()}, " ")) + '.';
  }

  void read_timescale(std::string_view text) {
    const std::size_t unit = std::min(text.find_first_not_of("0123456789."), text.size());
    const std::optional<int> exponent = unit_exponent(text.substr(unit));
    result_.tick = exponent ? parse_decimal(text.substr(0, unit), *exponent).value_or(0) : 0;
    if (result_.tick <= 0 || result_.tick > INT64_MAX) {
      words_.fail(fmt::format("{} is no timescale; it takes a number and s, ms, us, ns, ps or fs",
                              in_quotes(text)));
    }
  }

  void add_variable(const Fields& fields) {
    if (fields.size() < 4) words_.fail("$var needs a type, a width, a code and a name");
    if (fields[0] == "port" && fields[2].size() > 1 && fields[2][0] == '<') {
      words_.fail("this is an extended VCD; dump with $dumpvars in place of $dumpports");
    }
    const int width = read_width(fields[1]);
    std::string name = scope_ + unescaped(fields[3]);
    for (auto part = fields.begin() + 4; part != fields.end(); ++part) {
      const bool in_range =
          (*part)[0] == '[' || (name.back() != ']' && name.rfind('[') != std::string::npos);
      name += in_range ? *part : ' ' + *part;
    }

    name_bytes_ += name.size() + fields[2].size();
    if (result_.header.signals.size() == limits::kSignals || name_bytes_ > limits::kNameMebibytes
                                                                               << 20) {
      words_.fail(fmt::format("it is past the limit of {} signals or {} MiB of names; dump fewer",
                              limits::kSignals, limits::kNameMebibytes));
    }
    const std::uint32_t net = result_.codes.add(fields[2]);
    result_.widths.resize(result_.codes.size());
    result_.widths[net] = std::max(result_.widths[net], width);
    result_.header.signals.push_back(make_signal(std::move(name), width, net));
  }

  int read_width(const std::string& text) const {
    if (text.find_first_not_of("0123456789") != std::string::npos) {
      words_.fail(fmt::format("{} is not the width of a signal", in_quotes(text)));
    }
    const int width = parse_integer<int>(text).value_or(INT32_MAX);
    if (width > limits::kWidth) {
      words_.fail(fmt::format("a width of {} is past the limit of {} bits; leave that signal out",
                              in_quotes(text), limits::kWidth));
    }
    return width;
  }

  Words& words_;
  VcdDeclarations result_;
  std::string scope_;
  std::vector<std::size_t> scope_starts_;
  std::size_t name_bytes_ = 0;
};

}  // namespace

VcdDeclarations read_declarations(Words& words) { return HeaderParser(words).parse(); }

void skip_declarations(Words& words) {
  for_each_section(words, [](const auto& /*keyword*/, const auto& /*fields*/) {});
}

}  // namespace lcdsim

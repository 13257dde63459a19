#include "sim/hdl/source_options.h"

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/verilog/token.h"

namespace lcdsim {
namespace {

bool is_plain_name(const std::string& text) {
  const Tokens tokens = tokenize(text);
  return tokens.size() == 1 && tokens[0].is_word() && tokens[0].text == text && text[0] != '\\';
}

bool is_number(const Token& token) {
  const std::string size =
      token.text.substr(starts_with(token.text, "0x") ? 2 : 0, token.text.find('\''));
  return token.kind == Token::Kind::Number &&
         size.find_first_not_of("0123456789abcdefABCDEF_.+- ") == std::string::npos;
}

}  // namespace

std::map<std::string, std::string> checked_parameters(const std::vector<std::string>& given) {
  std::map<std::string, std::string> values;
  for (const std::string& parameter : given) {
    const std::size_t equals = parameter.find('=');
    if (equals == std::string::npos || !is_plain_name(parameter.substr(0, equals))) {
      throw Error("-G: " + in_quotes(parameter) + " is not NAME=VALUE");
    }
    values[parameter.substr(0, equals)] = parameter.substr(equals + 1);
  }
  return values;
}

std::string as_verilog_parameter(const std::string& name, std::string value) {
  const Tokens tokens = tokenize(value);
  const Token& last = tokens.peek(tokens.peek(0).is("-") ? 1 : 0);
  const bool is_literal =
      is_number(last) || (last.kind == Token::Kind::String && ends_with(value, "\""));
  if (!is_literal || &last != &tokens.back() || spelled(tokens) != value) {
    throw Error(
        fmt::format("-G: the value of {}, {}, is not a Verilog number or a string; write "
                    "50000000, 8'h2A or '\"text\"'",
                    name, in_quotes(value)));
  }
  if (starts_with(value, "0x")) value.replace(0, 2, "'h");
  return name + '=' + value;
}

std::string as_overrides(const std::vector<std::string>& parameters) {
  std::vector<std::string> overrides;
  for (const std::string& parameter : parameters) {
    const std::size_t equals = parameter.find('=');
    overrides.push_back(
        fmt::format(".\\{} ({})", parameter.substr(0, equals), parameter.substr(equals + 1)));
  }
  return join(overrides, ", ");
}

void check_names(const Sources& sources) {
  for (const std::string& define : sources.defines) {
    if (!is_plain_name(define.substr(0, define.find('=')))) {
      throw Error("-D: " + in_quotes(define) + " is not NAME or NAME=VALUE");
    }
  }
  for (const std::string& path : sources.taps) {
    if (!is_plain_name(split(path, '.').back())) {
      throw Error("--pin: " + in_quotes(path) + " does not end in a signal's name");
    }
  }
}

}  // namespace lcdsim

#include "tb/criteria.h"

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {

Waiver parse_waiver(std::string_view text) {
  Waiver waiver;
  if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
    waiver.reason = printable(trimmed(text.substr(colon + 1)));
    text = text.substr(0, colon);
  }
  const std::size_t at = text.find('@');
  waiver.rule = parse_rule(text.substr(0, at));
  if (const RuleInfo& about = info(waiver.rule); !about.unwaivable_because.empty()) {
    throw Error(fmt::format("{} cannot be waived: {}", about.id, about.unwaivable_because));
  }
  if (at == std::string_view::npos) return waiver;

  const std::string_view window = text.substr(at + 1);
  const std::size_t dots = window.find("..");
  if (dots == std::string_view::npos) {
    throw Error(in_quotes(window) + " is not a window; write FROM..TO, such as 0..20ms or 1s..");
  }
  if (dots > 0) waiver.from = parse_time(window.substr(0, dots));
  if (dots + 2 < window.size()) waiver.to = parse_time(window.substr(dots + 2));
  if (waiver.to < waiver.from)
    throw Error("the window " + in_quotes(window) + " ends before it begins");
  return waiver;
}

ScreenPattern parse_screen_pattern(std::string_view text) {
  ScreenPattern pattern{{""}, std::nullopt};
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '|') {
      pattern.rows.emplace_back();
    } else if (text[i] == '@') {
      try {
        pattern.by = parse_time(text.substr(i + 1));
      } catch (const Error& error) {
        throw Error(std::string(error.what()) + "; for the character itself write \\@");
      }
      break;
    } else {
      // The backslash stays in the row, where it also keeps a wildcard literal.
      if (text[i] == '\\' && i + 1 < text.size()) pattern.rows.back() += text[i++];
      pattern.rows.back() += text[i];
    }
  }
  return pattern;
}

}  // namespace lcdsim

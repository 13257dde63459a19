#include "sim/discovery/wire_text.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

struct Slice {
  std::string_view name;
  int left = 0;
  int right = 0;
};

bool parse_index(std::string_view text, int& index) {
  text = trimmed(text);
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
  return error == std::errc() && end == text.data() + text.size();
}

std::optional<Slice> parse_slice(std::string_view text) {
  const std::size_t open = text.rfind('[');
  if (open == std::string_view::npos || text.back() != ']') return std::nullopt;
  const std::vector<std::string> ends = split(text.substr(open + 1, text.size() - open - 2), ':');
  Slice slice{trimmed(text.substr(0, open))};
  if (ends.empty() || ends.size() > 2 || !parse_index(ends.front(), slice.left)) return {};
  return parse_index(ends.back(), slice.right) ? std::optional(slice) : std::nullopt;
}

bool is_tail(std::string_view name, std::string_view tail) {
  return name == tail || (ends_with(name, tail) && name[name.size() - tail.size() - 1] == '.');
}

/// The outermost signals whose names end in `name`, one for each net.
std::vector<std::size_t> outermost(std::string_view name, const Signals& signals, bool any_case) {
  const std::string lower = lowercase(name);
  std::vector<std::size_t> found;
  for (std::size_t index = 0; index < signals.size(); ++index) {
    const Signal& signal = signals[index];
    if (!(any_case ? is_tail(lowercase(signal.name), lower) : is_tail(signal.name, name))) continue;
    const std::size_t depth = depth_of(signal.name);
    if (found.empty() || depth < depth_of(signals[found.front()].name)) found = {index};
    const Signal& first = signals[found.front()];
    if (depth == depth_of(first.name) && signal.net != first.net) found.push_back(index);
  }
  return found;
}

std::optional<std::size_t> find_signal(std::string_view name, const Signals& signals) {
  if (name.empty()) return std::nullopt;
  std::vector<std::size_t> found = outermost(name, signals, false);
  if (found.empty()) found = outermost(name, signals, true);
  if (found.empty()) {
    const auto has_label = [&](const Signal& signal) {
      return lowercase(signal.label) == lowercase(name);
    };
    const auto labelled = std::find_if(signals.begin(), signals.end(), has_label);
    if (labelled == signals.end()) return std::nullopt;
    return static_cast<std::size_t>(labelled - signals.begin());
  }
  if (found.size() > 1) {
    throw Error(fmt::format("{} could be {} or {}; give the whole name", in_quotes(name),
                            in_quotes(signals[found[0]].name), in_quotes(signals[found[1]].name)));
  }
  return found.front();
}

[[noreturn]] void refuse_name(std::string_view name, const Signals& signals) {
  const bool ports = !signals.empty() && signals.front().direction != Direction::Unknown;
  const bool dotted = name.find('.') != std::string_view::npos;
  std::vector<std::string> names;
  for (const Signal& signal : signals) names.emplace_back(dotted ? signal.name : leaf_of(signal));
  std::string hint = did_you_mean(name, names);
  if (hint.empty()) {
    hint = ports ? "; the ports are " + listed(names) : "; `lcdsim signals` lists them";
  }
  throw Error(fmt::format("there is no {} {}{}", ports ? "port" : "signal", in_quotes(name), hint));
}

int offset_of(int index, const Signal& signal) {
  if (index < std::min(signal.msb, signal.lsb) || index > std::max(signal.msb, signal.lsb)) {
    throw Error(fmt::format("{} has no bit {}; it is [{}:{}]", in_quotes(signal.name), index,
                            signal.msb, signal.lsb));
  }
  return std::abs(index - signal.lsb);
}

int declared_index(int offset, const Signal& signal) {
  return signal.msb >= signal.lsb ? signal.lsb + offset : signal.lsb - offset;
}

}  // namespace

Wires parse_wires(std::string_view text, const Signals& signals) {
  text = trimmed(text);
  // An element of an array has brackets in its name, so the whole text is tried first.
  if (const auto whole = find_signal(text, signals)) return wires_of(*whole, signals);
  const std::optional<Slice> slice = parse_slice(text);
  const auto signal = slice ? find_signal(slice->name, signals) : std::nullopt;
  if (!slice || !signal) refuse_name(without_slice(text), signals);

  const int left = offset_of(slice->left, signals[*signal]);
  const int right = offset_of(slice->right, signals[*signal]);
  const int step = left >= right ? 1 : -1;
  Wires wires;
  for (int bit = right; bit != left + step; bit += step) wires.push_back({*signal, bit});
  return wires;
}

std::string_view without_slice(std::string_view text) {
  const std::optional<Slice> slice = parse_slice(text);
  return slice ? slice->name : text;
}

std::optional<std::string> slice_name(const Wires& wires, const Signals& signals) {
  const Signal& signal = signals[wires.front().signal];
  const int step = wires.back().offset >= wires.front().offset ? 1 : -1;
  for (std::size_t at = 1; at < wires.size(); ++at) {
    if (wires[at] != Wire{wires[at - 1].signal, wires[at - 1].offset + step}) return std::nullopt;
  }
  if (step == 1 && static_cast<int>(wires.size()) == signal.width) return signal.name;
  const int left = declared_index(wires.back().offset, signal);
  if (wires.size() == 1) return fmt::format("{}[{}]", signal.name, left);
  return fmt::format("{}[{}:{}]", signal.name, left, declared_index(wires.front().offset, signal));
}

std::string wire_name(Wire wire, const Signals& signals) {
  return slice_name({wire}, signals).value_or("");
}

std::string listed(std::vector<std::string> items) {
  constexpr std::size_t kMost = 16;
  const std::size_t count = items.size();
  items.resize(std::min(count, kMost));
  const std::string text = printable(join(items, ", "));
  return count > kMost ? fmt::format("{} and {} more", text, count - kMost) : text;
}

std::string_view scope_of(const Signal& signal) {
  const std::size_t dot = signal.name.rfind('.');
  return std::string_view(signal.name).substr(0, dot == std::string::npos ? 0 : dot);
}

std::string_view leaf_of(const Signal& signal) {
  return std::string_view(signal.name).substr(signal.name.rfind('.') + 1);
}

std::size_t depth_of(std::string_view path) {
  return static_cast<std::size_t>(std::count(path.begin(), path.end(), '.'));
}

bool is_inside(std::string_view inner, std::string_view outer) {
  if (inner.size() <= outer.size()) return false;
  return outer.empty() || (starts_with(inner, outer) && inner[outer.size()] == '.');
}

}  // namespace lcdsim

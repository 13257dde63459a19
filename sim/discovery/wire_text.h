// Reads and writes the names of signals and of their bits.
#pragma once

#include "sim/discovery/wiring.h"

namespace lcdsim {

/// Reads `port`, `port[3]`, `port[11:8]` or a dotted path, whose leading scopes may be left out.
/// Throws Error.
Wires parse_wires(std::string_view text, const Signals& signals);
/// The text before a `[3]` or `[11:8]` at its end.
std::string_view without_slice(std::string_view text);

/// What parse_wires() reads back, if the wires are neighbours in one signal.
std::optional<std::string> slice_name(const Wires& wires, const Signals& signals);
std::string wire_name(Wire wire, const Signals& signals);

/// A list for a message, cut short if it is long.
std::string listed(std::vector<std::string> items);

std::string_view scope_of(const Signal& signal);
std::string_view leaf_of(const Signal& signal);
std::size_t depth_of(std::string_view path);
/// Whether `inner` is a scope below `outer`.
bool is_inside(std::string_view inner, std::string_view outer);

}  // namespace lcdsim

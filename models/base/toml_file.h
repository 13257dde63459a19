// What module files and project files share: TOML, with errors at a file and line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <lcdsim/error.h>
#include <toml++/toml.h>

namespace lcdsim {

/// The largest module or project file.
constexpr std::size_t kLargestTomlFile = std::size_t{1} << 20;

/// The newest format of module and project files that this release reads.
constexpr int kTomlFormat = 1;

/// Parses TOML as any editor saves it, and checks its `format` key. `name` is for messages.
/// Throws Error.
toml::table parse_toml(std::string bytes, const std::string& name);

/// An Error that begins with the node's file and line.
Error error_at(const toml::node& node, const std::string& message);

/// Throws Error for a key that is not one of `known`: a misspelt limit must not go unnoticed.
void check_keys(const toml::table& table, const std::vector<std::string>& known);

}  // namespace lcdsim

#include "sim/commands/project_file.h"

#include <glob.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include <fmt/core.h>

#include "models/base/toml_file.h"
#include "tb/criteria.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

std::string key_of(const Flag& flag) { return flag.name.substr(flag.name.find_first_not_of('-')); }

bool takes_project(const Command& command) { return command.has_flag(project_flag().name); }

std::set<std::string> keys_of(const Command& command) {
  std::set<std::string> keys;
  for (const Flag& flag : command.flags) keys.insert(key_of(flag));
  if (!command.operands.key.empty()) keys.insert(command.operands.key);
  keys.erase(key_of(project_flag()));
  return keys;
}

/// The top level takes any command's keys, and a table named after a command takes its own.
void check_all_keys(const toml::table& file, const std::vector<Command>& commands) {
  std::set<std::string> top = {"format"};
  for (const Command& command : commands) {
    if (!takes_project(command)) continue;
    std::set<std::string> keys = keys_of(command);
    if (const toml::node* own = file.get(command.name)) {
      if (!own->is_table())
        throw error_at(*own, fmt::format("write [{}] to begin a table", command.name));
      check_keys(*own->as_table(), {keys.begin(), keys.end()});
    }
    top.insert(command.name);
    top.merge(keys);
  }
  check_keys(file, {top.begin(), top.end()});
}

std::string scalar(const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* whole = node.as_integer()) {
    const bool hex = whole->flags() == toml::value_flags::format_as_hexadecimal;
    return hex ? fmt::format("0x{:02X}", whole->get()) : std::to_string(whole->get());
  }
  if (const auto* number = node.as_floating_point()) return fmt::format("{}", number->get());
  throw error_at(node, "expected a number, or text in \"quotes\"");
}

/// A waiver as its flag spells it, from the flag's own form or from a table.
std::string waiver(const toml::node& node) {
  std::string text;
  if (const toml::table* table = node.as_table()) {
    check_keys(*table, {"rule", "reason", "from", "to"});
    const auto field = [&](std::string_view key) {
      return table->contains(key) ? scalar(*table->get(key)) : "";
    };
    if (field("rule").empty() || trimmed(field("reason")).empty()) {
      throw error_at(node, R"(a waiver needs rule = "..." and reason = "...")");
    }
    text = fmt::format("{}@{}..{}:{}", field("rule"), field("from"), field("to"), field("reason"));
  } else {
    text = scalar(node);
  }
  try {
    parse_waiver(text);
  } catch (const Error& error) {
    throw error_at(node, error.what());
  }
  return text;
}

/// One value, a list of values, or a table of NAME = VALUE.
std::vector<std::string> values_of(const toml::node& node, const Flag& flag) {
  const auto one = flag.name == "--waive" ? waiver : scalar;
  std::vector<std::string> values;
  if (node.is_array()) {
    for (const toml::node& entry : *node.as_array()) values.push_back(one(entry));
  } else if (node.is_table() && flag.repeats() && flag.name != "--waive") {
    for (const auto& [name, entry] : *node.as_table()) {
      values.push_back(fmt::format("{}={}", name.str(), scalar(entry)));
    }
  } else {
    values.push_back(one(node));
  }
  if (values.size() > 1 && !flag.repeats())
    throw error_at(node, key_of(flag) + " takes one value, not a list");
  return values;
}

/// Paths in a project file start from its folder.
std::string located(const fs::path& folder, const std::string& path) {
  return path == "-" ? path : (folder / path).string();
}

std::vector<std::string> matching_files(const toml::node& node, const fs::path& folder,
                                        const std::string& pattern) {
  std::error_code ignored;
  const std::string literal = located(folder, pattern);
  if (pattern.find_first_of("*?[") == std::string::npos || fs::exists(literal, ignored))
    return {literal};
  std::string quoted_folder;
  for (const char letter : folder.string())
    quoted_folder += letter == '/' ? "/" : std::string{'\\', letter};
  glob_t found{};
  glob(located(quoted_folder, pattern).c_str(), 0, nullptr, &found);
  std::vector<std::string> files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  if (files.empty()) throw error_at(node, "no file matches " + in_quotes(literal));
  return files;
}

void add_flag(const toml::node& node, const Flag& flag, const fs::path& folder,
              Arguments& arguments) {
  if (flag.kind == Flag::Kind::Switch) {
    if (!node.is_boolean()) throw error_at(node, key_of(flag) + " is true or false");
    const bool is_first_word =
        arguments.places.emplace(flag.name, error_at(node, "").what()).second;
    if (is_first_word && node.value_or(false)) arguments.flags[flag.name];
    return;
  }
  std::vector<std::string> values = values_of(node, flag);
  if (arguments.has(flag.name) && !flag.repeats()) return;
  // A flag that repeats is replaced as a whole, except that NAME=VALUE replaces its own name alone.
  const std::vector<std::string> given = arguments.values(flag.name);
  const bool named = flag.value_name.find('=') != std::string::npos && flag.value_name[0] != '[';
  if (!given.empty() && !named && flag.name != "--waive" && !flag.is_path()) return;
  std::vector<std::string> merged;
  for (const std::string& value : values) {
    const auto same_name = [&](const std::string& other) {
      return other.substr(0, other.find('=')) == value.substr(0, value.find('='));
    };
    if (named && std::any_of(given.begin(), given.end(), same_name)) continue;
    const bool is_path = flag.is_path() || (flag.name == "--module" &&
                                            value.find_first_of("./") != std::string::npos);
    merged.push_back(is_path ? located(folder, value) : value);
    arguments.places[flag.name] = error_at(node, "").what();
  }
  merged.insert(merged.end(), given.begin(), given.end());
  if (!merged.empty()) arguments.flags[flag.name] = merged;
}

void add_table(const toml::table& table, const Command& command, const fs::path& folder,
               Arguments& arguments) {
  for (const Flag& flag : command.flags) {
    if (const toml::node* node = table.get(key_of(flag))) add_flag(*node, flag, folder, arguments);
  }
  const toml::node* operands = table.get(command.operands.key);
  if (operands == nullptr || !arguments.operands.empty()) return;
  const Flag as_flag{command.operands.key,
                     command.operands.many ? Flag::Kind::Paths : Flag::Kind::Path, "", ""};
  for (const std::string& pattern : values_of(*operands, as_flag)) {
    for (std::string& file : matching_files(*operands, folder, pattern)) {
      arguments.operands.push_back(std::move(file));
    }
  }
}

/// The project file that the arguments choose, if they choose one.
std::optional<std::string> project_file_of(const Command& command, const Arguments& arguments) {
  if (!takes_project(command)) return std::nullopt;
  const std::optional<std::string> chosen = arguments.value(project_flag().name);
  if (chosen) return *chosen == "none" ? std::nullopt : chosen;
  std::error_code ignored;
  if (fs::exists(kProjectFileName, ignored)) return kProjectFileName;
  return std::nullopt;
}

/// The command's own table first. The top level describes the user's design, which the demo is not.
std::vector<const toml::table*> tables_for(const Command& command, const toml::table& file) {
  std::vector<const toml::table*> tables;
  if (const toml::table* own = file[command.name].as_table()) tables.push_back(own);
  if (!command.operands.key.empty()) tables.push_back(&file);
  return tables;
}

/// The file without the lines that are no TOML, or are only a part of a value.
toml::table readable_lines(const std::string& text, const std::string& name) {
  constexpr std::size_t kMostLines = 500;  // Each is parsed with all that was kept before it.
  std::vector<std::string> lines = split(normalize_text(text), '\n');
  lines.resize(std::min(lines.size(), kMostLines));
  std::string kept;
  toml::table file;
  for (const std::string& line : lines) {
    try {
      file = parse_toml(kept + line, name);
      kept += line + '\n';
    } catch (const Error&) {
      continue;
    }
  }
  return file;
}

}  // namespace

Flag project_flag() {
  return {"--project", Flag::Kind::Path, "FILE|none",
          fmt::format("A file that holds any of these flags (default {}, if there is one)",
                      kProjectFileName)};
}

void add_project_file(const std::vector<Command>& commands, const Command& command,
                      Arguments& arguments) {
  arguments.project_file = project_file_of(command, arguments);
  if (!arguments.project_file) return;
  const std::string name = *arguments.project_file;
  const toml::table file = parse_toml(read_file(name, kLargestTomlFile), name);
  check_all_keys(file, commands);
  for (const toml::table* table : tables_for(command, file)) {
    add_table(*table, command, fs::path(name).parent_path(), arguments);
  }
}

void add_what_is_readable(const Command& command, Arguments& arguments) {
  arguments.project_file = project_file_of(command, arguments);
  if (!arguments.project_file) return;
  const std::string name = *arguments.project_file;
  toml::table file;
  try {
    file = readable_lines(read_file(name, kLargestTomlFile), name);
  } catch (const Error&) {
    return;
  }
  for (const toml::table* table : tables_for(command, file)) {
    for (const Flag& flag : command.flags) {
      try {
        const toml::node* node = table->get(key_of(flag));
        if (node != nullptr) add_flag(*node, flag, fs::path(name).parent_path(), arguments);
      } catch (const Error&) {
        continue;
      }
    }
  }
}

}  // namespace lcdsim

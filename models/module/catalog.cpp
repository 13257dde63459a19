#include "models/module/catalog.h"

#include "models/base/text.h"
#include "models/data/embedded_data.h"
#include "models/module/completeness.h"
#include "models/module/module_reader.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

std::optional<toml::table> builtin_file(const std::string& name) {
  for (const auto& [file, text] : module_files()) {
    if (lowercase(file) == lowercase(name) + ".toml") {
      return parse_toml(std::string(text), std::string(file));
    }
  }
  return std::nullopt;
}

std::string no_such_module(const std::string& name) {
  const std::string hint = did_you_mean(name, builtin_module_names());
  return "there is no module " + in_quotes(name) +
         (hint.empty() ? "; the built-in ones are " + join(builtin_module_names(), ", ") : hint);
}

/// The module of a file, laid over the built-in one that it is `like`, or else over the defaults.
Module layered(const toml::table& file) {
  Module module;
  if (const toml::node* like = file.get("like")) {
    const std::string name = like->value_or("");
    const std::optional<toml::table> base = builtin_file(name);
    if (!base) throw error_at(*like, no_such_module(name));
    module = layered(*base);
  } else {
    read_module(parse_toml(std::string(model_data().at("defaults.toml")), "defaults.toml"), module);
  }
  module.name = printable(fs::path(*file.source().path).stem().string());
  read_module(file, module);
  return module;
}

}  // namespace

std::vector<std::string> builtin_module_names() {
  std::vector<std::string> names;
  for (const auto& [file, text] : module_files()) names.push_back(fs::path(file).stem().string());
  return names;
}

Module load_module(const std::string& name_or_file) {
  std::optional<toml::table> file = builtin_file(name_or_file);
  const bool builtin = file.has_value();
  if (!builtin) {
    std::error_code ignored;
    if (name_or_file.find_first_of("./") == std::string::npos &&
        !fs::exists(name_or_file, ignored)) {
      throw Error(no_such_module(name_or_file));
    }
    file = parse_toml(read_file(name_or_file, kLargestTomlFile), name_or_file);
  }
  Module module = layered(*file);
  check_complete(module, name_or_file);
  if (!builtin) module.file = name_or_file;
  if (module.look.view.width == 0) {
    constexpr double kBorders = 6;
    const Size& pitch = module.look.character_pitch;
    module.look.view = {pitch.width * module.columns + kBorders,
                        pitch.height * static_cast<double>(module.rows.size()) + kBorders};
  }
  return module;
}

}  // namespace lcdsim

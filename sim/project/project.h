// Takes a design as it lies on the user's disk: a folder, or a vendor's project file.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <lcdsim/error.h>

#include "sim/hdl/sources.h"
#include "sim/project/constraints.h"

namespace lcdsim {

struct Project {
  Sources sources;  ///< With no folder and no project file among them.
  std::vector<StatedClock> clocks;
  std::vector<std::filesystem::path> settings;  ///< The files that were read to learn this.
  std::vector<std::string> notes;
};

/// The project's top is a drawing, which no engine can read.
class SchematicTop : public Error {
 public:
  SchematicTop(const std::string& message, std::string module)
      : Error(message), best_module(std::move(module)) {}

  std::string best_module;  ///< The one under it that is most like an LCD's driver; may be empty.
};

/// The project files in a folder itself or, if it has none, in those below it. Throws Error.
std::vector<std::filesystem::path> projects_in(const std::filesystem::path& folder);

/// Puts what each project file lists in its place, and each folder's sources in the folder's.
/// What is given beside them counts before what they say. Throws Error.
Project read_project(const Sources& given);

}  // namespace lcdsim

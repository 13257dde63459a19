#pragma once

#include <map>
#include <string_view>

namespace lcdsim {

/// Files compiled into the program by lcdsim_embed(): each one's name and contents.
using EmbeddedFiles = std::map<std::string_view, std::string_view>;

}  // namespace lcdsim

// Files compiled into the program by lcdsim_embed(): each one's name and contents.
#pragma once

#include <map>
#include <string_view>

namespace lcdsim {

using EmbeddedFiles = std::map<std::string_view, std::string_view>;

}  // namespace lcdsim

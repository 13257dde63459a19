// Writes XML in which a user's text stays text.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdsim {

using Attributes = std::vector<std::pair<const char*, std::string>>;

/// Appends an element. Whatever `text` and the attributes hold stays text: a character that XML
/// cannot carry is spelled out.
pugi::xml_node add_element(pugi::xml_node parent, const char* name,
                           const Attributes& attributes = {}, std::string_view text = {});

void add_text(pugi::xml_node parent, std::string_view text);

/// `flags` are pugixml's.
std::string xml_text(const pugi::xml_node& node, unsigned flags);

}  // namespace lcdsim

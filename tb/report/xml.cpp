#include "tb/report/xml.h"

#include <algorithm>
#include <sstream>

#include "models/base/text.h"

namespace lcdsim {
namespace {

std::string xml_characters(std::string_view text) {
  std::vector<std::string> lines = split(text, '\n');
  for (std::string& line : lines) line = printable(line);
  std::u32string characters = from_utf8(join(lines, "\n"));
  std::replace_if(
      characters.begin(), characters.end(),
      [](char32_t character) { return character == 0xFFFE || character == 0xFFFF; }, U'\uFFFD');
  return to_utf8(characters);
}

}  // namespace

pugi::xml_node add_element(pugi::xml_node parent, const char* name, const Attributes& attributes,
                           std::string_view text) {
  pugi::xml_node element = parent.append_child(name);
  for (const auto& [key, value] : attributes) {
    element.append_attribute(key).set_value(xml_characters(value).c_str());
  }
  if (!text.empty()) add_text(element, text);
  return element;
}

void add_text(pugi::xml_node parent, std::string_view text) {
  parent.append_child(pugi::node_pcdata).set_value(xml_characters(text).c_str());
}

std::string xml_text(const pugi::xml_node& node, unsigned flags) {
  std::ostringstream stream;
  node.print(stream, "  ", flags, pugi::encoding_utf8);
  return stream.str();
}

}  // namespace lcdsim

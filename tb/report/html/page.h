// An HTML page in lcdsim's style, light and dark, that asks nothing of the network.
#pragma once

#include <string>
#include <vector>

#include "tb/report/table.h"
#include "tb/report/xml.h"

namespace lcdsim {

class Page {
 public:
  /// Starts it with the verdict, what it is the verdict on, and a line of totals.
  Page(const Label& verdict, const std::string& title, const std::string& totals);

  pugi::xml_node header() const { return header_; }
  pugi::xml_node add_section(const std::string& id, const std::string& heading);
  /// Adds a file of the assets folder: markup goes into `parent`, and a script to the page's end.
  static void add_markup(pugi::xml_node parent, const std::string& asset);
  void add_script(const std::string& asset);
  /// Gives the scripts `json`, as the text of the element "data".
  void add_data(const std::string& json);

  std::string text();

 private:
  pugi::xml_document document_;
  pugi::xml_node title_, header_, main_;
  std::string scripts_;
};

/// The CSS class of a tone.
std::string tone_class(Tone tone);

/// A paragraph that begins with its label.
void add_remark(pugi::xml_node parent, const Label& label, const std::string& text);

/// Returns the table's body.
pugi::xml_node add_table(pugi::xml_node parent, const Table& table);

}  // namespace lcdsim

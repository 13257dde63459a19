#include "tb/report/html/page.h"

#include <array>

#include "models/base/embedded.h"

namespace lcdsim {

EmbeddedFiles html_assets();

namespace {

std::string asset_text(const std::string& name) { return std::string(html_assets().at(name)); }

/// HTML has no `<div/>`: only its void elements may lack an end tag.
void force_end_tags(pugi::xml_node root) {
  for (const pugi::xpath_node& empty : root.select_nodes("//*[not(node() or self::input)]")) {
    empty.node().append_child(pugi::node_pcdata);
  }
}

Attributes cell_class(const Table::Column& column, Tone tone) {
  return {{"class", tone_class(tone) + (column.numeric ? " number" : "")}};
}

}  // namespace

Page::Page(const Label& verdict, const std::string& title, const std::string& totals)
    : title_(add_element(document_, "title", {}, verdict.text + ": " + title)),
      header_(add_element(document_, "header")),
      main_(add_element(document_, "main")) {
  add_element(header_, "button", {{"id", "theme"}, {"type", "button"}}, "Light / dark");
  const pugi::xml_node heading = add_element(header_, "h1");
  add_element(heading, "span", {{"id", "verdict"}, {"class", tone_class(verdict.tone)}},
              verdict.text);
  add_text(heading, " " + title);
  add_element(header_, "p", {{"class", "totals"}}, totals);
  add_script("theme.js");
}

pugi::xml_node Page::add_section(const std::string& id, const std::string& heading) {
  const pugi::xml_node section = add_element(main_, "section", {{"id", id}});
  add_element(section, "h2", {}, heading);
  return section;
}

void Page::add_markup(pugi::xml_node parent, const std::string& asset) {
  const std::string markup = asset_text(asset);
  parent.append_buffer(markup.data(), markup.size());
}

void Page::add_script(const std::string& asset) {
  scripts_ += "<script>\n" + asset_text(asset) + "</script>\n";
}

void Page::add_data(const std::string& json) {
  scripts_ += R"(<script id="data" type="application/json">)";
  // In JSON a '<' can only be inside a string, where this escape keeps it from ending the script.
  for (const char character : json) {
    scripts_ += character == '<' ? std::string_view("\\u003c") : std::string_view(&character, 1);
  }
  scripts_ += "</script>\n";
}

std::string Page::text() {
  force_end_tags(document_);
  return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n" + asset_text("head.html") +
         xml_text(title_, pugi::format_raw) + "\n<style>\n" + asset_text("report.css") +
         "</style>\n</head>\n<body>\n" + xml_text(header_, pugi::format_raw) + '\n' +
         xml_text(main_, pugi::format_raw) + '\n' + scripts_ + "</body>\n</html>\n";
}

std::string tone_class(Tone tone) {
  constexpr std::array<const char*, 7> kClasses = {"plain", "strong",  "faint", "good",
                                                   "bad",   "caution", "hint"};
  return kClasses.at(static_cast<std::size_t>(tone));
}

void add_remark(pugi::xml_node parent, const Label& label, const std::string& text) {
  const pugi::xml_node line = add_element(parent, "p");
  add_element(line, "b", {{"class", tone_class(label.tone)}}, label.text + ":");
  add_text(line, " " + text);
}

pugi::xml_node add_table(pugi::xml_node parent, const Table& table) {
  const pugi::xml_node node =
      add_element(add_element(parent, "div", {{"class", "card scrolls"}}), "table");
  const pugi::xml_node headings = add_element(add_element(node, "thead"), "tr");
  for (const Table::Column& column : table.columns) {
    add_element(headings, "th", cell_class(column, Tone::Faint), column.heading);
  }
  const pugi::xml_node body = add_element(node, "tbody");
  for (const std::vector<Label>& cells : table.rows) {
    const pugi::xml_node row = add_element(body, "tr");
    for (std::size_t i = 0; i < cells.size(); ++i) {
      add_element(row, "td", cell_class(table.columns[i], cells[i].tone), cells[i].text);
    }
  }
  return body;
}

}  // namespace lcdsim

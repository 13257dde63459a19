#include "tb/report/text_diagram.h"

#include <algorithm>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kMargin = 4;  ///< Columns before the first instant and after the last.
constexpr std::size_t kStep = 7;    ///< Columns from one instant to the next.

std::size_t column_of(std::size_t instant) { return kMargin + instant * kStep; }

char32_t stroke(const std::string& level, bool is_bus) {
  if (level.empty()) return U' ';
  if (is_bus) return U'=';
  if (level == "0") return U'_';
  if (level == "1") return U'‾';
  return level == "Z" ? U'z' : U'x';
}

char32_t transition(const Diagram::Edge& edge, bool is_bus) {
  if (edge.before == edge.after) return stroke(edge.after, is_bus);
  if (!is_bus && edge.after == "1") return U'/';
  return !is_bus && edge.after == "0" ? U'\\' : U'X';
}

void write_value(std::u32string& line, std::size_t column, const std::string& value) {
  line.replace(column, value.size(), from_utf8(value));
}

std::string draw_lane(const Diagram& diagram, const Diagram::Lane& lane) {
  std::u32string line(kMargin, stroke(lane.edges.front().before, lane.is_bus));
  if (lane.is_bus) write_value(line, 1, lane.edges.front().before);
  for (std::size_t i = 0; i < lane.edges.size(); ++i) {
    const Diagram::Edge& edge = lane.edges[i];
    const bool is_last = i + 1 == lane.edges.size();
    const bool gap = !is_last && diagram.instants[i + 1].after_gap;
    line += transition(edge, lane.is_bus);
    line.append(is_last ? kMargin : kStep - 1, stroke(edge.after, lane.is_bus));
    if (gap) {
      const char32_t resumed = stroke(lane.edges[i + 1].before, lane.is_bus);
      line.replace(line.size() - 4, 4, {U'·', U'·', resumed, resumed});
    }
    const bool is_news = edge.before != edge.after || diagram.instants[i].after_gap;
    if (lane.is_bus && is_news) {
      write_value(line, column_of(i) + (gap ? 1 : is_last ? 2 : 3), edge.after);
    }
  }
  return to_utf8(line);
}

}  // namespace

std::string text_diagram(const Diagram& diagram, const std::string& caption, Tone tone,
                         const Style& style) {
  const Style uncoloured{false, style.unicode};
  std::size_t name_width = 0;
  for (const Diagram::Lane& lane : diagram.lanes) {
    name_width = std::max(name_width, display_width(uncoloured(lane.name)) + 2);
  }

  std::string text;
  for (const Diagram::Lane& lane : diagram.lanes) {
    text += "  " + padded(uncoloured(lane.name), name_width);
    text += style(draw_lane(diagram, lane)) + '\n';
  }
  const std::size_t from = column_of(diagram.index_of(diagram.from));
  const std::size_t to = column_of(diagram.index_of(diagram.to));
  const std::string mark = from == to ? "^" : "|<" + std::string(to - from - 3, '-') + ">|";
  return text + std::string(2 + name_width + from, ' ') + style(mark + " " + caption, tone) + '\n';
}

}  // namespace lcdsim

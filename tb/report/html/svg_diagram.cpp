#include "tb/report/html/svg_diagram.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/describe.h"
#include "tb/report/diagram.h"
#include "tb/report/style.h"

namespace lcdsim {
namespace {

// In pixels.
constexpr int kLanePitch = 42;
constexpr int kLaneHeight = 24;
constexpr int kTop = 10;
constexpr int kSlope = 4;  ///< Half the width of an edge.
constexpr int kLetterWidth = 8;
constexpr int kOuterStep = 64;     ///< Between instants outside the dimensions,
constexpr int kLeastStep = 36;     ///< and the least inside them,
constexpr int kScaledWidth = 300;  ///< where they are to scale as far as that allows.
constexpr int kDimensionPitch = 24;

struct Interval {
  Time from{};
  Time to{};
};

/// A setup is counted back from the strobe, and any other limit on from its first edge.
std::optional<Interval> limit_interval(const Violation& violation) {
  if (!violation.limit || !violation.measured) return std::nullopt;
  const Time limit = violation.limit->value;
  const Time from =
      violation.time - (ends_with(info(violation.rule).id, "setup") ? limit : *violation.measured);
  return Interval{from, from + limit};
}

class Drawing {
 public:
  Drawing(pugi::xml_node svg, const Diagram& diagram, Interval scaled)
      : svg_(svg), diagram_(diagram) {
    for (const Diagram::Lane& lane : diagram.lanes) {
      left_ = std::max(left_, kLetterWidth * static_cast<int>(display_width(lane.name) + 2));
    }
    const auto span = static_cast<double>((scaled.to - scaled.from).count());
    xs_ = {left_ + kOuterStep};
    for (std::size_t i = 1; i < diagram.instants.size(); ++i) {
      const Time from = diagram.instants[i - 1].time;
      const Time to = diagram.instants[i].time;
      int step = kOuterStep;
      if (from >= scaled.from && to <= scaled.to) {
        const double share = static_cast<double>((to - from).count()) / span;
        step = std::max(kLeastStep, static_cast<int>(share * kScaledWidth));
      }
      xs_.push_back(xs_.back() + step);
    }
    right_ = xs_.back() + kOuterStep;
    captions_ = xs_[diagram.index_of(scaled.to)] + kLetterWidth;
    bottom_ = kTop + kLanePitch * static_cast<int>(diagram.lanes.size());
  }

  /// Shades an interval, and dimensions it on a new line under the lanes.
  void dimension(Interval interval, const std::string& caption, const std::string& kind) {
    const int from = xs_[diagram_.index_of(interval.from)];
    const int to = xs_[diagram_.index_of(interval.to)];
    const int y = bottom_ + kDimensionPitch / 3;
    const pugi::xml_node group = add_element(svg_, "g", {{"class", kind}});
    path(group, "shade", fmt::format("M{} 0H{}V{}H{}Z", from, to, y, from));
    path(group, "witness", fmt::format("M{0} 0V{2}M{1} 0V{2}", from, to, y + 6));
    if (from != to) {
      path(group, "arrow", fmt::format("M{0} {2}l7 -3v6ZH{1}l-7 -3v6L{1} {2}", from, to, y));
    }
    text(group, captions_, y, "start", caption);
    width_ = std::max(width_, captions_ + kLetterWidth * static_cast<int>(caption.size() + 2));
    bottom_ += kDimensionPitch;
  }

  void lanes() {
    int top = kTop;
    for (const Diagram::Lane& lane : diagram_.lanes) {
      text(svg_, left_ - kLetterWidth, top + kLaneHeight / 2, "end", lane.name);
      draw_lane(lane, top);
      top += kLanePitch;
    }
    for (std::size_t i = 1; i < xs_.size(); ++i) {
      if (!diagram_.instants[i].after_gap) continue;
      path(svg_, "gap", fmt::format("M{} 0V{}", (xs_[i - 1] + xs_[i]) / 2, top - kTop));
    }
    svg_.append_attribute("width") = std::max(width_, right_);
    svg_.append_attribute("height") = bottom_;
  }

 private:
  static void path(pugi::xml_node parent, const char* kind, const std::string& steps) {
    add_element(parent, "path", {{"class", kind}, {"d", steps}});
  }

  static void text(pugi::xml_node parent, int x, int y, const char* anchor,
                   const std::string& words) {
    add_element(parent, "text",
                {{"x", std::to_string(x)}, {"y", std::to_string(y)}, {"text-anchor", anchor}},
                words);
  }

  /// One stretch at one level. Its ends slope to half height where it meets another level.
  void stretch(const std::string& level, bool is_bus, int from, int to, int top) {
    if (level.empty()) return;
    const int middle = top + kLaneHeight / 2;
    const auto rail = [&](int y) {
      return fmt::format("M{} {}L{} {}H{}L{} {}", from, from == left_ ? y : middle, from + kSlope,
                         y, to - kSlope, to, to == right_ ? y : middle);
    };
    const bool floats = level.find_first_not_of('Z') == std::string::npos;
    const bool is_unknown = level.find('X') != std::string::npos;
    if (floats) {
      path(svg_, "trace floats", rail(middle));
    } else if (is_bus || is_unknown) {
      path(svg_, is_unknown ? "trace unknown" : "trace", rail(top) + rail(top + kLaneHeight));
      text(svg_, (from + to) / 2, middle, "middle", level);
    } else {
      path(svg_, "trace", rail(level == "1" ? top : top + kLaneHeight));
    }
  }

  void draw_lane(const Diagram::Lane& lane, int top) {
    int from = left_;
    std::string level = lane.edges.front().before;
    const auto change = [&](int x, const std::string& next) {
      if (next == level) return;
      stretch(level, lane.is_bus, from, x, top);
      from = x;
      level = next;
    };
    for (std::size_t i = 0; i < xs_.size(); ++i) {
      if (i != 0) change((xs_[i - 1] + xs_[i]) / 2, lane.edges[i].before);
      change(xs_[i], lane.edges[i].after);
    }
    stretch(level, lane.is_bus, from, right_, top);
  }

  pugi::xml_node svg_;
  const Diagram& diagram_;
  std::vector<int> xs_;
  int left_ = 0, right_ = 0, bottom_ = 0, width_ = 0;
  int captions_ = 0;  ///< Where they all begin.
};

}  // namespace

void add_svg_diagram(pugi::xml_node parent, const Finding& finding, const Result& result) {
  const Violation& violation = finding.first;
  const std::optional<Interval> limit = limit_interval(violation);
  const auto diagram = make_diagram(
      finding, result, limit ? std::vector<Time>{limit->from, limit->to} : std::vector<Time>{});
  if (!diagram) return;

  const Interval measured{diagram->from, diagram->to};
  const Interval both{std::min(measured.from, limit.value_or(measured).from),
                      std::max(measured.to, limit.value_or(measured).to)};
  const pugi::xml_node frame = add_element(parent, "div", {{"class", "scrolls"}});
  Drawing drawing(add_element(frame, "svg", {{"role", "img"}, {"aria-label", violation.message}}),
                  *diagram, both);
  drawing.dimension(measured,
                    violation.measured ? to_string(*violation.measured) + " measured" : "here",
                    "measured");
  if (limit) {
    drawing.dimension(
        *limit, to_string(violation.limit->value) + " limit" + citation(*violation.limit), "limit");
  }
  drawing.lanes();
}

}  // namespace lcdsim

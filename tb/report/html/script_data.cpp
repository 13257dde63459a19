#include "tb/report/html/script_data.h"

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "tb/describe.h"
#include "tb/report/glass_layout.h"
#include "tb/report/lanes.h"
#include "tb/report/summary.h"

namespace lcdsim {
namespace {

using Json = nlohmann::ordered_json;

/// How many edges before a transfer the waveform shows when that is picked.
constexpr int kEdgesInPulse = 1;
constexpr int kEdgesInSerialByte = 20;

Json pair_of(Size size) { return {size.width, size.height}; }
std::string css_colour(std::uint32_t rgb) { return fmt::format("#{:06x}", rgb); }

Json colours_of(const Look& look) {
  return {{"background", css_colour(look.background)},
          {"off", css_colour(look.dot_off)},
          {"on", css_colour(look.dot_on)}};
}

/// Each frame lists the cells that changed, as pairs of a place and an index into `glyphs`.
void add_frames(Json& glass, const Excerpt<History::Frame>& frames) {
  std::map<std::tuple<char32_t, Dots, bool, bool>, std::size_t> indices;
  std::map<std::size_t, Cell> shown;
  frames.for_each([&](const auto& entry) {
    Json changes = Json::array();
    std::size_t place = 0;
    for (const std::vector<Cell>& row : entry.item.screen.rows) {
      for (const Cell& cell : row) {
        const auto [glyph, is_new] = indices.emplace(
            std::tuple(cell.text, cell.dots, cell.blinks, cell.known), indices.size());
        if (is_new) {
          glass["glyphs"].push_back({to_utf8({&cell.text, 1}), cell.dots, cell.blinks, cell.known});
        }
        if (shown.count(place) == 0 || !(shown[place] == cell)) {
          changes.insert(changes.end(), {place, glyph->second});
        }
        shown[place++] = cell;
      }
    }
    glass["frames"].push_back(
        {entry.item.time.count(), entry.number, changes, entry.item.screen.is_unlit()});
  });
}

Json glass_json(const Corner& corner, const History& history) {
  const Look& look = corner.module.look;
  const GlassLayout layout(corner.module);
  Json glass = {{"columns", corner.module.columns},
                {"view", pair_of(layout.view)},
                {"origin", pair_of(layout.origin)},
                {"dot", pair_of(look.dot)},
                {"dotPitch", pair_of(look.dot_pitch)},
                {"cellPitch", pair_of(look.character_pitch)},
                {"lit", colours_of(look)},
                {"unlit", colours_of(unlit(look))},
                {"blink", corner.blink.count()},
                {"total", history.frames().total()}};
  add_frames(glass, history.frames());
  return glass;
}

/// A level is two bit sets, as in Pins. A gap is the index of the first change after it.
Json wave_json(const Result& result, const History& history) {
  Json wave = {{"lanes", Json::array()},
               {"steps", Json::array()},
               {"ones", Json::array()},
               {"unknown", Json::array()},
               {"gaps", Json::array()}};
  for (const PinMask lane : lanes_of(result.setup.corner)) {
    wave["lanes"].push_back({{"name", printable(signal_name(lane, result))}, {"mask", lane}});
  }
  Time last{};
  std::uint64_t next = 0;
  history.wave().for_each([&](const auto& entry) {
    const Pins& pins = entry.item.pins;
    if (entry.number != next) wave["gaps"].push_back(wave["steps"].size());
    wave["steps"].push_back((entry.item.time - last).count());
    wave["ones"].push_back(pins.at(Logic::High) | pins.at(Logic::X));
    wave["unknown"].push_back(pins.at(Logic::Z) | pins.at(Logic::X));
    last = entry.item.time;
    next = entry.number + 1;
  });
  return wave;
}

Json transfers_json(const Module& module, const History& history) {
  Json lines = Json::array();
  history.lines().for_each([&](const auto& entry) {
    const Transfer& transfer = entry.item.transfer;
    lines.push_back({entry.item.number, entry.item.count, transfer.start.count(),
                     transfer.time.count(), raw_transfer(transfer, module),
                     describe(transfer, module) + (transfer.dropped ? " (dropped)" : "")});
  });
  return lines;
}

Json findings_json(const Result& result) {
  Json findings = Json::array();
  for (const Finding& finding : result.findings) {
    const Violation& first = finding.first;
    findings.push_back({{"rule", info(first.rule).id},
                        {"count", finding.count},
                        {"isError", first.severity == Severity::Error},
                        {"from", (first.time - first.measured.value_or(Time{})).count()},
                        {"to", first.time.count()},
                        {"transfer", finding.transfer ? finding.transfer->time.count() : -1}});
  }
  return findings;
}

}  // namespace

std::string script_data(const Result& result, const History& history) {
  const Json data = {
      {"end", result.end.count()},
      {"edgesInByte", has_enable(result.setup.corner.bus) ? kEdgesInPulse : kEdgesInSerialByte},
      {"glass", glass_json(result.setup.corner, history)},
      {"wave", wave_json(result, history)},
      {"transfers", transfers_json(result.setup.corner.module, history)},
      {"findings", findings_json(result)}};
  return data.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace lcdsim

#include "sim/run/project_use.h"

#include <map>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/run/alternatives.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

Sources with_projects_for_folders(const RunSpec& spec) {
  Sources sources = spec.design;
  for (std::size_t index = 0; index < sources.files.size(); ++index) {
    std::filesystem::path& operand = sources.files[index];
    std::error_code ignored;
    if (!std::filesystem::is_directory(operand, ignored)) continue;
    const std::vector<std::filesystem::path> projects = projects_in(operand);
    if (projects.size() == 1) operand = projects.front();
    if (projects.size() <= 1) continue;

    std::vector<RunSpec> runs;
    for (const std::filesystem::path& project : projects) {
      runs.emplace_back(spec).design.files[index] = project;
    }
    throw Alternatives(fmt::format("{} holds {} projects; choose one", in_quotes(operand.string()),
                                   projects.size()),
                       runs);
  }
  return sources;
}

/// The input that a constraint means, as the design spells it; empty if there is none.
std::string clock_input(const std::string& name, const std::vector<Signal>& ports) {
  const std::size_t bracket = std::min(name.find('['), name.size());
  const Signal* const port = find_where(ports, [&](const Signal& signal) {
    return signal.direction == Direction::Input &&
           lowercase(signal.name) == lowercase(name.substr(0, bracket));
  });
  if (port == nullptr) return {};
  if (port->width == 1) return port->name;
  const bool names_one_bit = bracket < name.size() && name.find('*') == std::string::npos;
  return names_one_bit ? port->name + name.substr(bracket) : "";
}

std::string as_stated(const StatedClock& clock) {
  return fmt::format("{} states {} for {}", clock.place, to_string(clock.frequency), clock.port);
}

}  // namespace

Project open_project(const RunSpec& spec) {
  try {
    return read_project(with_projects_for_folders(spec));
  } catch (const SchematicTop& drawn) {
    const std::string way_out =
        fmt::format("{}. Have the vendor's tool write it as Verilog or VHDL", drawn.what());
    if (drawn.best_module.empty()) throw Error(way_out + ", or name a module with --top");
    RunSpec of_driver = spec;
    of_driver.design.top = drawn.best_module;
    throw Alternatives(way_out + ", or check the LCD's driver under it, with the clock that the " +
                           "schematic gives that module",
                       {of_driver});
  }
}

std::vector<std::string> use_stated_clocks(const std::vector<StatedClock>& stated,
                                           const std::vector<Signal>& ports, BoardSpec& board) {
  std::map<std::string, StatedClock> of_port;
  for (StatedClock clock : stated) {
    clock.port = clock_input(clock.port, ports);
    if (clock.port.empty()) continue;
    const StatedClock& first = of_port.try_emplace(clock.port, clock).first->second;
    if (first.frequency == clock.frequency) continue;
    if (!board.clocks.empty()) return {};
    throw Error(printable(fmt::format("{}, but {}; give the one of your board with --clock",
                                      as_stated(first), as_stated(clock))));
  }

  std::vector<std::string> notes;
  std::vector<ClockSpec> clocks;
  for (const auto& entry : of_port) {
    const StatedClock& clock = entry.second;
    clocks.push_back({clock.port, clock.frequency, printable(clock.place) + ": "});
    const auto agrees = [&](const ClockSpec& given) { return given.frequency == clock.frequency; };
    if (board.clocks.empty()) {
      notes.push_back(as_stated(clock));
    } else if (of_port.size() == 1 && !any_of(board.clocks, agrees)) {
      notes.push_back(as_stated(clock) + ", but --clock overrides it");
    }
  }
  if (!board.clocks.empty()) return notes;
  // Of a board's several clocks at one frequency, only those that the LCD needs have to run.
  const auto is_as_first = [&](const ClockSpec& clock) {
    return clock.frequency == clocks.front().frequency;
  };
  if (clocks.size() > 1 && all_of(clocks, is_as_first)) clocks = {{"", clocks.front().frequency}};
  board.clocks = clocks;
  return notes;
}

}  // namespace lcdsim

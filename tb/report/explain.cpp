#include "tb/report/explain.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/report/summary.h"

namespace lcdsim {
namespace {

std::string_view scope_title(Scope scope) {
  switch (scope) {
    case Scope::AnyBus: break;
    case Scope::Parallel: return "Parallel bus, and behind a backpack";
    case Scope::I2c: return "I2C";
    case Scope::Spi: return "SPI";
    case Scope::Serial: return "I2C and SPI";
  }
  return "Any bus";
}

/// The buses on which a module may have the limits of a scope; any one, for those of every bus.
std::vector<Bus> buses_of(Scope scope, const Module& module) {
  std::vector<Bus> buses;
  for (const BusInfo& about : kBuses) {
    if (!module.has_bus(about.bus)) continue;
    const bool is_first = buses.empty();
    const bool is_in_scope = (scope == Scope::I2c && about.link == Link::I2c) ||
                             (scope == Scope::Spi && about.link == Link::Spi) ||
                             (scope == Scope::Parallel && about.bus == Bus::Parallel8) ||
                             (scope == Scope::AnyBus && is_first);
    if (is_in_scope) buses.push_back(about.bus);
  }
  return buses;
}

std::vector<Timing> timings_of(const RuleInfo& rule) {
  return rule.timing ? std::vector{*rule.timing} : rule.timings;
}

/// Modules that share a limit share a row.
void add_limit(Table& table, const std::string& name, std::vector<Label> cells) {
  const auto same_text = [](const Label& a, const Label& b) { return a.text == b.text; };
  for (std::vector<Label>& row : table.rows) {
    if (!std::equal(cells.begin(), cells.end(), row.begin(), same_text)) continue;
    row.back().text += ", " + name;
    return;
  }
  cells.push_back({name});
  table.rows.push_back(cells);
}

void add_limits(Table& table, const RuleInfo& rule, const Module& module, Bus bus) {
  const std::vector<Timing> timings = timings_of(rule);
  std::optional<Time> at_higher_supply;
  for (const Column& column : module.supply_columns) {
    const Corner corner = make_corner(module, bus, column.typical);
    const auto& limit = corner.limits[timings.front()];
    if (!limit || limit->value == at_higher_supply) continue;
    std::vector<Label> cells;
    cells.reserve(timings.size() + 2);
    for (const Timing timing : timings) cells.push_back({to_string(corner.limits.time(timing))});
    cells.push_back({origin_text(*limit), Tone::Faint});
    const std::string name =
        has_backpack(bus) ? fmt::format("{} backpack", info(bus).backpack) : module.name;
    add_limit(table, at_higher_supply ? fmt::format("{} at {:g} V", name, column.typical) : name,
              cells);
    at_higher_supply = limit->value;
  }
}

Table limit_table(const RuleInfo& rule, const std::vector<Module>& modules) {
  Table table;
  const std::vector<Timing> timings = timings_of(rule);
  if (timings.empty()) return table;
  const std::string_view bound = rule.is_maximum ? "at most" : "at least";
  for (const Timing timing : timings) {
    table.columns.push_back({std::string(timings.size() > 1 ? timing_name(timing) : bound), true});
  }
  table.columns.insert(table.columns.end(), {{"origin"}, {"modules"}});
  std::map<Bus, const Module*> backpacks;  // Each is the same before every module.
  for (const Module& module : modules) {
    for (const Bus bus : buses_of(rule.scope, module)) {
      if (has_backpack(bus)) {
        backpacks.emplace(bus, &module);
      } else {
        add_limits(table, rule, module, bus);
      }
    }
  }
  for (const auto& [bus, module] : backpacks) add_limits(table, rule, *module, bus);
  return table;
}

std::string paragraph(std::string_view heading, std::string_view text, const Style& style) {
  return style(heading, Tone::Hint) + '\n' + wrapped(style(text), "  ", "  ");
}

}  // namespace

std::string rule_list(const Style& style) {
  std::size_t width = 0;
  for (const RuleInfo& rule : all_rules()) width = std::max(width, rule.id.size() + 2);

  std::string text;
  for (const Scope scope :
       {Scope::AnyBus, Scope::Parallel, Scope::I2c, Scope::Spi, Scope::Serial}) {
    text += style(scope_title(scope), Tone::Hint) + '\n';
    for (const RuleInfo& rule : all_rules()) {
      if (rule.scope != scope) continue;
      text += "  " + style(padded(rule.id, width), Tone::Strong) + style(rule.summary) +
              (rule.severity == Severity::Warning ? style(" (warning)", Tone::Faint) : "") + '\n';
    }
    text += '\n';
  }
  return text + "`lcdsim explain RULE` shows one of them in full.\n";
}

std::string explanation(Rule rule, const std::vector<Module>& modules, const Style& style) {
  const RuleInfo& about = info(rule);
  std::vector<std::string> sections = {
      style(fmt::format("{}: {}", about.id, about.summary), Tone::Strong) +
      (about.severity == Severity::Warning ? " (a warning)\n" : "\n")};
  std::string diagram;
  for (const std::string& line : split(about.diagram, '\n')) {
    if (!line.empty()) diagram += "  " + style(line) + '\n';
  }
  if (!diagram.empty()) sections.push_back(diagram);
  const Table limits = limit_table(about, modules);
  if (!limits.rows.empty()) sections.push_back(terminal_table(limits, style));
  sections.push_back(paragraph("Usual causes", about.causes, style));
  sections.push_back(paragraph("Cure", about.cure, style));
  return join(sections, "\n");
}

}  // namespace lcdsim

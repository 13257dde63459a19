#include "tb/report/json.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tb/report/advice.h"
#include "tb/report/summary.h"

namespace lcdsim {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormat = 1;

Json picoseconds(std::optional<Time> time) { return time ? Json(time->count()) : Json(); }
Json picoseconds(const std::optional<Limit>& limit) {
  return limit ? Json(limit->value.count()) : Json();
}

Json hertz(std::optional<Frequency> frequency) {
  if (!frequency) return {};
  const std::int64_t millihertz = frequency->in_millihertz();
  return millihertz % 1000 == 0 ? Json(millihertz / 1000) : Json(frequency->in_hertz());
}

/// "never exercised" as "never-exercised".
std::string key_of(std::string_view name) {
  std::string key(name);
  std::replace(key.begin(), key.end(), ' ', '-');
  return key;
}

Json rules_json(const Result& result) {
  Json rules = Json::object();
  for (const RuleStats& stats : result.rules) {
    rules[std::string(info(stats.rule).id)] = {
        {"checked", stats.checked},
        {"failed", stats.failed},
        {"undecided", stats.undecided},
        {"worst_ps", picoseconds(stats.worst)},
        {"limit_ps", picoseconds(stats.limit)},
        {"margin_ps", picoseconds(stats.margin())},
        {"origin", stats.limit ? Json(origin_name(stats.limit->origin)) : Json()},
        {"waived", stats.waived},
        {"status", key_of(status_label(status_of(stats, result)).text)}};
  }
  return rules;
}

Json violation_json(const Violation& violation) {
  return {
      {"rule", info(violation.rule).id},          {"severity", severity_name(violation.severity)},
      {"time_ps", violation.time.count()},        {"measured_ps", picoseconds(violation.measured)},
      {"limit_ps", picoseconds(violation.limit)}, {"message", violation.message}};
}

Json violations_json(const Result& result) {
  Json violations = Json::array();
  for (const Violation& violation : result.violations) {
    if (violation.severity != Severity::Undecided) violations.push_back(violation_json(violation));
  }
  return violations;
}

Json code_json(const CallChain& chain) {
  const auto text = [](const std::string& known) { return known.empty() ? Json() : Json(known); };
  Json places = Json::array();
  for (const CodeLine& code : chain) {
    places.push_back({{"file", text(code.file)},
                      {"line", code.file.empty() ? Json() : Json(code.line)},
                      {"function", text(code.function)},
                      {"address", code.address}});
  }
  return places;
}

Json findings_json(const Result& result) {
  Json findings = Json::array();
  for (const Finding& finding : result.findings) {
    Json json = violation_json(finding.first);
    json["count"] = finding.count;
    json["consequences"] = Json::object();
    for (const auto& [rule, count] : finding.consequences) {
      json["consequences"][std::string(info(rule).id)] = count;
    }
    const bool is_undecided = finding.first.severity == Severity::Undecided;
    json["fix"] = is_undecided ? Json() : Json(advice(finding, result));
    json["deciding_rate_hz"] = hertz(finding.deciding_rate);
    json["waiver_reason"] = finding.waiver_reason.empty() ? Json() : Json(finding.waiver_reason);
    json["code"] = code_json(finding.code);
    findings.push_back(json);
  }
  return findings;
}

/// What is wrong with the run as a whole, in words.
Json warnings_json(const Result& result) {
  Json warnings = Json::array();
  for (const Finding& finding : result.findings) {
    const bool stands = finding.first.severity != Severity::Waived;
    if (stands && info(finding.first.rule).is_of_whole_run)
      warnings.push_back(finding.first.message);
  }
  return warnings;
}

Json mismatch_json(const std::optional<ScreenMismatch>& mismatch) {
  if (!mismatch) return {};
  Json cells = Json::array();
  for (const Position& cell : mismatch->cells) {
    cells.push_back({{"row", cell.row + 1}, {"column", cell.column + 1}});
  }
  return {{"expected", mismatch->expected}, {"actual", mismatch->actual}, {"cells", cells}};
}

Json coverage_json(const Coverage& coverage, InstructionSet instructions) {
  const Operation last =
      instructions == InstructionSet::St7032 ? Operation::Contrast : Operation::ReadData;
  Json operations = Json::object();
  for (auto i = static_cast<std::size_t>(Operation::Clear); i <= static_cast<std::size_t>(last);
       ++i) {
    operations[key_of(operation_name(static_cast<Operation>(i)))] = coverage.operations[i];
  }
  Json modes = Json::object();
  for (int i = 0; i < kModeCount; ++i) {
    const auto mode = static_cast<Mode>(i);
    modes[key_of(mode_name(mode))] = coverage.modes.count(mode) != 0;
  }
  return {{"operations", operations}, {"modes", modes}};
}

Json windows_json(const std::map<Pin, PinWindow>& windows) {
  Json json = Json::object();
  for (const auto& [pin, window] : windows) {
    json[std::string(pin == Pin::Db7 ? "db" : role_name(pin))] = {
        {"setup_ps", picoseconds(window.setup)}, {"hold_ps", picoseconds(window.hold)}};
  }
  return json;
}

Json engine_json(const std::optional<EngineUsed>& engine) {
  if (!engine) return nullptr;
  return {{"name", engine->name},
          {"reason", engine->reason},
          {"confirmed_ps", picoseconds(engine->confirmed)}};
}

Json pins_json(const Subject& subject) {
  Json json = Json::object();
  for (std::size_t i = 0; i < subject.pin_names.size(); ++i) {
    const std::string& name = subject.pin_names[i];
    if (!name.empty()) json[std::string(role_name(static_cast<Pin>(i)))] = name;
  }
  return json;
}

}  // namespace

std::string json_report(const Result& result) {
  const Corner& corner = result.setup.corner;
  std::vector<std::string> notes = result.subject.notes;
  notes.insert(notes.end(), result.notes.begin(), result.notes.end());
  const Json report = {
      {"format", kFormat},
      {"verdict", verdict_name(result.verdict)},
      {"module", corner.module.name},
      {"rom", corner.module.font->name()},
      {"screen", result.screen.text()},
      {"backlight", result.screen.backlight ? Json(*result.screen.backlight) : Json()},
      {"transfers", result.transfers},
      {"rules", rules_json(result)},
      {"violations", violations_json(result)},
      {"findings", findings_json(result)},
      {"mismatch", mismatch_json(result.mismatch)},
      {"subject", result.subject.name},
      {"corner",
       {{"bus", bus_name(corner.bus)}, {"vdd", corner.vdd}, {"fosc_hz", hertz(corner.fosc)}}},
      {"end_ps", result.end.count()},
      {"interrupted", result.subject.interrupted},
      {"chosen", result.subject.chosen},
      {"engine", engine_json(result.subject.engine)},
      {"pins", pins_json(result.subject)},
      {"warnings", warnings_json(result)},
      {"notes", notes},
      {"coverage", coverage_json(result.coverage, corner.module.instructions)},
      {"windows", windows_json(result.windows)}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace lcdsim

#include "sim/run/spec_words.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

constexpr std::array<std::string_view, 3> kKindNames = {"cold", "warm", "mid-stream"};
constexpr std::array<std::pair<std::string_view, bool StartState::*>, 4> kStartBits = {
    {{"4bit", &StartState::four_bit},
     {"between-nibbles", &StartState::between_nibbles},
     {"two-lines", &StartState::two_lines},
     {"clearing", &StartState::clearing}}};

std::string waiver_text(const Waiver& waiver) {
  const std::string from = waiver.from == Time::min() ? "" : as_flag(waiver.from);
  const std::string to = waiver.to == Time::max() ? "" : as_flag(waiver.to);
  std::string text(info(waiver.rule).id);
  if (!from.empty() || !to.empty()) text += "@" + from + ".." + to;
  return waiver.reason.empty() ? text : text + ":" + waiver.reason;
}

/// "0", "1", "0x2A".
std::string number_text(const std::vector<bool>& bits) {
  std::vector<unsigned> digits((bits.size() + 3) / 4);
  for (std::size_t bit = 0; bit < bits.size(); ++bit)
    digits[bit / 4] |= unsigned{bits[bit]} << bit % 4;
  while (!digits.empty() && digits.back() == 0) digits.pop_back();
  std::string text;
  for (const unsigned digit : digits) text.insert(text.begin(), "0123456789ABCDEF"[digit]);
  if (text.empty()) return "0";
  return text == "1" ? text : "0x" + text;
}

class WordList {
 public:
  void add_sources(const Sources& design, const RecordingSpec& recording) {
    for (const std::filesystem::path& file : design.files) add_operand(file);
    if (!recording.file.empty()) add_operand(recording.file);
    add_each("-f", design.lists);
    add_each("-I", design.include_dirs);
    add_each("-D", design.defines);
    add_each("-G", design.parameters);
    if (!design.top.empty()) add("--top", design.top);
    add_quantity("--sample-rate", recording.sample_rate);
  }

  void add_board(const BoardSpec& board) {
    for (const ClockSpec& clock : board.clocks) {
      add("--clock", (clock.port.empty() ? "" : clock.port + "=") + as_flag(clock.frequency));
    }
    for (const ResetSpec& reset : board.resets) {
      add("--reset", reset.port + (reset.active_high ? "=high" : "=low"));
    }
    for (const DriveSpec& drive : board.drives) {
      const std::string from = drive.at == Time{} ? "" : "@" + as_flag(drive.at);
      add("--drive", drive.port + "=" + number_text(drive.value) + from);
    }
    for (const PinSpec& pin : board.pins)
      add("--pin", role_name(pin.pins, pin.part) + "=" + pin.signal);
  }

  void add_stimulus(const RunSpec& spec) {
    if (!spec.mcu.empty()) add("--mcu", spec.mcu);
    add_board(spec.board);
    add_quantity("--for", spec.duration);
    if (spec.seed) add("--seed", std::to_string(*spec.seed));
    if (spec.engine != EngineChoice::Auto) add("--engine", engine_choice_name(spec.engine));
  }

  void add_lcd(const LcdSpec& lcd) {
    if (lcd.module) add("--module", *lcd.module);
    if (lcd.rom) add("--rom", *lcd.rom);
    if (lcd.bus) add("--bus", std::string(bus_name(*lcd.bus)));
    if (lcd.vdd) add("--vdd", fmt::format("{}", *lcd.vdd));
    add_quantity("--fosc", lcd.fosc);
    if (lcd.drop_when_busy) add("--on-busy", "drop");
    if (lcd.i2c_address) add("--i2c-address", fmt::format("0x{:02X}", *lcd.i2c_address));
    if (lcd.backpack) add("--backpack-pins", to_string(*lcd.backpack));
    add_delays(lcd.delays);
    if (lcd.power_on) add("--power-on", lcd.power_on->at ? as_flag(*lcd.power_on->at) : "unknown");
    if (lcd.warm) add("--warm", warm_state_names().at(static_cast<std::size_t>(*lcd.warm)));
    if (!lcd.start) return;
    add("--start", start_text(*lcd.start));
    if (lcd.start->first_values_until != StartState{}.first_values_until) {
      add("--first-values-until", as_flag(lcd.start->first_values_until));
    }
  }

  void add_criteria(const Criteria& criteria) {
    add_quantity("--edge", criteria.edge);
    if (criteria.strict) words.emplace_back("--strict");
    for (const Waiver& waiver : criteria.waivers) add("--waive", waiver_text(waiver));
    add_each("--expect", criteria.expected_rows);
    for (const ScreenPattern& screen : criteria.expected_screens) {
      add("--expect-screen", join(screen.rows, "|") + (screen.by ? "@" + as_flag(*screen.by) : ""));
    }
  }

  void add_outputs(const OutputSpec& outputs) {
    for (const auto& [output, path] : outputs.files) add(output_name(output), path);
    add_quantity("--vcd-window", outputs.wave_window);
    if (outputs.log) words.emplace_back("--log");
  }

  std::vector<std::string> words;

 private:
  void add(const char* flag, const std::string& value) { words.insert(words.end(), {flag, value}); }

  void add_operand(const std::string& file) {
    const bool looks_like_a_flag = file.size() > 1 && file.front() == '-';
    words.push_back(looks_like_a_flag ? "./" + file : file);
  }

  template <typename Value>
  void add_each(const char* flag, const std::vector<Value>& values) {
    for (const Value& value : values) add(flag, value);
  }

  template <typename Quantity>
  void add_quantity(const char* flag, std::optional<Quantity> quantity) {
    if (quantity) add(flag, as_flag(*quantity));
  }

  /// DB0's delay stands for all of DB, and each line that differs from it follows.
  void add_delays(const std::array<Time, kPinCount>& delays) {
    const Time of_db = delays.front();
    if (of_db != Time{}) add("--delay", "db=" + as_flag(of_db));
    for (std::size_t index = 0; index < delays.size(); ++index) {
      const auto pin = static_cast<Pin>(index);
      const Time so_far = (mask_of(pin) & kDbPins) != 0 ? of_db : Time{};
      if (delays[index] == so_far) continue;
      add("--delay", fmt::format("{}={}", role_name(pin), as_flag(delays[index])));
    }
  }
};

}  // namespace

std::vector<std::string> as_words(const RunSpec& spec) {
  WordList list;
  list.add_sources(spec.design, spec.recording);
  list.add_stimulus(spec);
  list.add_lcd(spec.lcd);
  list.add_criteria(spec.criteria);
  list.add_outputs(spec.outputs);
  if (spec.ignores_project_file) list.words.insert(list.words.end(), {"--project", "none"});
  return list.words;
}

std::vector<std::string> as_flags(const BoardSpec& board, const LcdSpec& lcd) {
  RunSpec spec;
  spec.board = board;
  spec.lcd = lcd;
  const std::vector<std::string> words = as_words(spec);
  std::vector<std::string> flags;
  for (std::size_t at = 0; at < words.size(); at += 2)
    flags.push_back(pasteable({words[at], words[at + 1]}));
  return flags;
}

std::vector<std::string> chosen_flags(const Discovery& found, const DiscoveryRequest& request) {
  const Wiring& wiring = found.wiring;
  LcdSpec lcd;
  if (!request.bus) lcd.bus = wiring.bus;
  if (!request.i2c_address && wiring.shares_i2c) lcd.i2c_address = wiring.i2c_address;
  const bool is_usual =
      wiring.backpack && to_string(*wiring.backpack) == info(wiring.bus).usual_pins;
  if (!request.backpack && !is_usual) lcd.backpack = wiring.backpack;
  return as_flags(found.chosen, lcd);
}

std::string start_text(const StartState& start) {
  std::vector<std::string> parts = {std::string(kKindNames[static_cast<std::size_t>(start.kind)])};
  for (const auto& [name, bit] : kStartBits) {
    if (start.kind != StartState::Kind::Cold && start.*bit) parts.emplace_back(name);
  }
  return join(parts, ",");
}

StartState parse_start(const std::string& text) {
  const std::vector<std::string> parts = split(text, ',');
  const auto* const kind = std::find(kKindNames.begin(), kKindNames.end(), parts.front());
  if (kind == kKindNames.end()) throw Error("there is no such start: " + in_quotes(text));
  StartState start;
  start.kind = static_cast<StartState::Kind>(kind - kKindNames.begin());
  for (const auto& [name, bit] : kStartBits) {
    start.*bit = std::find(parts.begin(), parts.end(), name) != parts.end();
  }
  return start;
}

}  // namespace lcdsim

#include "sim/commands/spec_flags.h"

#include <algorithm>
#include <climits>

#include "models/base/quantities.h"
#include "models/module/catalog.h"
#include "models/ports/backpack_pins.h"
#include "sim/commands/board_flags.h"
#include "sim/commands/project_file.h"
#include "sim/run/spec_words.h"

namespace lcdsim {
namespace {

using Kind = Flag::Kind;

constexpr Time kLongestDelay = std::chrono::milliseconds(1);

std::uint8_t parse_i2c_address(const std::string& text) {
  std::string digits = lowercase(text);
  if (starts_with(digits, "0x")) digits.erase(0, 2);
  if (digits.size() != 2 || digits.find_first_not_of("0123456789abcdef") != std::string::npos) {
    throw Error(in_quotes(text) + " is not an address; write its 7 bits in hex, such as 0x27");
  }
  return static_cast<std::uint8_t>(std::stoul(digits, nullptr, 16));
}

std::pair<PinMask, Time> parse_delay(const std::string& text) {
  const std::size_t equals = text.find('=');
  const std::optional<PinMask> pins = find_role(trimmed(text.substr(0, equals)));
  if (equals == std::string::npos || !pins) {
    throw Error(in_quotes(text) +
                " is not ROLE=TIME, such as e=5ns; the roles are e, e2, rs, rw, " +
                "db, db0 to db7, scl, sda and csb");
  }
  const Time delay = parse_time(text.substr(equals + 1));
  if (delay > kLongestDelay) throw Error(in_quotes(text) + " is over the limit of 1 ms");
  return {*pins, delay};
}

Time parse_duration(const std::string& text) {
  const Time duration = parse_time(text);
  if (duration <= Time::zero()) throw Error(in_quotes(text) + " is no time to run for; try 100ms");
  return duration;
}

int parse_seed(const std::string& text) { return parse_whole(text, 1, INT_MAX); }

/// A time before the run began has a minus sign.
PowerOn parse_power_on(const std::string& text) {
  if (lowercase(text) == "unknown") return {};
  return {starts_with(text, "-") ? -parse_time(text.substr(1)) : parse_time(text)};
}

EngineChoice parse_engine(const std::string& text) {
  return static_cast<EngineChoice>(parse_choice(text, engine_choice_names()));
}

WarmState parse_warm_state(const std::string& text) {
  return static_cast<WarmState>(parse_choice(text, warm_state_names()));
}

bool parse_drops_when_busy(const std::string& text) {
  return parse_choice(text, {"apply", "drop"}) == 1;
}

std::vector<std::filesystem::path> as_paths(const std::vector<std::string>& names) {
  return {names.begin(), names.end()};
}

LcdSpec lcd_from(const Arguments& arguments) {
  LcdSpec lcd;
  lcd.module = arguments.value("--module");
  lcd.rom =
      arguments.parse("--rom", [](const std::string& name) { return Font::named(name).name(); });
  lcd.bus = arguments.parse("--bus", parse_bus);
  lcd.vdd = arguments.parse("--vdd", parse_volts);
  lcd.fosc = arguments.parse("--fosc", parse_frequency);
  lcd.i2c_address = arguments.parse("--i2c-address", parse_i2c_address);
  lcd.backpack = arguments.parse("--backpack-pins", parse_backpack_pins);
  lcd.drop_when_busy = arguments.parse("--on-busy", parse_drops_when_busy).value_or(false);
  for (const auto& [pins, delay] : arguments.parse_all("--delay", parse_delay)) {
    for (std::size_t i = 0; i < lcd.delays.size(); ++i) {
      if ((pins & mask_of(static_cast<Pin>(i))) != 0) lcd.delays[i] = delay;
    }
  }
  lcd.power_on = arguments.parse("--power-on", parse_power_on);
  lcd.warm = arguments.parse("--warm", parse_warm_state);
  // These two come only from the comment in a waveform that lcdsim wrote.
  lcd.start = arguments.parse("--start", parse_start);
  const std::optional<Time> settled = arguments.parse("--first-values-until", parse_time);
  if (lcd.start && settled) lcd.start->first_values_until = *settled;
  return lcd;
}

/// Until the bus is found, only what holds for every module that may be the default is checked.
void check_module_takes(LcdSpec lcd) {
  if (!lcd.bus && !lcd.module) lcd.vdd.reset();
  setup_on(lcd.bus.value_or(first_bus_of(lcd.module)), lcd);
}

Criteria criteria_from(const Arguments& arguments) {
  return {arguments.values("--expect"),
          arguments.parse_all("--expect-screen", parse_screen_pattern),
          arguments.parse_all("--waive", parse_waiver), arguments.parse("--edge", parse_time),
          arguments.has("--strict")};
}

}  // namespace

Flags source_flags() {
  return {
      {"--top", Kind::Value, "MODULE", "The top module or entity; by default it is found"},
      {"-G", Kind::Values, "NAME=VALUE", "A parameter or generic of the top"},
      {"-D", Kind::Values, "NAME[=VALUE]", "A macro"},
      {"-I", Kind::Paths, "FOLDER", "Where included files, modules and memory files are"},
      {"-f", Kind::Paths, "LIST", "A file that lists sources, include folders and macros"},
      {"--mcu", Kind::Value, "CHIP",
       "The chip, such as atmega328p, for firmware that does not say"},
  };
}

Flags simulation_flags() {
  return {
      {"--for", Kind::Value, "TIME",
       "How long to simulate; by default until the screen has settled, or for 5 s if it never "
       "does"},
      {"--seed", Kind::Value, "N", "Start registers that nothing initialises at random values"},
      {"--engine", Kind::Value, "ENGINE",
       "fast (Verilator), reference (Icarus or GHDL's simulator), both to compare them, or by "
       "default auto",
       engine_choice_names()},
  };
}

Flags bench_flags() {
  return {
      {"--module", Kind::Value, "NAME|FILE",
       "The LCD module (default WC1602A; WH1602B on I2C and SPI)", builtin_module_names()},
      {"--rom", Kind::Value, "ROM",
       "The character ROM, such as A02 for the European one (default: the module's)",
       Font::names()},
      {"--vdd", Kind::Value, "VOLTS", "The module's supply (default: its nominal one)"},
      {"--fosc", Kind::Value, "FREQUENCY", "The module's oscillator (default: its nominal one)"},
      {"--bus", Kind::Value, "BUS", "The wiring: " + join(bus_names(), ", "), bus_names()},
      {"--i2c-address", Kind::Value, "HEX", "The strapped address; by default it is found"},
      {"--backpack-pins", Kind::Value, "P0,..,P7",
       "A backpack's wiring, such as rs,rw,e,bl,db4,db5,db6,db7; by default it is found"},
      {"--expect", Kind::Values, "TEXT", "A row of the last screen, once per row from the top"},
      {"--expect-screen", Kind::Values, "ROW|ROW[@TIME]",
       "A screen that must appear, in order and by that time; ? and * are wildcards"},
      {"--waive", Kind::Values, "RULE[@FROM..TO][:REASON]",
       "Count and show this rule, but do not fail on it", rule_ids()},
      {"--strict", Kind::Switch, "", "Fail on warnings too"},
      {"--on-busy",
       Kind::Value,
       "apply|drop",
       "What becomes of an early write (default apply)",
       {"apply", "drop"}},
      project_flag(),
  };
}

Flags board_flags() {
  return {
      {"--delay", Kind::Values, "ROLE=TIME", "A pin's delay on the board"},
      {"--edge", Kind::Value, "TIME", "E's rise and fall time on the board"},
  };
}

Flags start_flags() {
  return {
      {"--power-on", Kind::Value, "TIME",
       "When the LCD's supply came up; -200ms is that long before the design started (default 0)"},
      {"--warm", Kind::Value, "STATE",
       "The LCD kept its power through the reset: " + join(warm_state_names(), ", "),
       warm_state_names()}};
}

Flags recording_flags() {
  return {{"--sample-rate", Kind::Value, "FREQUENCY",
           "The rate at which it was sampled, where the file does not say"},
          {"--power-on",
           Kind::Value,
           "TIME|unknown",
           "When the supply came up; default 0 for a simulation, unknown for a sampled recording",
           {"0", "unknown"}}};
}

Flags output_flags() {
  return {
      {"--log", Kind::Switch, "", "List every transfer, decoded"},
      {"--json", Kind::Path, "FILE", "Write the result as JSON; for any output, - is stdout"},
      {"--junit", Kind::Path, "FILE", "Write JUnit XML, with one case a rule"},
      {"--html", Kind::Path, "FILE", "Write a report for the browser, as one file"},
      {"--vcd", Kind::Path, "FILE", "Write the waves (FST if it ends in .fst) and a GTKWave view"},
      {"--png", Kind::Path, "FILE", "Write a picture of the glass"}};
}

Flags design_trace_flags() {
  return {{"--vcd-window", Kind::Value, "TIME",
           "Keep the design's own signals only this long either side of the first finding"}};
}

OutputSpec output_files_from(const Arguments& arguments) {
  OutputSpec outputs;
  for (const Output output : kOutputsToAskFor) {
    if (const auto file = arguments.value(output_name(output))) outputs.files[output] = *file;
  }
  for (const std::string& operand : arguments.operands) {
    outputs.inputs.emplace_back(operand == "-" ? "/dev/stdin" : operand);
  }
  for (const std::string& list : arguments.values("-f")) outputs.inputs.emplace_back(list);
  if (arguments.project_file) outputs.inputs.emplace_back(*arguments.project_file);
  for (const std::string& module : arguments.values("--module")) {
    std::error_code ignored;
    if (std::filesystem::exists(module, ignored)) outputs.inputs.emplace_back(module);
  }
  return outputs;
}

RunSpec spec_from(const Arguments& arguments) {
  RunSpec spec;
  spec.board = board_from(arguments);
  spec.duration = arguments.parse("--for", parse_duration);
  spec.seed = arguments.parse("--seed", parse_seed);
  spec.engine = arguments.parse("--engine", parse_engine).value_or(EngineChoice::Auto);
  spec.lcd = lcd_from(arguments);
  spec.criteria = criteria_from(arguments);
  spec.outputs = output_files_from(arguments);
  spec.outputs.log = arguments.has("--log");
  spec.outputs.wave_window = arguments.parse("--vcd-window", parse_time);
  check_module_takes(spec.lcd);
  return spec;
}

RunSpec design_spec_from(const Arguments& arguments) {
  RunSpec spec = spec_from(arguments);
  Sources& design = spec.design;
  design.files = as_paths(arguments.operands);
  design.lists = as_paths(arguments.values("-f"));
  design.include_dirs = as_paths(arguments.values("-I"));
  design.defines = arguments.values("-D");
  design.parameters = arguments.values("-G");
  design.top = arguments.value("--top").value_or("");
  spec.mcu = arguments.value("--mcu").value_or("");
  if (design.files.empty() && design.lists.empty()) {
    throw Error(
        "name the design's files, its folder or its project file, as in: lcdsim run *.v --clock "
        "50MHz");
  }
  return spec;
}

RunSpec recording_spec_from(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    throw Error("name a recording: a VCD, FST, sigrok or CSV file, or - for standard input");
  }
  RunSpec spec = spec_from(arguments);
  spec.recording = {arguments.operands.front(), arguments.parse("--sample-rate", parse_frequency)};
  return spec;
}

Operands design_operands() {
  return {"FILE",
          "Verilog, SystemVerilog or VHDL sources, with no testbench; a folder of them; a Quartus, "
          "Vivado, ISE or Gowin project; or AVR firmware, as ELF or HEX",
          true, "files"};
}

Operands recording_operand() {
  return {"RECORDING", "A VCD, FST, sigrok or CSV file, or - for standard input", false,
          "recording"};
}

}  // namespace lcdsim

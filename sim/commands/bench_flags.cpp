#include "sim/commands/bench_flags.h"

#include <algorithm>

#include "models/base/quantities.h"
#include "models/module/catalog.h"
#include "models/ports/backpack_pins.h"
#include "sim/commands/board_flags.h"
#include "sim/commands/project_file.h"

namespace lcdsim {
namespace {

using Kind = Flag::Kind;

constexpr Time kLongestDelay = std::chrono::milliseconds(1);

std::vector<std::string> warm_states() { return {"8bit", "4bit", "nibble", "busy"}; }

/// A parser of one of `choices`, in any letter case.
auto one_of(const std::vector<std::string>& choices) {
  return [choices](const std::string& text) {
    std::string choice = lowercase(text);
    if (std::find(choices.begin(), choices.end(), choice) != choices.end()) return choice;
    throw Error(in_quotes(text) + " is not one of " + join(choices, ", "));
  };
}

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

StartState warm_start(const std::string& state, Bus bus) {
  StartState start;
  start.kind = StartState::Kind::Warm;
  start.power_on.reset();
  start.four_bit = state == "4bit" || state == "nibble";
  start.between_nibbles = state == "nibble";
  start.clearing = state == "busy";
  if (start.four_bit && !has_enable(bus)) {
    throw Error("--warm: a serial bus has no 4-bit mode; choose 8bit or busy");
  }
  return start;
}

LcdOptions options_from(const Arguments& arguments, std::optional<Bus> bus) {
  LcdOptions options;
  options.bus = bus.value_or(options.bus);
  if (!has_enable(options.bus)) options.module = "WH1602B";
  options.module = arguments.value("--module").value_or(options.module);
  options.vdd = arguments.parse("--vdd", parse_volts);
  options.fosc = arguments.parse("--fosc", parse_frequency);
  options.i2c_address = arguments.parse("--i2c-address", parse_i2c_address);
  return options;
}

}  // namespace

Flags bench_flags() {
  return {
      {"--module", Kind::Value, "NAME|FILE",
       "The LCD module (default WC1602A; WH1602B on I2C and SPI)", builtin_module_names()},
      {"--vdd", Kind::Value, "VOLTS", "The module's supply (default 5)"},
      {"--fosc", Kind::Value, "FREQUENCY", "The module's oscillator (default: its nominal one)"},
      {"--bus", Kind::Value, "BUS", "The wiring: " + join(bus_names(), ", "), bus_names()},
      {"--i2c-address", Kind::Value, "HEX",
       "The strapped address (default: the first one tried that the straps allow)"},
      {"--backpack-pins", Kind::Value, "P0,..,P7",
       "The PCF8574's wiring (default rs,rw,e,bl,db4,db5,db6,db7)"},
      {"--expect", Kind::Values, "TEXT", "A row of the last screen, once per row from the top"},
      {"--expect-screen", Kind::Values, "ROW|ROW[@TIME]",
       "A screen that must appear, in order and by that time; ? and * are wildcards"},
      {"--waive", Kind::Values, "RULE[@FROM..TO][:REASON]",
       "Count and show this rule, but do not fail on it", rule_ids()},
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

Flags warm_flags() {
  return {{"--warm", Kind::Value, "STATE",
           "The LCD kept its power through the reset: " + join(warm_states(), ", "),
           warm_states()}};
}

Module module_from(const Arguments& arguments, std::optional<Bus> bus) {
  return load_module(options_from(arguments, bus).module);
}

std::optional<Bus> bus_from(const Arguments& arguments) {
  return arguments.parse("--bus", parse_bus);
}

LcdSetup setup_from(const Arguments& arguments, Bus bus) {
  LcdSetup setup = make_setup(options_from(arguments, bus));
  setup.drop_when_busy = arguments.parse("--on-busy", one_of({"apply", "drop"})) == "drop";
  setup.backpack = arguments.parse("--backpack-pins", parse_backpack_pins).value_or(setup.backpack);
  for (const auto& [pins, delay] : arguments.parse_all("--delay", parse_delay)) {
    for (std::size_t i = 0; i < setup.delays.size(); ++i) {
      if ((pins & mask_of(static_cast<Pin>(i))) != 0) setup.delays[i] = delay;
    }
  }
  if (const auto state = arguments.parse("--warm", one_of(warm_states()))) {
    setup.start = warm_start(*state, bus);
  }
  return setup;
}

Criteria criteria_from(const Arguments& arguments) {
  return {arguments.values("--expect"),
          arguments.parse_all("--expect-screen", parse_screen_pattern),
          arguments.parse_all("--waive", parse_waiver), arguments.parse("--edge", parse_time)};
}

DiscoveryRequest discovery_request_from(const Arguments& arguments) {
  DiscoveryRequest request{board_from(arguments), bus_from(arguments)};
  if (arguments.has("--module")) request.module = module_from(arguments);
  request.backpack = arguments.parse("--backpack-pins", parse_backpack_pins);
  return request;
}

void validate_bench_flags(const Arguments& arguments) {
  criteria_from(arguments);
  Arguments probe = arguments;
  // Until the bus is found, only what holds for every module that may be the default is checked.
  const std::optional<Bus> bus = bus_from(arguments);
  if (!bus && !arguments.has("--module")) {
    arguments.parse("--vdd", parse_volts);
    probe.flags.erase("--vdd");
  }
  setup_from(probe, bus.value_or(Bus::Parallel8));
}

}  // namespace lcdsim

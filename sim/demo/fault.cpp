#include "sim/demo/fault.h"

#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/pin_names.h"
#include "models/base/text.h"
#include "rtl/lcd_master_regs.h"
#include "sim/demo/sabotage.h"

namespace lcdsim {
namespace {

constexpr unsigned kDisplayOn = 0x0C;
constexpr unsigned kDisplayOff = 0x08;
constexpr unsigned kSetAddress = 0x80;
constexpr int kLineLength = 40;

/// Why the master cannot be made to break the rule, if it cannot.
std::optional<std::string> out_of_reach(Rule rule) {
  switch (rule) {
    case Rule::EEdge: return "RTL has no edge rate; give the board's instead, as in --edge 30ns";
    case Rule::ReadData: return "only the module in a recording can break it; see lcdsim check";
    case Rule::Incomplete: return "only a recording can break it; see lcdsim check";
    case Rule::Rating: return "it is about the board; give a supply out of range, as in --vdd 4.5";
    case Rule::UnusedWaiver: return "it is about the flags; give a waiver, as in --waive busy";
    case Rule::Garbled:
    case Rule::Stuck:
    case Rule::ResetFlow:
    case Rule::Glitch: break;
    default:
      if (!info(rule).is_of_whole_run) return std::nullopt;
  }
  return fmt::format("no setting of the master makes this mistake; lcdsim explain {} shows it",
                     info(rule).id);
}

/// The master speaks to one backpack: the first on I2C.
Bus masters_backpack() {
  const auto fits = [](const BusInfo& row) { return has_backpack(row.bus) && is_i2c(row.bus); };
  return std::find_if(kBuses.begin(), kBuses.end(), fits)->bus;
}

void require_rule(const Sabotage& s, bool polls) {
  if (const auto why = out_of_reach(s.rule)) s.refuse(*why);
  if (!applies(s.rule, s.corner)) {
    const Bus bus = bus_to_break(s.rule, s.corner.module);
    s.refuse(fmt::format("{} has no such rule on the {} bus; {}", s.corner.module.name,
                         bus_name(s.corner.bus),
                         bus != s.corner.bus && s.corner.module.has_bus(bus)
                             ? fmt::format("give --bus {}", bus_name(bus))
                             : "leave out --module"));
  }
  if (needs_polling(s.rule, s.corner.bus) && !polls) {
    s.refuse("with timed waits the master never comes near that limit; give --wait poll");
  }
}

/// Half the wait that a character needs. A serial byte is slower than that, so there it is a
/// clear's.
void hurry(Sabotage& s) {
  const bool parallel = s.corner.interface() == nullptr;
  const Time needed = s.corner.limits.time(parallel ? Timing::Data : Timing::Clear);
  s.board.master.at(parallel ? "DataNs" : "ClearNs") =
      static_cast<std::uint32_t>(needed / std::chrono::nanoseconds(2));
  s.board.master.at("TimeoutNs") = 0;  // A master that polls gives up too soon instead.
  s.request(kDisplayOn);
}

void read_after_write(Sabotage& s) {
  if (!has_enable(s.corner.bus)) s.refuse("this bus cannot be read; give --bus 8bit");
  s.request(LCD_MASTER_REQUEST_READ | LCD_MASTER_REQUEST_DATA);
}

/// Waits as long after a clear as the chosen oscillator needs, and no longer.
void trust_the_oscillator(Sabotage& s) {
  if (s.board.master.at("Poll") != 0)
    s.refuse("a master that polls suits any oscillator; give --wait timed");
  if (!s.corner.slowest[Timing::Clear])
    s.refuse("the oscillator is at its slowest already; leave out --fosc");
  s.set_clocks("ClearNs", s.clocks_in(s.corner.limits.time(Timing::Clear)));
}

/// Writes a character to the first address that no row shows.
void write_beyond_the_glass(Sabotage& s) {
  const Module& module = s.corner.module;
  for (int address = 0; address < kLineLength; ++address) {
    const auto shows_it = [&](const Row& row) {
      return row.address <= address &&
             address < row.address + module.columns / (module.right_half ? 2 : 1);
    };
    if (std::any_of(module.rows.begin(), module.rows.end(), shows_it)) continue;
    s.request(kSetAddress | static_cast<unsigned>(address));
    return s.request(LCD_MASTER_REQUEST_DATA | '?');
  }
  s.refuse(fmt::format("{} shows every address; leave out --module", module.name));
}

bool is_character(std::uint16_t request) { return (request & LCD_MASTER_REQUEST_DATA) != 0; }

}  // namespace

std::vector<std::string> breakable_rules() {
  std::vector<std::string> ids;
  for (const RuleInfo& rule : all_rules()) {
    if (!out_of_reach(rule.rule)) ids.emplace_back(rule.id);
  }
  return ids;
}

Bus bus_to_break(Rule rule, const std::optional<Module>& module) {
  switch (info(rule).scope) {
    case Scope::Spi: return Bus::Spi;
    case Scope::I2c:
    case Scope::Serial: return !module || module->has_bus(Bus::I2c) ? Bus::I2c : masters_backpack();
    default: break;
  }
  const bool needs_nibbles =
      rule == Rule::Nibble || rule == Rule::BusWidth || rule == Rule::ECycle || rule == Rule::ELow;
  return needs_nibbles ? Bus::Parallel4 : Bus::Parallel8;
}

bool needs_polling(Rule rule, Bus bus) {
  return rule == Rule::BusyGuard ||
         (bus == Bus::Parallel8 && (rule == Rule::ECycle || rule == Rule::ELow));
}

void drop_margins(MasterParameters& master, const Limits& limits) {
  for (int index = 0; index < kTimingCount; ++index) {
    // A parameter has the name of its limit: "e-high" is EHighNs.
    const auto timing = static_cast<Timing>(index);
    std::string name;
    for (std::string word : split(timing_name(timing), '-')) {
      word.front() = static_cast<char>(std::toupper(word.front()));
      name += word;
    }
    const auto parameter = master.find(name + "Ns");
    const bool is_a_wait = timing == Timing::Clear || timing == Timing::Data;
    if (parameter == master.end() || !limits[timing] || is_a_wait) continue;
    const auto ns = std::chrono::ceil<std::chrono::nanoseconds>(limits.time(timing));
    parameter->second = static_cast<std::uint32_t>(std::min(ns.count(), kLongestNs));
  }
}

void build_in_fault(DemoBoard& board, Rule rule, const Corner& corner, Frequency clock) {
  Sabotage s(board, rule, corner, clock);
  require_rule(s, board.master.at("Poll") != 0);
  Requests& requests = board.requests;
  if (std::none_of(requests.begin(), requests.end(), is_character)) {
    s.refuse("the mistake needs a character to show in; give --text that is not empty");
  }
  std::uint16_t& last_character = *std::find_if(requests.rbegin(), requests.rend(), is_character);
  switch (rule) {
    case Rule::Busy: return hurry(s);
    case Rule::StaleRead: return read_after_write(s);
    case Rule::Address:
      return s.request(board.master.at("TwoLines") != 0 ? kSetAddress | 0x30 : kSetAddress | 0x60);
    case Rule::Expect: last_character ^= 0x41; return;
    case Rule::PowerOn: return s.set_clocks("PowerOnNs", s.under_limit() / 2);
    case Rule::Blank:
      requests.insert(requests.begin(), LCD_MASTER_REQUEST_BOTH | kDisplayOff);
      return;
    case Rule::CustomCharacter:  // A println's line feed.
      last_character =
          static_cast<std::uint16_t>((last_character & ~LCD_MASTER_REQUEST_BYTE) | '\n');
      return;
    case Rule::OffGlass: return write_beyond_the_glass(s);
    case Rule::SlowOscillator: return trust_the_oscillator(s);
    default: break;
  }
  if (is_i2c(corner.bus)) return break_i2c(s);
  return corner.bus == Bus::Spi ? break_spi(s) : break_parallel(s);
}

void confirm_fault(Rule rule, const Result& result) {
  const RuleStats* stats = result.stats(rule);
  if (result.subject.interrupted || (stats != nullptr && stats->failed > 0)) return;
  throw Error(fmt::format(
      "--fault {0}: built for this clock, bus and corner, the master is too slow to "
      "break the rule; "
      "give a faster --clock or a slower --fosc, or run lcdsim demo --fault {0} with no other flag",
      info(rule).id));
}

}  // namespace lcdsim

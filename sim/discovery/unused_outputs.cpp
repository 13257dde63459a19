#include "sim/discovery/unused_outputs.h"

#include "models/base/text.h"
#include "sim/discovery/names/name_words.h"
#include "sim/discovery/names/pin_name.h"
#include "sim/discovery/thresholds.h"
#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

using Kind = SideOutput::Kind;

bool share_scope(Wire one, Wire other, const Signals& signals) {
  return scope_of(signals[one.signal]) == scope_of(signals[other.signal]);
}

/// `lcd2_e` or `lcd_e_b` beside `lcd_e`; for a design also any `disp_e` that has a `disp_rs`.
bool is_other_enable(const Signal& signal, const PinName& used, const Signals& signals) {
  const std::optional<PinName> name = read_pin_name(signal);
  if (!name || name->role != Pin::E || name->ambiguous) return false;
  const bool same_style = name->says_lcd == used.says_lcd;
  if (same_style && name->family == used.family) return name->number != used.number;
  const bool labelled = number_in(name->family) || name->family.empty() ||
                        is_one_of(name->family, "a b left right top bottom upper lower main aux");
  if (name->says_lcd && labelled) return true;
  return signal.direction == Direction::Output && any_of(signals, [&](const Signal& other) {
           const std::optional<PinName> rs = read_pin_name(other);
           return rs && rs->role == Pin::Rs && rs->family == name->family &&
                  rs->says_lcd == name->says_lcd;
         });
}

std::optional<Kind> kind_of(const Signal& signal, const PinName& used_e, const Signals& signals) {
  if (is_other_enable(signal, used_e, signals)) return Kind::Enable;
  Words words = words_of(leaf_of(signal));
  if (!has_one_of(words, kLcdWords)) return std::nullopt;
  erase_where(words, [](const std::string& word) {
    return is_one_of(word, kLcdWords) || is_one_of(word, "o out pin");
  });
  if (is_one_of(join(words, ""), "on pon pwr power poweron pwron pwren")) return Kind::Power;
  if (is_one_of(join(words, ""), "rd rden")) return Kind::Read;
  return std::nullopt;
}

}  // namespace

bool SideOutput::is_settled(const Traces& traces) const {
  if (kind == Kind::Enable) return traces[line].edges.size() > kEdgesOfStart;
  return kind == Kind::Power && traces[line].has_been(Logic::High);
}

std::vector<SideOutput> side_outputs(const Signals& signals, const Lines& enables) {
  std::vector<SideOutput> outputs;
  for (std::size_t index = 0; index < signals.size(); ++index) {
    const Signal& signal = signals[index];
    if (signal.width != 1 || signal.direction == Direction::Input) continue;
    const auto is_beside = [&](const Line& one) {
      return share_scope({index, 0}, one.main(), signals);
    };
    const Line* e = find_where(enables, is_beside);
    if (e == nullptr || signals[e->main().signal].net == signal.net) continue;
    const PinName e_name = read_pin_name(signals[e->main().signal]).value_or(PinName{});
    if (auto kind = kind_of(signal, e_name, signals)) outputs.push_back({*kind, {Wire{index, 0}}});
  }
  return outputs;
}

std::vector<RuleCheck> check_unused(const std::vector<SideOutput>& outputs, const Wiring& wiring,
                                    PinMask unwired, const Traces& traces, const Signals& signals) {
  std::vector<RuleCheck> faults;
  const auto lacks = [&](Pin pin) { return ((wiring.wired() | unwired) & mask_of(pin)) == 0; };
  for (const auto& [kind, line] : outputs) {
    const bool is_beside_e =
        wiring[Pin::E].wired() && share_scope(line.main(), wiring[Pin::E].main(), signals);
    if (!is_beside_e || contains(wiring.wires(), line.main())) continue;
    const Trace& trace = traces[line];
    const Trace& e = traces[wiring[Pin::E]];
    const std::string name = printable(wire_name(line.main(), signals));
    const auto is_high_at = [&](Time fall) { return trace.before(fall).level == Logic::High; };
    // A copy of E for a logic analyser is no second display.
    const bool strobes = trace.falls().size() >= kLeastStrobes && trace.edges != e.edges;
    if (kind == Kind::Power && e.moved() && !trace.has_been(Logic::High)) {
      faults.push_back({kUnusedOutputRule, name + " is not high while the LCD is written",
                        "drive " + name + " high; on boards such as the DE2 it powers the module"});
    } else if (kind == Kind::Read && lacks(Pin::Rw) && any_of(e.falls(), is_high_at)) {
      faults.push_back({kUnusedOutputRule,
                        name + " is high as E falls, but R/W is taken as tied low",
                        "if it goes to R/W, give --pin rw=" + name + "; if not, --pin rw=none"});
    } else if (kind == Kind::Enable && lacks(Pin::E2) && strobes) {
      faults.push_back({kUnusedOutputRule,
                        name + " strobes like a second display, and is not checked",
                        "run again with --pin e=" + name + ", and give both runs --pin e2=none"});
    }
  }
  return faults;
}

}  // namespace lcdsim::discovery

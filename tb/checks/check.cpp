#include "tb/checks/check.h"

#include <fmt/core.h>

namespace lcdsim {

bool Check::fail_if_unknown(const Pins& pins, Site site) const {
  const bool is_x = (pins.at(Logic::X) & site.pins) != 0;
  site.pins &= pins.at(is_x ? Logic::X : Logic::Z);
  if (site.pins == 0) return false;
  ledger().fail(Rule::Unknown, site.because(is_x ? Cause::Plain : Cause::Floating),
                fmt::format(fmt::runtime(info(Rule::Unknown).broken), datasheet_name(site.pins),
                            is_x ? "unknown (X)" : "not driven (Z)"));
  return true;
}

void Hold::open(Ledger& ledger, const Site& edge) {
  close(ledger);
  edge_ = edge;
}

std::optional<Time> Hold::change(Ledger& ledger, Site changed) {
  if (!edge_ || (changed.pins &= edge_->pins) == 0) return std::nullopt;
  const Time from = edge_->time;
  changed.anchor = from;
  edge_.reset();
  ledger.measure(rule_, from, changed);
  return changed.time - from;
}

void Hold::close(Ledger& ledger) {
  if (edge_) ledger.pass(rule_, *edge_);
  edge_.reset();
}

}  // namespace lcdsim

#include "tb/judge.h"

#include <algorithm>

#include <fmt/core.h>

#include "tb/checks/byte_order.h"
#include "tb/checks/expectations.h"
#include "tb/checks/i2c_timing.h"
#include "tb/checks/pin_levels.h"
#include "tb/checks/read_cycle.h"
#include "tb/checks/spi_timing.h"
#include "tb/checks/strobe_timing.h"
#include "tb/checks/traffic.h"
#include "tb/screen_notes.h"

namespace lcdsim {
namespace {

Verdict verdict_of(const Result& result) {
  const auto any = [&](Severity severity) {
    return std::any_of(result.findings.begin(), result.findings.end(),
                       [&](const Finding& finding) { return finding.first.severity == severity; });
  };
  if (any(Severity::Error)) return Verdict::Fail;
  return any(Severity::Undecided) || result.subject.interrupted ? Verdict::Undecided
                                                                : Verdict::Pass;
}

}  // namespace

/// Hands each event to the findings first, so that a check finds its context already there.
class Judge::Checks : public LcdListener {
 public:
  Checks(Lcd& module, const Criteria& criteria)
      : lcd(&module),
        findings(module.setup().corner.bus),
        ledger(module.setup(), criteria.waivers, findings),
        traffic(module, ledger),
        expectations(module, ledger, criteria),
        edge_(criteria.edge) {
    watch_bus();
  }

  void on_pins(Time time, const Pins& pins) override {
    findings.on_pins(time, pins);
    for (const auto& check : bus) check->on_pins(time, pins);
  }

  void on_gap() override { watch_bus(); }

  void on_drive(Time time, const Drive& drive) override { findings.on_drive(time, drive); }

  void on_serial(const SerialEvent& event) override {
    for (const auto& check : bus) check->on_serial(event);
  }

  void on_transfer(const Transfer& transfer) override {
    findings.on_transfer(transfer);
    for (const auto& check : bus) check->on_transfer(transfer);
    traffic.on_transfer(transfer);
    expectations.on_transfer(transfer);
  }

  Lcd* lcd;
  Findings findings;
  Ledger ledger;
  Traffic traffic;
  Expectations expectations;
  std::vector<std::unique_ptr<Check>> bus;

 private:
  template <typename Kind, typename... More>
  void add(More... more) {
    bus.push_back(std::make_unique<Kind>(*lcd, ledger, more...));
  }

  /// Starts the checks that remember edges afresh.
  void watch_bus() {
    const Corner& corner = lcd->setup().corner;
    bus.clear();
    if (is_i2c(corner.bus)) add<I2cTiming>();
    if (corner.bus == Bus::Spi) add<SpiTiming>();
    for (int index = 0; index < corner.module.controllers(); ++index) {
      add<ByteOrder>(index);
      if (!has_enable(corner.bus)) continue;
      add<StrobeTiming>(index, edge_);
      add<PinLevels>(index);
      add<ReadCycle>(index);
    }
  }

  std::optional<Time> edge_;
};

Judge::Judge(Lcd& lcd, const Criteria& criteria)
    : checks_(std::make_unique<Checks>(lcd, criteria)) {
  lcd.attach(*checks_);
}

Judge::~Judge() = default;

void Judge::on_violation(std::function<void(const Violation&)> handler) {
  checks_->ledger.on_violation(std::move(handler));
}

std::uint64_t Judge::transfers() const { return checks_->traffic.transfers(); }

bool Judge::expectations_met() const { return checks_->expectations.met(); }

Result Judge::finish(Time end, Subject subject) {
  Lcd& lcd = *checks_->lcd;
  lcd.finish(end);

  Result result;
  result.subject = std::move(subject);
  result.setup = lcd.setup();
  result.end = end;
  result.screen = lcd.screen();
  for (const auto& check : checks_->bus) check->finish(result);
  checks_->traffic.finish(result);
  checks_->expectations.finish(result);
  checks_->ledger.report(result);
  result.findings = checks_->findings.collect();
  result.verdict = verdict_of(result);

  for (std::string& note : screen_notes(lcd, result)) result.notes.push_back(std::move(note));
  result.warnings = result.setup.corner.warnings;
  for (const Waiver& waiver : result.waivers) {
    if (waiver.used != 0) continue;
    result.warnings.push_back(fmt::format(
        "the waiver of {} is unused: nothing broke that rule{}", info(waiver.rule).id,
        waiver.from == Time::min() && waiver.to == Time::max() ? "" : " in its window"));
  }
  return result;
}

}  // namespace lcdsim

#include "tb/judge.h"

#include <algorithm>

#include "tb/checks/backlight.h"
#include "tb/checks/byte_order.h"
#include "tb/checks/circumstances.h"
#include "tb/checks/expectations.h"
#include "tb/checks/i2c_timing.h"
#include "tb/checks/pin_levels.h"
#include "tb/checks/read_cycle.h"
#include "tb/checks/reset_flow.h"
#include "tb/checks/spi_timing.h"
#include "tb/checks/strobe_timing.h"
#include "tb/checks/traffic.h"
#include "tb/checks/visibility.h"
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
        ledger(module.setup(), criteria, findings),
        hang(module, ledger),
        traffic(module, ledger, hang),
        visibility(module, ledger, criteria),
        expectations(module, ledger, criteria),
        backlight(module, ledger),
        edge_(criteria.edge) {
    watch_bus();
  }

  void on_pins(Time time, const Pins& pins) override {
    findings.on_pins(time, pins);
    for (const auto& check : bus) check->on_pins(time, pins);
    hang.on_pins(time, pins);
    traffic.on_pins(time, pins);
  }

  void on_gap() override {
    for (const auto& check : bus) check->on_gap();
    visibility.on_gap();
    watch_bus();
  }

  void on_drive(Time time, const Drive& drive) override { findings.on_drive(time, drive); }

  void on_backlight(Time time) override { backlight.on_backlight(time); }

  void on_serial(const SerialEvent& event) override {
    for (const auto& check : bus) check->on_serial(event);
  }

  void on_transfer(const Transfer& transfer) override {
    findings.on_transfer(transfer);
    for (const auto& check : bus) check->on_transfer(transfer);
    for (Check* check : of_whole_run()) check->on_transfer(transfer);
  }

  /// The checks that last through a gap. Each may ask the ledger what those before it have found.
  std::array<Check*, 5> of_whole_run() {
    return {&traffic, &hang, &visibility, &expectations, &backlight};
  }

  Lcd* lcd;
  Findings findings;
  Ledger ledger;
  Hang hang;
  Traffic traffic;
  Visibility visibility;
  Expectations expectations;
  Backlight backlight;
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
    if (is_spi(corner.bus)) add<SpiTiming>();
    for (int index = 0; index < corner.module.controllers(); ++index) {
      add<ByteOrder>(index);
      if (!has_enable(corner.bus)) continue;
      add<ResetFlow>(index);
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

bool Judge::has_shown_text() const { return checks_->visibility.has_shown_text(); }

bool Judge::polls_for_ever() const { return checks_->hang.polls_for_ever(); }

Result Judge::finish(Time end, Subject subject) {
  Lcd& lcd = *checks_->lcd;
  lcd.finish(end);

  Result result;
  result.subject = std::move(subject);
  result.setup = lcd.setup();
  result.end = end;
  result.screen = lcd.screen();
  for (const auto& check : checks_->bus) check->finish(result);
  const Expectations& expectations = checks_->expectations;
  if (expectations.are_given() && expectations.met()) checks_->visibility.take_as_meant();
  for (Check* check : checks_->of_whole_run()) check->finish(result);
  judge_circumstances(result, checks_->ledger);
  checks_->ledger.report(result);
  result.findings = checks_->findings.collect();
  result.verdict = verdict_of(result);

  for (std::string& note : screen_notes(lcd, result)) result.notes.push_back(std::move(note));
  return result;
}

}  // namespace lcdsim

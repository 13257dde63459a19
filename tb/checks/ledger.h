// The one place where checks are judged, counted and waived.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "tb/checks/findings.h"
#include "tb/checks/sampling.h"
#include "tb/checks/site.h"
#include "tb/criteria.h"

namespace lcdsim {

class Ledger {
 public:
  Ledger(const LcdSetup& setup, const Criteria& criteria, Findings& findings);

  /// Holds the interval from `from` to the site against the rule's limit, if the module has one.
  /// Where the interval began before the run did, there is no `from` and the limit is met.
  Outcome measure(Rule rule, std::optional<Time> from, const Site& site);
  /// The same with a limit and words of the caller's; `broken` is as in RuleInfo.
  Outcome measure(Rule rule, Time from, const Site& site, const Limit& limit,
                  std::string_view broken);

  void pass(Rule rule, const Site& site);
  /// `detail` is as in Violation.
  void fail(Rule rule, const Site& site, std::string message, std::string detail = {});
  void leave_undecided(Rule rule, const Site& site, std::string message);

  /// Whether a violation that fails the run has been entered: of this rule, of any, or of which.
  bool has_error(Rule rule) const;
  bool has_errors() const;
  std::optional<Rule> first_with_error(const std::vector<Rule>& rules) const;
  const std::vector<Waiver>& waivers() const { return waivers_; }

  /// Keeps the least setup or hold that a pin has had.
  void note_window(Pin pin, std::optional<Time> PinWindow::*side, Time interval);

  void on_violation(std::function<void(const Violation&)> handler);
  /// Fills in the rules, violations, waivers and windows.
  void report(Result& result) const;

 private:
  static constexpr int kKeptViolations = 5;

  struct Account {
    RuleStats stats;
    Site last_site;
    std::optional<Time> last_from;
    std::array<int, 4> kept{};  ///< By severity.
  };

  Account& account(Rule rule) { return accounts_[static_cast<std::size_t>(rule)]; }
  bool count(Rule rule, const Site& site, std::optional<Time> from = {});
  Finding& record(Violation violation, const Site& site, Outcome outcome);
  std::string demand(Rule rule, const Limit& limit) const;

  const LcdSetup* setup_;
  std::vector<Waiver> waivers_;
  bool strict_;
  Findings* findings_;
  std::array<Account, kRuleCount> accounts_;
  std::vector<Violation> violations_;
  std::map<Pin, PinWindow> windows_;
  std::vector<std::function<void(const Violation&)>> handlers_;
};

}  // namespace lcdsim

// Gathers violations into one finding a cause, each with the wires and bytes around its first.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "tb/checks/site.h"

namespace lcdsim {

class Findings : public LcdListener {
 public:
  explicit Findings(Bus bus) : bus_(bus) {}

  /// Returns the finding that the violation joined.
  Finding& add(const Violation& violation, const Site& site, const std::string& waiver_reason);

  /// The findings, with consequences folded into their causes.
  std::vector<Finding> collect() const;

  void on_pins(Time time, const Pins& pins) override;
  void on_drive(Time time, const Drive& drive) override;
  void on_transfer(const Transfer& transfer) override;

 private:
  static constexpr std::size_t kChangesBefore = 64;
  static constexpr std::size_t kChangesAfter = 12;

  struct Group {
    Finding finding;
    std::optional<Rule> follows;
    RuleSet explains;
    std::optional<Time> awaited;  ///< The anchor of a byte that is not complete yet.
    std::size_t changes_wanted = kChangesAfter;
  };

  /// A byte to one controller, and the last before it that was no status read.
  struct Context {
    std::optional<Transfer> transfer, previous;
  };
  /// The latest first. A check may hold a violation back for two bytes.
  using History = std::array<Context, 3>;

  Group& start(const Violation& violation, const Site& site);
  void record(Time time);

  Bus bus_;
  std::vector<Group> groups_;
  Pins master_;
  Drive drive_;
  std::array<PinChange, kChangesBefore> ring_{};
  std::size_t changes_ = 0;
  std::array<History, 2> history_;
};

}  // namespace lcdsim

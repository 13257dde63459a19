// The judge for a SystemC bench.
#pragma once

#include <memory>

#include <lcdsim/report.h>
#include <lcdsim/sc_lcd.h>

namespace lcdsim {

/// Checks all that happens at an ScLcd, and tells of it through sc_report.
///
/// The message type is "lcdsim/" and the rule's id, such as "lcdsim/e-high". The first violation of
/// each rule is reported as the run goes, as SC_ERROR, SC_WARNING or, if waived, SC_INFO. Errors
/// are displayed and logged; sc_report_handler::set_actions() after construction can make them
/// stop.
class ScMonitor : public sc_core::sc_module {
 public:
  /// Throws Error for an option that cannot be used.
  ScMonitor(const sc_core::sc_module_name& name, ScLcd& lcd, const CheckOptions& checks = {});
  ~ScMonitor() override;

  /// Ends the checking, after the last sc_start(); sc_stop() does so too. Only now can `expect`
  /// and `no-traffic` be reported. A later call gives the same report.
  const Report& finish();

 private:
  SC_HAS_PROCESS(ScMonitor);

  void tell();
  void end_of_simulation() override;

  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace lcdsim

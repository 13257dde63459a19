// Holds all that happens at a module against every rule, in constant memory.
#pragma once

#include <functional>
#include <memory>

#include "models/lcd.h"
#include "tb/criteria.h"
#include "tb/result.h"

namespace lcdsim {

class Judge {
 public:
  /// Attaches itself to `lcd`. Throws Error if the criteria cannot fit the module.
  Judge(Lcd& lcd, const Criteria& criteria);
  ~Judge();

  /// Calls `handler` for every violation as it is found, undecided ones too. One that needs a whole
  /// byte, such as `busy` or an I2C limit in an address, is found a little after its time.
  void on_violation(std::function<void(const Violation&)> handler);

  /// Whole bytes so far.
  std::uint64_t transfers() const;
  /// Whether the screens in the criteria have all appeared, the last screen included.
  bool expectations_met() const;

  /// Whether any character has been visible yet. If none has, the run fails `blank`.
  bool has_shown_text() const;
  /// Whether the master has read a low busy flag for so long that the run would fail `stuck`.
  bool polls_for_ever() const;

  /// Ends the run at `end`, for the module too.
  Result finish(Time end, Subject subject = {});

 private:
  class Checks;
  std::unique_ptr<Checks> checks_;
};

}  // namespace lcdsim

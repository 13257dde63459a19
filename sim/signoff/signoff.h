// The outcome of a sign-off. Each of its reports is made from it.
#pragma once

#include <string>
#include <vector>

#include "sim/signoff/row.h"
#include "sim/signoff/skew.h"

namespace lcdsim {

/// What the runs exercised of one kind of thing, and what none of them did.
struct Exercised {
  std::string kind;  ///< "instructions", "modes" or "rules".
  std::vector<std::string> used;
  std::vector<std::string> never;
};

struct Signoff {
  RunSummary nominal;
  std::string scope;  ///< The module or "all modules", and the shard.
  std::vector<SignoffRow> rows;
  std::vector<Skew> skews;
  bool interrupted = false;

  /// A row that could not run fails it, and an interrupt leaves it undecided.
  Verdict verdict() const;
  std::vector<Exercised> coverage() const;
  /// The modules whose corners here all passed, and the others; nothing if there is only one.
  std::vector<std::pair<std::string, bool>> drivable() const;
};

}  // namespace lcdsim

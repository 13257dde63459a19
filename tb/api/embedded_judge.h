// A Judge in a user's own bench: public options go in, and a public Report comes out.
#pragma once

#include <optional>

#include <lcdsim/report.h>

#include "tb/judge.h"

namespace lcdsim {

class EmbeddedJudge {
 public:
  EmbeddedJudge(Lcd& lcd, const CheckOptions& checks);

  Judge& judge() { return judge_; }
  bool is_finished() const { return report_.has_value(); }
  const Report& finish(Time end, const std::string& name);

 private:
  Judge judge_;
  std::optional<Report> report_;
};

}  // namespace lcdsim

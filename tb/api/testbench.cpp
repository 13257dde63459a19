// The public Testbench: a module and its judge.
#include <lcdsim/error.h>
#include <lcdsim/testbench.h>

#include "tb/api/embedded_judge.h"

namespace lcdsim {

struct Testbench::Parts {
  Parts(const LcdOptions& options, const CheckOptions& checks)
      : lcd(make_setup(options)), judge(lcd, checks) {}

  Lcd lcd;
  EmbeddedJudge judge;
};

Testbench::Testbench(const LcdOptions& lcd, const CheckOptions& checks)
    : parts_(std::make_unique<Parts>(lcd, checks)) {}

Testbench::~Testbench() = default;

void Testbench::set_pins(Time time, const Pins& pins) {
  if (parts_->judge.is_finished())
    throw Error("pins were set after finish(), and would go unchecked");
  parts_->lcd.set_pins(time, pins);
}

Drive Testbench::drive(Time time) {
  parts_->lcd.advance(time);
  return parts_->lcd.drive();
}

std::optional<Time> Testbench::next_drive_change() const { return parts_->lcd.next_drive_change(); }

std::vector<std::string> Testbench::screen(Time time) {
  parts_->lcd.advance(time);
  return parts_->lcd.screen().text();
}

const Report& Testbench::finish(Time end) { return parts_->judge.finish(end, "the bench"); }

}  // namespace lcdsim

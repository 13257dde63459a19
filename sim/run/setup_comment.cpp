#include "sim/run/setup_comment.h"

#include "models/base/text.h"
#include "models/module/catalog.h"
#include "sim/run/spec_words.h"

namespace lcdsim {

std::string setup_comment(const LcdSetup& setup) {
  const Corner& corner = setup.corner;
  // The board's delays are left out: the waveform has the pins as the module saw them.
  RunSpec spec;
  if (corner.module.file.empty()) spec.lcd.module = corner.module.name;
  // A module file is named again by whoever checks the waveform, and then gives its own ROM.
  if (spec.lcd.module && load_module(*spec.lcd.module).font != corner.module.font)
    spec.lcd.rom = corner.module.font->name();
  spec.lcd.bus = corner.bus;
  if (corner.vdd != corner.module.nominal_vdd) spec.lcd.vdd = corner.vdd;
  if (corner.fosc != corner.module.oscillator.nominal) spec.lcd.fosc = corner.fosc;
  spec.lcd.drop_when_busy = setup.drop_when_busy;
  spec.lcd.i2c_address = setup.i2c_address;
  if (has_backpack(corner.bus)) spec.lcd.backpack = setup.backpack;
  spec.lcd.power_on = PowerOn{setup.start.power_on};
  spec.lcd.start = setup.start;
  spec.recording.sample_rate = setup.sample_rate;
  return std::string(kSetupSignature) + ' ' + join(as_words(spec), " ");
}

}  // namespace lcdsim

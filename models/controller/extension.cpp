#include "models/controller/extension.h"

#include "models/controller/st7032.h"

namespace lcdsim {

std::unique_ptr<Extension> make_extension(InstructionSet instructions, double vdd) {
  switch (instructions) {
    case InstructionSet::St7032: return std::make_unique<St7032>(vdd);
    case InstructionSet::Hd44780: break;
  }
  return std::make_unique<Extension>();
}

}  // namespace lcdsim

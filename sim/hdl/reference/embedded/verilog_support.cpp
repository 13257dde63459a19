#include "sim/hdl/reference/embedded/verilog_support.h"

#include <algorithm>
#include <random>

#include "sim/hdl/reference/embedded/channel.h"
#include "sim/hdl/reference/embedded/objects.h"
#include "sim/hdl/reference/embedded/protocol.h"

namespace lcdsim::vpi {
namespace {

unsigned power_up_seed = 0;  ///< 0 for all zeros.

/// A word may also be a net's, a real or a string.
bool holds_bits(vpiHandle word) {
  if (vpi_get(vpiType, word) != vpiMemoryWord) return false;
  s_vpi_value value{vpiObjTypeVal, {}};
  vpi_get_value(word, &value);
  return value.format != vpiRealVal && value.format != vpiStringVal;
}

void give_first_value(vpiHandle variable, std::mt19937& random) {
  std::string bits = bits_of(variable);
  for (char& bit : bits) {
    if (bit == 'x') bit = power_up_seed != 0 && random() % 2 != 0 ? '1' : '0';
  }
  put_bits(variable, bits);
}

PLI_INT32 power_up(PLI_BYTE8* /*data*/) {
  std::mt19937 random(power_up_seed);
  for (vpiHandle design : children(find(protocol::kBench), vpiModule)) {
    for (vpiHandle scope : scopes_from(design)) {
      for (vpiHandle signal : signals_of(scope)) {
        if (vpi_get(vpiType, signal) != vpiNet) give_first_value(signal, random);
      }
      for (vpiHandle memory : children(scope, vpiMemory)) {
        for (vpiHandle word : children(memory, vpiMemoryWord)) {
          if (holds_bits(word)) give_first_value(word, random);
        }
      }
    }
  }
  s_vpi_value result{vpiIntVal, {}};
  vpi_put_value(vpi_handle(vpiSysTfCall, nullptr), &result, nullptr, vpiNoDelay);
  return 0;
}

PLI_INT32 find_memory_file(PLI_BYTE8* /*data*/) {
  const std::vector<vpiHandle> arguments = children(vpi_handle(vpiSysTfCall, nullptr), vpiArgument);
  s_vpi_value text{vpiStringVal, {}};
  vpi_get_value(arguments.at(0), &text);
  std::string name = text.value.str;
  std::replace(name.begin(), name.end(), '\n', ' ');
  say("find " + name);
  std::string path = listen();
  text.value.str = path.data();
  vpi_put_value(arguments.at(1), &text, nullptr, vpiNoDelay);
  return 0;
}

}  // namespace

void add_verilog_support(unsigned seed) {
  power_up_seed = seed;
  // No callback would do. At the end of compiling, Icarus has yet to put X into every register. At
  // the start of the simulation, a change stops each part-select of that register for good.
  s_vpi_systf_data function{vpiSysFunc, vpiIntFunc, "$lcdsim_power_up", power_up, nullptr,
                            nullptr,    nullptr};
  vpi_register_systf(&function);
  s_vpi_systf_data task{vpiSysTask, 0, "$lcdsim_find", find_memory_file, nullptr, nullptr, nullptr};
  vpi_register_systf(&task);
}

}  // namespace lcdsim::vpi

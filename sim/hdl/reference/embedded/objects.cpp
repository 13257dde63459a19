#include "sim/hdl/reference/embedded/objects.h"

#include <algorithm>
#include <cstring>

namespace lcdsim::vpi {
namespace {

constexpr int kPicosecondExponent = -12;
constexpr std::uint64_t kLastTick = INT64_MAX;

/// The bench has a precision of a picosecond, and the design may have a finer one.
std::uint64_t ticks_in_picosecond() {
  static const std::uint64_t kTicks = [] {
    std::uint64_t ticks = 1;
    for (int exponent = vpi_get(vpiTimePrecision, nullptr); exponent < kPicosecondExponent;
         ++exponent) {
      ticks *= 10;
    }
    return ticks;
  }();
  return kTicks;
}

std::uint64_t ticks_now() {
  s_vpi_time time{vpiSimTime, 0, 0, 0};
  vpi_get_time(nullptr, &time);
  return std::uint64_t{time.high} << 32 | time.low;
}

s_vpi_value value_of(vpiHandle object, int format) {
  s_vpi_value value{format, {}};
  vpi_get_value(object, &value);
  return value;
}

void register_callback(int reason, Callback callback, std::uint64_t ticks, vpiHandle object,
                       void* data) {
  // GHDL keeps these pointers.
  static s_vpi_time time;
  static s_vpi_value no_value{vpiSuppressVal, {}};
  time = {vpiSimTime, static_cast<PLI_UINT32>(ticks >> 32), static_cast<PLI_UINT32>(ticks), 0};
  s_cb_data request{reason, callback, object, &time, &no_value, 0, static_cast<char*>(data)};
  vpi_free_object(vpi_register_cb(&request));
}

bool is_icarus() {
  static const bool kIsIcarus = [] {
    s_vpi_vlog_info info{};
    return vpi_get_vlog_info(&info) != 0 && std::strstr(info.product, "Icarus") != nullptr;
  }();
  return kIsIcarus;
}

/// One of VHDL's nine levels, or of Verilog's four.
char four_state(char level) {
  switch (level) {
    case '0':
    case 'L': return '0';
    case '1':
    case 'H': return '1';
    case 'z':
    case 'Z': return 'z';
    default: return 'x';
  }
}

}  // namespace

vpiHandle find(std::string path) { return vpi_handle_by_name(path.data(), nullptr); }

std::vector<vpiHandle> children(vpiHandle scope, int type) {
  std::vector<vpiHandle> found;
  if (vpiHandle iterator = vpi_iterate(type, scope)) {
    while (vpiHandle child = vpi_scan(iterator)) found.push_back(child);
  }
  return found;
}

bool is_signal(vpiHandle object) {
  const int type = vpi_get(vpiType, object);
  const auto types = {vpiNet,    vpiReg,     vpiIntegerVar,  vpiTimeVar,   vpiBitVar,
                      vpiIntVar, vpiByteVar, vpiShortIntVar, vpiLongIntVar};
  return std::find(types.begin(), types.end(), type) != types.end();
}

std::vector<vpiHandle> signals_of(vpiHandle scope) {
  std::vector<vpiHandle> found;
  for (const int type : {vpiNet, vpiReg, vpiVariables}) {
    for (vpiHandle child : children(scope, type)) {
      if (is_signal(child)) found.push_back(child);
    }
  }
  return found;
}

bool is_lasting(vpiHandle scope) { return !is_icarus() || vpi_get(vpiAutomatic, scope) != 1; }

std::vector<vpiHandle> scopes_from(vpiHandle scope) {
  std::vector<vpiHandle> found = {scope};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (vpiHandle inner : children(found[next], vpiInternalScope)) {
      if (is_lasting(inner)) found.push_back(inner);
    }
  }
  return found;
}

std::string name_of(vpiHandle object, int kind) {
  const char* const name = vpi_get_str(kind, object);
  return name == nullptr ? "" : name;
}

Range range_of(vpiHandle signal) {
  const bool is_scalar = !is_icarus() && vpi_get(vpiVector, signal) == 0;
  if (is_scalar) return {vpi_get(vpiSize, signal) - 1, 0};
  return {value_of(vpi_handle(vpiLeftRange, signal), vpiIntVal).value.integer,
          value_of(vpi_handle(vpiRightRange, signal), vpiIntVal).value.integer};
}

std::string bits_of(vpiHandle signal) {
  std::string bits = value_of(signal, vpiBinStrVal).value.str;
  std::transform(bits.begin(), bits.end(), bits.begin(), four_state);
  return bits;
}

std::string strong_bits_of(vpiHandle net) {
  std::string bits = value_of(net, vpiBinStrVal).value.str;
  const s_vpi_strengthval* const strengths =
      is_icarus() ? value_of(net, vpiStrengthVal).value.strength : nullptr;
  for (std::size_t index = 0; index < bits.size(); ++index) {
    const std::size_t offset = bits.size() - 1 - index;
    const bool is_weak = strengths == nullptr
                             ? std::strchr("LHW", bits[index]) != nullptr
                             : (strengths[offset].s0 | strengths[offset].s1) <= vpiPullDrive;
    bits[index] = is_weak ? 'z' : four_state(bits[index]);
  }
  return bits;
}

double real_of(vpiHandle variable) { return value_of(variable, vpiRealVal).value.real; }

void put_bits(vpiHandle signal, std::string bits) {
  s_vpi_value value{vpiBinStrVal, {bits.data()}};
  vpi_put_value(signal, &value, nullptr, vpiNoDelay);
}

std::uint64_t now() { return (ticks_now() + ticks_in_picosecond() - 1) / ticks_in_picosecond(); }

void call_at(std::uint64_t picoseconds, Callback callback) {
  // A time that the simulator cannot count to never comes.
  if (picoseconds > kLastTick / ticks_in_picosecond()) return;
  register_callback(cbAfterDelay, callback, picoseconds * ticks_in_picosecond() - ticks_now(),
                    nullptr, nullptr);
}

void call_on(int reason, Callback callback) {
  register_callback(reason, callback, 0, nullptr, nullptr);
}

void call_on_change(vpiHandle signal, Callback callback, void* data) {
  register_callback(cbValueChange, callback, 0, signal, data);
}

}  // namespace lcdsim::vpi

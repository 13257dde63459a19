// The part of the VPI that Icarus 11 and GHDL 2.0 both have, in C++'s terms.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <sv_vpi_user.h>

namespace lcdsim::vpi {

using Callback = PLI_INT32 (*)(p_cb_data);

/// Null if there is none.
vpiHandle find(std::string path);
std::vector<vpiHandle> children(vpiHandle scope, int type);
/// A scope's nets and variables, without memories and reals.
std::vector<vpiHandle> signals_of(vpiHandle scope);
/// Whether a scope lasts as long as the simulation, which an automatic task's does not.
bool is_lasting(vpiHandle scope);
/// The scope, and all below it that last.
std::vector<vpiHandle> scopes_from(vpiHandle scope);
bool is_signal(vpiHandle object);
std::string name_of(vpiHandle object, int kind = vpiName);

struct Range {
  int msb = 0;
  int lsb = 0;
};
Range range_of(vpiHandle signal);

/// The value as 0, 1, z and x.
std::string bits_of(vpiHandle signal);
/// The same, with z for each bit that is only driven weakly.
std::string strong_bits_of(vpiHandle net);
double real_of(vpiHandle variable);
void put_bits(vpiHandle signal, std::string bits);

/// In picoseconds, rounded up.
std::uint64_t now();
void call_at(std::uint64_t picoseconds, Callback callback);
void call_on(int reason, Callback callback);
void call_on_change(vpiHandle signal, Callback callback, void* data);

}  // namespace lcdsim::vpi

// What lcdsim and its VPI module in Icarus or GHDL say to each other: lines of words on a socket.
//
// Times are in picoseconds. BITS are 0, 1, z and x, the leftmost first. The module first listens
// before time zero has run, and afterwards at the end of each instant that it reports.
//
//   lcdsim says          the module answers
//   ports PATH           `port NAME DIRECTION` for each of an instance's, and then `done`
//   describe PATH        `signal WIDTH MSB LSB`, or `none`
//   clocks               `clock PATH HERTZ RATIO` for each lcdsim_clock, and then `done`
//   open LEVEL HEARD     nothing. The next port is read at the path LEVEL and set at HEARD.
//   open-inout LEVEL HEARD   the same for a port on which a weak level is a floating one
//   watch PORT BITS      nothing. A run ends when a bit changes that has a 1 here.
//   set PORT BITS        nothing
//   trace 1|0 PATH       nothing. It starts or stops recording the signals of an instance.
//   run TIME             `value PORT BITS` for each port that has changed, and then `at TIME`,
//                        `end TIME` if the simulation is over, or `hang TIME`
//
// During a run the module may ask `find NAME`, and is told the path of that memory file. It says
// `trace-lost` if the trace could not be written.
#pragma once

namespace lcdsim::protocol {

/// The simulator's open files.
constexpr int kSocket = 3;
constexpr int kTraceFile = 4;

/// The environment variable that has Verilog's registers start at 0, or at random from a seed.
constexpr const char* kPowerUp = "LCDSIM_POWER_UP";
/// The generated top module or entity.
constexpr const char* kBench = "lcdsim_bench";
/// A signal of the bench that nothing reads. GHDL ends an instant again only if a signal changed.
constexpr const char* kNudge = "lcdsim_nudge";
/// GHDL polls each signal that has a callback in every delta cycle. So its bench has one signal
/// that toggles when a port moves whose own signal, the level's name and this suffix, is 1.
constexpr const char* kMoved = "lcdsim_moved";
constexpr const char* kWatchedSuffix = "_watched";

}  // namespace lcdsim::protocol

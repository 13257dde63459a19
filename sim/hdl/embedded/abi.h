// What a compiled design offers to lcdsim. Both sides are built from this one file.
#pragma once

#include <cstddef>
#include <cstdint>

class VerilatedContext;
class VerilatedVcdC;

namespace lcdsim {

/// Four aligned bytes of a model's memory, which may hold several registers.
using ModelWord __attribute__((may_alias)) = std::uint32_t;

/// Bits of a model that end a run of clock edges when they change. A wider load would span bytes
/// that the model has just stored, and stall.
struct WatchedByte {
  const std::uint8_t* byte;
  std::uint8_t mask;
  std::uint8_t seen;

  bool changed() const { return ((*byte ^ seen) & mask) != 0; }
};

/// The times of a clock's edges, one after the other: whole picoseconds and a fraction of `rate`.
struct EdgeTimes {
  std::int64_t next;
  std::uint64_t next_fraction;
  std::int64_t step;
  std::uint64_t step_fraction;
  std::uint64_t rate;

  void advance() {
    next_fraction += step_fraction;
    const bool carry = next_fraction >= rate;
    next_fraction -= carry ? rate : 0;
    next += step + (carry ? 1 : 0);
  }
};

/// A run of edges of one clock. It also ends before a delay does.
struct Edges {
  std::uint8_t* clock;
  std::uint8_t bit;
  EdgeTimes times;
  /// If only the clock's rises matter: the model's copy of its level, from which it tells an edge.
  /// Clearing that stands for a whole evaluation of a fall.
  std::uint8_t* last_level;
  const WatchedByte* watched;
  const WatchedByte* watched_end;
  const ModelWord* probe;  ///< The run also ends when this word has the value `awaited`.
  std::uint32_t awaited;
  volatile std::uint64_t wanted;  ///< $finish sets it to zero.
  volatile std::uint64_t done;    ///< The watchdog reads it.
};

struct PortEntry {
  const char* name;
  int msb;
  int lsb;
  char direction;  ///< 'i', 'o' or 'b' for both.
  bool only_rises_matter;
};

/// Where a model keeps a port; null for what the port does not have.
struct PortData {
  void* level;     ///< What is on the wires.
  void* heard;     ///< What the board puts on them.
  void* floating;  ///< The bits that the design does not drive.
};

struct DesignEntry {
  const PortEntry* ports;  ///< Ends with a null name.
  bool has_delays;

  /// While no delay is running, its future follows from its inputs and the bytes of state().
  bool self_contained;
  std::size_t state_size;

  void* (*create)(VerilatedContext* context, PortData* ports);
  void (*destroy)(void* model);
  const void* (*state)(void* model);
  void (*evaluate)(void* model);
  void (*run)(void* model, Edges* edges);
  /// The time in picoseconds at which a delay next ends; negative if none is running.
  std::int64_t (*next_delay)(void* model);
  void (*trace)(void* model, VerilatedVcdC* file);
};

}  // namespace lcdsim

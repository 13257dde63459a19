// The VPI module: it obeys the commands of protocol.h. The bench makes the clocks, so nothing here
// runs between two changes of a watched port.
#include <cstdlib>
#include <deque>
#include <optional>
#include <set>
#include <sstream>

#include "sim/hdl/reference/embedded/channel.h"
#include "sim/hdl/reference/embedded/objects.h"
#include "sim/hdl/reference/embedded/protocol.h"
#include "sim/hdl/reference/embedded/trace.h"
#include "sim/hdl/reference/embedded/verilog_support.h"

namespace lcdsim::vpi {
namespace {

struct Port {
  vpiHandle level = nullptr;
  vpiHandle heard = nullptr;
  vpiHandle watched_by_bench = nullptr;  ///< Null if it needs a callback of its own.
  bool is_inout = false;
  std::string reported = {};  ///< What lcdsim knows.
  std::string watched = {};   ///< Empty until it is first watched.
  bool is_watched = false;
  bool changed = false;  ///< Since it was last compared.

  std::string bits() const { return is_inout ? strong_bits_of(level) : bits_of(level); }
};

std::deque<Port> ports;
std::optional<Trace> trace;
std::uint64_t limit = 0;
std::set<std::uint64_t> alarms;  ///< GHDL cannot take one back.
bool awaits_end_of_instant = false;

PLI_INT32 on_end_of_instant(p_cb_data /*data*/);

void await_end_of_instant() {
  if (!awaits_end_of_instant) call_on(cbReadWriteSynch, on_end_of_instant);
  awaits_end_of_instant = true;
}

PLI_INT32 on_alarm(p_cb_data /*data*/) {
  alarms.erase(alarms.begin());
  await_end_of_instant();
  return 0;
}

void set_alarm() {
  if (!alarms.empty() && *alarms.begin() <= limit) return;
  alarms.insert(limit);
  call_at(limit, on_alarm);
}

PLI_INT32 on_port_change(p_cb_data data) {
  Port& port = *static_cast<Port*>(static_cast<void*>(data->user_data));
  port.changed = port.is_watched;
  if (port.changed) await_end_of_instant();
  return 0;
}

PLI_INT32 on_bench_saw_change(p_cb_data /*data*/) {
  for (Port& port : ports) port.changed = port.is_watched;
  await_end_of_instant();
  return 0;
}

bool has_moved(Port& port) {
  if (!port.changed) return false;
  port.changed = false;
  const std::string bits = port.bits();
  for (std::size_t index = 0; index < bits.size(); ++index) {
    if (port.watched[index] == '1' && bits[index] != port.reported[index]) return true;
  }
  return false;
}

void report(const char* outcome) {
  if (trace && !trace->flush()) say("trace-lost");
  for (std::size_t index = 0; index < ports.size(); ++index) {
    std::string bits = ports[index].bits();
    if (bits != ports[index].reported) say("value " + std::to_string(index) + ' ' + bits);
    ports[index].reported = std::move(bits);
  }
  say(outcome + (' ' + std::to_string(now())));
}

void list_ports(const std::string& instance) {
  for (vpiHandle port : children(find(instance), vpiPort)) {
    const int direction = vpi_get(vpiDirection, port);
    const char* const word = direction == vpiInput    ? " input"
                             : direction == vpiOutput ? " output"
                                                      : " inout";
    say("port " + name_of(port) + word);
  }
  say("done");
}

void describe(const std::string& path) {
  vpiHandle signal = find(path);
  if (signal == nullptr || !is_signal(signal)) return say("none");
  const Range range = range_of(signal);
  say("signal " + std::to_string(vpi_get(vpiSize, signal)) + ' ' + std::to_string(range.msb) + ' ' +
      std::to_string(range.lsb));
}

void list_clocks() {
  for (vpiHandle scope : scopes_from(find(protocol::kBench))) {
    if (name_of(scope, vpiDefName) != "lcdsim_clock") continue;
    const std::string path = name_of(scope, vpiFullName);
    std::ostringstream line;
    line.precision(17);
    line << "clock " << path << ' ' << real_of(find(path + ".lcdsim_hertz")) << ' '
         << real_of(find(path + ".lcdsim_ratio"));
    say(line.str());
  }
  say("done");
}

vpiHandle find_in_bench(const char* name) {
  return find(std::string(protocol::kBench) + '.' + name);
}

void open_port(const std::string& level, const std::string& heard, bool is_inout) {
  vpiHandle moved = ports.empty() ? find_in_bench(protocol::kMoved) : nullptr;
  if (moved != nullptr) call_on_change(moved, on_bench_saw_change, nullptr);
  // A tap lies below the bench, where such a name could be the user's.
  const bool is_in_bench = level.find('.') == level.rfind('.');
  ports.push_back({find(level), find(heard),
                   is_in_bench ? find(level + protocol::kWatchedSuffix) : nullptr, is_inout});
}

void watch(Port& port, const std::string& bits) {
  const bool needs_callback = port.watched.empty() && port.watched_by_bench == nullptr;
  if (needs_callback) call_on_change(port.level, on_port_change, &port);
  port.watched = bits;
  port.is_watched = bits.find('1') != std::string::npos;
  if (port.watched_by_bench != nullptr)
    put_bits(port.watched_by_bench, port.is_watched ? "1" : "0");
}

void set_tracing(bool recording, const std::string& instance) {
  if (!trace)
    trace.emplace(find(instance), fdopen(protocol::kTraceFile, "w"), await_end_of_instant);
  trace->set_recording(recording);
}

void run_until(std::uint64_t time) {
  limit = time;
  if (limit > now()) return set_alarm();
  static vpiHandle nudge = find_in_bench(protocol::kNudge);
  put_bits(nudge, bits_of(nudge) == "1" ? "0" : "1");
  await_end_of_instant();
}

/// Returns when the simulator is to go on.
void obey() {
  for (;;) {
    std::istringstream line(listen());
    std::string command;
    std::string first;
    std::string second;
    line >> command >> first >> second;
    if (command == "run") return run_until(std::stoull(first));
    if (command == "set") put_bits(ports.at(std::stoul(first)).heard, second);
    if (command == "watch") watch(ports.at(std::stoul(first)), second);
    if (command == "open") open_port(first, second, false);
    if (command == "open-inout") open_port(first, second, true);
    if (command == "trace") set_tracing(first == "1", second);
    if (command == "ports") list_ports(first);
    if (command == "describe") describe(first);
    if (command == "clocks") list_clocks();
  }
}

PLI_INT32 on_end_of_instant(p_cb_data /*data*/) {
  awaits_end_of_instant = false;
  if (trace) trace->record();
  bool stops = now() >= limit;
  for (Port& port : ports) stops = has_moved(port) || stops;
  if (stops) {
    report("at");
    obey();
  } else {
    set_alarm();
  }
  return 0;
}

PLI_INT32 on_start(p_cb_data /*data*/) {
  obey();
  return 0;
}

PLI_INT32 on_end(p_cb_data /*data*/) {
  if (trace) trace->record();
  report("end");
  flush();
  return 0;
}

void start_module() {
  start_watchdog();
  if (const char* const seed = std::getenv(protocol::kPowerUp)) {
    add_verilog_support(static_cast<unsigned>(std::strtoul(seed, nullptr, 10)));
  }
  call_on(cbStartOfSimulation, on_start);
  call_on(cbEndOfSimulation, on_end);
}

}  // namespace
}  // namespace lcdsim::vpi

// NOLINTNEXTLINE(modernize-avoid-c-arrays,readability-identifier-naming): the VPI names it.
__attribute__((visibility("default"))) void (*vlog_startup_routines[])() = {
    lcdsim::vpi::start_module, nullptr};

#include "sim/hdl/design.h"

#include <dlfcn.h>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/compile/compiler.h"
#include "sim/hdl/embedded/abi.h"
#include "sim/hdl/front_end.h"
#include "sim/hdl/runtime/fast_simulation.h"
#include "sim/hdl/runtime/model.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

/// Null if the file is missing or damaged. A design stays loaded for good.
const DesignEntry* load(const std::filesystem::path& file) {
  void* const library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  return library == nullptr ? nullptr
                            : static_cast<const DesignEntry*>(dlsym(library, "lcdsim_design"));
}

const DesignEntry* build(const ReadSources& reading, const Cache& cache,
                         const BuildProgress& progress) {
  // The key is the text after preprocessing, so no included file or macro can be overlooked.
  const std::string name =
      toolchain_key().add_tool(own_program()).add(reading.program.identity()).name(".so");
  if (const DesignEntry* cached = cache.use(name) ? load(cache.path(name)) : nullptr) return cached;

  progress("compiling " + printable(reading.program.top));
  const std::string tables = verilate(reading.program, cache.scratch(), reading.names);
  cache.store(compile_model(cache, tables, reading.program.traced, progress), name);
  if (const DesignEntry* built = load(cache.path(name))) return built;
  throw Error(fmt::format(
      "the compiled design cannot be loaded: {}\nDPI functions are not supported; and if the "
      "cache is on a disk that forbids programs, set LCDSIM_CACHE to another folder",
      printable(dlerror())));
}

}  // namespace

Design::Design(const Sources& sources, const BuildProgress& progress,
               const DoubtListener& on_doubts) {
  const Cache cache;
  ReadSources reading = read_design(sources, cache.scratch());
  doubts_ = std::move(reading.doubts);
  if (!doubts_.empty()) on_doubts(doubts_);
  entry_ = build(reading, cache, progress);
  top_ = std::move(reading.program.top);
  files_ = std::move(reading.files);
  notes_ = std::move(reading.notes);
  names_ = std::move(reading.names);
  folders_ = std::move(reading.folders);
  describe_ports(sources.taps);
}

std::unique_ptr<Simulation> Design::start(const Stimulus& stimulus,
                                          SimulationOptions options) const {
  return start_fast_simulation(*this, stimulus, std::move(options));
}

void Design::describe_ports(const std::vector<std::string>& taps) {
  for (const PortEntry* port = entry_->ports; port->name != nullptr; ++port) {
    const Direction direction = port->direction == 'i'   ? Direction::Input
                                : port->direction == 'o' ? Direction::Output
                                                         : Direction::Inout;
    ports_.push_back(
        {port->name, std::abs(port->msb - port->lsb) + 1, port->msb, port->lsb, direction});
  }
  Model model(*this, {}, {});
  for (const std::string& path : taps) ports_.push_back(model.describe_tap(path));
  for (std::size_t net = 0; net < ports_.size(); ++net)
    ports_[net].net = static_cast<std::uint32_t>(net);
  keeps_time_ = entry_->has_delays || model.has_oscillator();
}

}  // namespace lcdsim

#include "sim/hdl/design.h"

#include <dlfcn.h>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/compile/compiler.h"
#include "sim/hdl/compile/verilate.h"
#include "sim/hdl/embedded/abi.h"
#include "sim/hdl/glitch/glitch.h"
#include "sim/hdl/read_design.h"
#include "sim/hdl/runtime/fast_simulation.h"
#include "sim/hdl/runtime/model.h"
#include "sim/hdl/tree/xml_reader.h"
#include "sim/hdl/verilog/adaptation.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

constexpr std::size_t kLargestTree = std::size_t{1} << 30;

/// Null if the file is missing or damaged. A design stays loaded for good.
const DesignEntry* load(const std::filesystem::path& file) {
  void* const library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  return library == nullptr ? nullptr
                            : static_cast<const DesignEntry*>(dlsym(library, "lcdsim_design"));
}

/// Null unless the cache has the design and its tree.
const DesignEntry* load_cached(const Cache& cache, const CacheKey& key) {
  const bool has_both = cache.use(key.name(".xml")) && cache.use(key.name(".so"));
  return has_both ? load(cache.path(key.name(".so"))) : nullptr;
}

const DesignEntry* build(const ReadSources& reading, const Adaptation& adaptation,
                         const Cache& cache, const std::string& name,
                         const BuildProgress& progress) {
  const Program& program = reading.program;
  progress("compiling " + printable(program.top));
  const Wrapper wrapper{program.top, program.parameters, adaptation.traits, program.taps,
                        program.traced};
  const std::string code =
      verilate({program.text(), wrapper, program.uses_primitives, adaptation.has_both_assignments},
               cache.scratch(), reading.names);
  cache.store(compile_model(cache, code, progress), name);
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
  // The key is the text after preprocessing, so no included file or macro can be overlooked.
  const CacheKey key = toolchain_key().add_tool(own_program()).add(reading.program.identity());
  entry_ = load_cached(cache, key);
  const std::filesystem::path xml =
      entry_ != nullptr ? cache.path(key.name(".xml"))
                        : elaborate(reading.program, cache.scratch(), reading.names);
  tree_ = read_xml_tree(read_file(xml, kLargestTree));
  mark_wires(reading.program, tree_);
  const Adaptation adaptation =
      adapt_to_verilator(reading.program, tree_, Wrapper::kPowered, reading.names);
  doubts_ = std::move(reading.doubts);
  doubts_.insert(doubts_.end(), adaptation.doubts.begin(), adaptation.doubts.end());
  if (!doubts_.empty()) on_doubts(doubts_);
  if (entry_ == nullptr) {
    entry_ = build(reading, adaptation, cache, key.name(".so"), progress);
    cache.store(xml, key.name(".xml"));
  }
  identity_ = key.name("");
  top_ = std::move(reading.program.top);
  files_ = std::move(reading.files);
  notes_ = std::move(reading.notes);
  notes_.insert(notes_.end(), adaptation.notes.begin(), adaptation.notes.end());
  names_ = std::move(reading.names);
  folders_ = std::move(reading.folders);
  describe_ports(sources.taps);
}

std::vector<RuleCheck> Design::checks(const std::vector<PortBits>& enables) const {
  std::vector<RuleCheck> found;
  for (const PortBits enable : enables) {
    if (enable.port >= tree_.ports.size()) continue;  // It is a tap.
    const auto glitch = find_glitch(tree_, tree_.ports[enable.port], enable.offset, names_);
    if (glitch) found.push_back({"glitch", *glitch});
  }
  return found;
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
  keeps_time_ = contains(tree_, Node::Kind::Delay) || model.has_oscillator();
}

}  // namespace lcdsim

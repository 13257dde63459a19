#include "sim/hdl/vhdl/synthesis.h"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <tuple>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/compile/cache.h"
#include "sim/hdl/tools/verilator.h"
#include "sim/hdl/vhdl/for_synthesis.h"
#include "sim/hdl/vhdl/ghdl_program.h"
#include "sim/hdl/vhdl/netlist/flatten.h"
#include "sim/hdl/vhdl/netlist/floating.h"
#include "sim/hdl/vhdl/netlist/races.h"
#include "sim/hdl/vhdl/netlist/storage.h"
#include "sim/hdl/vhdl/netlist/verilog_writer.h"
#include "sim/hdl/vhdl/tree/survey.h"
#include "sim/support/files.h"

namespace lcdsim::vhdl {
namespace {

constexpr std::size_t kLargestTree = std::size_t{1} << 30;
constexpr const char* kRewrittenFolder = "for_synthesis";

struct PrintedTree {
  std::string standard;
  std::string xml;
};

/// GHDL takes longer to print a tree than to synthesize it, so the cache keeps it.
std::optional<PrintedTree> parse_tree(const SynthesisJob& job) {
  const Cache cache;
  CacheKey key;
  key.add_tool(find_tool("ghdl", "ghdl"));
  for (const std::string& file : job.files) key.add(file).add(read_source(job.folder / file));
  const auto entry = [&](const char* standard) { return CacheKey(key).add(standard).name(".xml"); };
  const auto is_whole = [](const std::string& xml) { return ends_with(xml, "</root>\n"); };
  for (const char* standard : kStandards) {
    if (!cache.use(entry(standard))) continue;
    std::string xml = read_file(cache.path(entry(standard)), kLargestTree);
    if (is_whole(xml)) return PrintedTree{standard, std::move(xml)};
  }
  for (const char* standard : kStandards) {
    // Its exit code is 0 even after an error.
    Completion done = run_ghdl({{"--file-to-xml"}, options_for(standard), job.files}, job.folder);
    if (!is_whole(done.out)) continue;
    write_file(cache.scratch() / "tree.xml", done.out);
    cache.store(cache.scratch() / "tree.xml", entry(standard));
    return PrintedTree{standard, std::move(done.out)};
  }
  return {};
}

Completion run_synthesis(const SynthesisJob& job, const std::string& standard, const Survey& tree) {
  const std::filesystem::path folder = job.folder / kRewrittenFolder;
  std::error_code ignored;
  std::filesystem::create_directory(folder, ignored);
  for (const std::string& file : job.files) {
    write_file(folder / file,
               rewritten_for_synthesis(file, read_source(job.folder / file), tree.left_values));
  }
  // It makes no registers (-di) or memories (-dm), expands no index (-de), and drops no signal
  // (-dc). netlist/storage.h and netlist/indexing.h say why.
  std::vector<std::string> flags =
      split("--synth --out=raw --disp-noid --disp-noinline -di -dm -de -dc --no-formal", ' ');
  for (const auto& [name, value] : job.generics) {
    const bool quoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
    flags.push_back(
        fmt::format("-g{}={}", name, quoted ? value.substr(1, value.size() - 2) : value));
  }
  const bool is_93 = standard == kStandards[0];
  return run_ghdl({flags,
                   options_for(is_93 ? kStandardWithBufferPorts : standard),
                   job.files,
                   {"-e", job.entity}},
                  folder);
}

/// A warning that names its switch, such as [-Whide], is not about synthesis.
bool is_harmless(const std::string& warning) {
  const std::initializer_list<const char*> known = {"[-W",
                                                    "(in default configuration",
                                                    "no assignment for",
                                                    "is never assigned",
                                                    "comparing non-numeric vector",
                                                    "operands doesn't match"};
  return std::any_of(known.begin(), known.end(),
                     [&](const char* part) { return warning.find(part) != std::string::npos; });
}

void add_warnings(const std::string& messages, std::vector<Doubt>& doubts) {
  constexpr std::string_view kMark = ":warning: ";
  for (const std::string& line : split(messages, '\n')) {
    const std::size_t mark = line.find(kMark);
    if (mark == std::string::npos || is_harmless(line)) continue;
    const std::size_t colon = line.find(':');
    doubts.push_back({line.substr(0, colon), std::atoi(line.c_str() + colon + 1),
                      "what GHDL warns of: " + printable(line.substr(mark + kMark.size()))});
  }
}

SourcePlace place_of(const Wire& wire, const Survey& tree, const std::string& top) {
  const auto* declarations = &tree.declarations.at(lowercase(top));
  // Of `lcd` and `lcd_core`, the last that begins `lcd_core_16` is its entity.
  for (const auto& [entity, its_own] : tree.declarations) {
    if (starts_with(wire.module + '_', entity + '_')) declarations = &its_own;
  }
  return declarations->at(declarations->count(wire.identifier) != 0 ? wire.identifier : "");
}

/// In the order of the sources, each once.
void tidy(std::vector<Doubt>& doubts, const SourceNames& names) {
  const auto key = [](const Doubt& doubt) { return std::tie(doubt.file, doubt.line, doubt.form); };
  std::sort(doubts.begin(), doubts.end(),
            [&](const Doubt& a, const Doubt& b) { return key(a) < key(b); });
  const auto same = [&](const Doubt& a, const Doubt& b) { return key(a) == key(b); };
  doubts.erase(std::unique(doubts.begin(), doubts.end(), same), doubts.end());
  for (Doubt& doubt : doubts) doubt.file = users_name(doubt.file, names);
}

Synthesized translate(const SynthesisJob& job, const PrintedTree& printed,
                      const std::vector<Unit>& foreign, const SourceNames& names) {
  Survey tree = survey(printed.xml, job.entity, job.generics);
  const Completion done = run_synthesis(job, printed.standard, tree);
  if (done.status != 0) {
    throw Unsupported("GHDL cannot synthesize the design:\n" + ghdl_errors(done, names));
  }
  add_warnings(done.err, tree.doubts);
  tree.context.undriven = parse_undriven_bits(done.err);
  Circuit circuit = flatten(parse_gate_netlist(done.out), tree.context);
  add_floating_twins(circuit);
  infer_storage(circuit);
  doubt_races(circuit);
  for (const WireDoubt& doubt : circuit.doubts) {
    const SourcePlace place =
        place_of(doubt.wire == kNoNet ? Wire{} : circuit.wire(doubt.wire), tree, job.entity);
    tree.doubts.push_back({place.file, place.line, doubt.form});
  }
  tidy(tree.doubts, names);
  return {as_verilog(circuit, job.entity, foreign), tree.doubts};
}

}  // namespace

std::optional<Synthesized> synthesize(const SynthesisJob& job, const std::vector<Unit>& foreign,
                                      const SourceNames& names) {
  const std::optional<PrintedTree> printed = parse_tree(job);
  if (!printed) return {};
  try {
    return translate(job, *printed, foreign, names);
  } catch (const std::logic_error&) {
    // Every index and name that comes from GHDL is checked where it is used.
    throw Unsupported(fmt::format("what GHDL makes of {} has a shape that lcdsim does not know",
                                  in_quotes(job.entity)));
  }
}

}  // namespace lcdsim::vhdl

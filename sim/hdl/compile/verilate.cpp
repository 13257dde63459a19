#include "sim/hdl/compile/verilate.h"

#include <set>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/tools/verilator.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

std::string tap_configuration(const std::vector<std::string>& taps) {
  std::string text = "`verilator_config\n";
  for (const std::string& path : taps) {
    text += fmt::format("public_flat_rd -module \"*\" -var \"{}\"\n", split(path, '.').back());
  }
  return text;
}

std::string includes_of_output(const fs::path& folder) {
  std::set<std::string> lines;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (starts_with(name, "Vdesign") && ends_with(name, ".cpp"))
      lines.insert("#include \"" + name + "\"\n");
  }
  return join({lines.begin(), lines.end()}, "");
}

}  // namespace

std::string verilate(const VerilatorInput& input, const fs::path& folder,
                     const SourceNames& names) {
  write_file(folder / "wrapper.sv", input.wrapper.verilog());
  write_file(folder / "taps.vlt", tap_configuration(input.wrapper.taps));
  std::vector<std::string> words = {"taps.vlt"};
  const auto add = [&](const std::vector<std::string>& more) {
    words.insert(words.end(), more.begin(), more.end());
  };
  add(write_verilator_input(input.text, input.uses_primitives, folder));
  add({"wrapper.sv", "--top-module", Wrapper::kModule});
  add(split("--cc --prefix Vdesign -O3 --x-assign unique --output-split 0", ' '));
  // Releases after 5.006 mend several wrong results of this optimisation, which -O3 switches on.
  add({"-fno-dfg"});
  // With this one, 5.006 inverts `~a[7] ^ (b != 3) ^ ~b[0]`.
  add({"-fno-const-bit-op-tree"});
  if (input.has_both_assignments) add({"-Wno-BLKANDNBLK"});
  if (input.wrapper.traced) add({"--trace", "--no-trace-params"});
  const Completion done = run_verilator(words, folder);
  if (done.status != 0) throw_verilator_errors(done, names);
  return input.wrapper.definitions() + includes_of_output(folder) + input.wrapper.tables();
}

}  // namespace lcdsim

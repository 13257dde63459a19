#include "sim/hdl/compile/compiler.h"

#include <algorithm>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/embedded_files.h"
#include "sim/hdl/tools/verilator.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMessagesShown = 12;

/// The design's processes stay functions of their own, so that they are compiled once however often
/// the scheduler is inlined. Memory files are opened through lcdsim, which knows where to look.
constexpr const char* kHeader =
    "#define VL_INLINE_OPT __attribute__((noinline))\n"
    "#define VL_READMEM_N lcdsim_readmem\n"
    "#include <verilated.h>\n";

std::vector<std::string> compiler_words() {
  std::vector<std::string> words = split(
      "-std=gnu++17 -fcoroutines -O2 -w -pipe -fPIC -fvisibility=hidden "
      "-fno-strict-aliasing -fno-stack-protector -fno-plt",
      ' ');
  words.insert(words.begin(), find_tool("g++", "g++").string());
  words.push_back("-I" + verilator_headers().string());
  words.push_back("-I" + (verilator_headers() / "vltstd").string());
  return words;
}

void compile(const std::vector<std::string>& arguments, const fs::path& folder) {
  std::vector<std::string> words = compiler_words();
  words.insert(words.end(), arguments.begin(), arguments.end());
  const Completion done = run_tool({words, folder, {{"TMPDIR", folder.string()}}});
  if (done.status == 0) return;
  std::vector<std::string> lines = split(trimmed(done.err), '\n');
  lines.resize(std::min(lines.size(), kMessagesShown));
  std::transform(lines.begin(), lines.end(), lines.begin(), printable);
  throw Unsupported("g++ could not compile Verilator's output for this design:\n" +
                    join(lines, "\n"));
}

/// Leaves runtime.h and its precompiled form in the scratch folder. If another run drops the latter
/// from the cache meanwhile, the compiler reads the former.
void provide_header(const Cache& cache, const BuildProgress& progress) {
  write_file(cache.scratch() / "runtime.h", kHeader);
  const std::string name = toolchain_key().name(".gch");
  if (!cache.use(name)) {
    progress("precompiling Verilator's header, this once");
    compile({"-x", "c++-header", "runtime.h", "-o", "made.gch"}, cache.scratch());
    cache.store(cache.scratch() / "made.gch", name);
  }
  std::error_code ignored;
  fs::create_symlink(cache.path(name), cache.scratch() / "runtime.h.gch", ignored);
}

}  // namespace

CacheKey toolchain_key() {
  const std::vector<std::string> words = compiler_words();
  CacheKey key;
  key.add(join(words, "\n")).add(kHeader).add_tool(words.front());
  return key.add_tool(verilator_program()).add_tool(verilator_headers() / "verilated.h");
}

fs::path compile_model(const Cache& cache, const std::string& code, const BuildProgress& progress) {
  const fs::path& folder = cache.scratch();
  const EmbeddedFiles support = design_support_files();
  write_file(folder / "model.cpp", fmt::format("#include \"runtime.h\"\n{}{}{}",
                                               support.at("abi.h"), code, support.at("model.inc")));
  provide_header(cache, progress);
  // Without the standard libraries the link takes a tenth of the time; the program has them loaded.
  compile({"-fwhole-program", "-shared", "-nostdlib", "model.cpp", "-lgcc", "-o", "model.so"},
          folder);
  return folder / "model.so";
}

}  // namespace lcdsim

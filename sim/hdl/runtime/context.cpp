#include "sim/hdl/runtime/context.h"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cstdarg>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/compile/wrapper.h"
#include "sim/support/files.h"

namespace lcdsim {

Context::Context(const Design& design, Edges& edges, std::function<void(std::string_view)> print)
    : design_(design), edges_(edges), print_(std::move(print)), guard_(edges.done) {
  threads(1);
}

std::string Context::in_users_terms(std::string_view text) const {
  std::string result = design_.names().restore(text);
  const std::string scope = std::string(Wrapper::kScope) + '.';
  for (std::size_t at = 0; (at = result.find(scope)) != std::string::npos;) {
    result.erase(at, scope.size());
  }
  return result;
}

void Context::print(std::string_view text) {
  const auto has = [&](const char* word) { return text.find(word) != std::string_view::npos; };
  if (has("] %Error: ") || has("] %Fatal: ")) {
    last_error_ = printable(trimmed(in_users_terms(text.substr(text.find(": ") + 2))));
  } else if (print_) {
    print_(in_users_terms(text));
  }
}

void Context::finish() {
  gotFinish(true);
  edges_.wanted = 0;
}

void Context::stop() { guard_.abandon(last_error_); }

void Context::fail(const char* file, int line, std::string_view message) {
  if (message.find("did not converge") != std::string_view::npos) {
    guard_.abandon(
        "it never settles; look for a combinational loop, such as a signal that depends on itself "
        "outside a clocked block");
  }
  const std::string place = memory_file_.empty() ? in_users_terms(file) : memory_file_;
  guard_.abandon(printable(fmt::format("{}:{}: {}", place, line, message)));
}

void Context::read_memory(const std::string& name,
                          const std::function<void(const std::string&)>& load) {
  std::filesystem::path file;
  const int copy = memfd_create("memory", MFD_CLOEXEC);
  const std::string copy_path = fmt::format("/proc/self/fd/{}", copy);
  std::string problem;
  try {
    file = find_memory_file(name, design_.folders());
    // Verilator drops a last word that no line end follows.
    write_file(copy_path, read_source(file) + '\n');
  } catch (const Error& error) {
    problem = error.what();
  }
  if (!problem.empty()) guard_.abandon(problem);
  memory_file_ = file.string();
  load(copy_path);
  memory_file_.clear();
  close(copy);
}

}  // namespace lcdsim

// The hooks of Verilator's runtime; see build.cmake and compile/compiler.cpp.

using lcdsim::Context;

void vl_finish(const char* /*file*/, int /*line*/, const char* /*scope*/) {
  Context::current().finish();
}

void vl_stop_maybe(const char* /*file*/, int /*line*/, const char* /*scope*/, bool /*maybe*/) {
  Context::current().stop();
}

void vl_fatal(const char* file, int line, const char* /*scope*/, const char* msg) {
  Context::current().fail(file, line, msg);
}

void vl_warn(const char* /*file*/, int /*line*/, const char* /*scope*/, const char* msg) {
  Context::current().print(std::string(msg) + '\n');
}

int lcdsim_printf(const char* format, ...) {  // NOLINT(cert-dcl50-cpp)
  std::array<char, 8192> text{};
  va_list arguments;
  va_start(arguments, format);
  // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): a false alarm of clang-tidy 14.
  const int length = std::vsnprintf(text.data(), text.size(), format, arguments);
  va_end(arguments);
  Context::current().print(text.data());
  return length;
}

void lcdsim_readmem(bool hex, int bits, QData depth, int lowest, const std::string& name,
                    void* memory, QData start, QData end) {
  Context::current().read_memory(name, [&](const std::string& path) {
    VL_READMEM_N(hex, bits, depth, lowest, path, memory, start, end);
  });
}

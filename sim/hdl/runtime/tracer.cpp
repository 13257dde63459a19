#include "sim/hdl/runtime/tracer.h"

#include <cerrno>

#include "models/base/text.h"
#include "sim/hdl/compile/wrapper.h"

namespace lcdsim {
namespace {

std::string without_wrapper(const std::string& header) {
  const std::size_t wrapper_depth = split(Wrapper::kScope, '.').size();
  std::string kept;
  std::size_t depth = 0;
  for (const std::string& line : split(header, '\n')) {
    if (starts_with(trimmed(line), "$scope") && depth++ < wrapper_depth) continue;
    if (starts_with(trimmed(line), "$upscope") && --depth < wrapper_depth) continue;
    kept += line + '\n';
  }
  return kept;
}

}  // namespace

// Verilator is never told of a failure: it would call vl_fatal with its writer's mutex held.
ssize_t Tracer::write(const char* text, ssize_t length) {
  const std::string_view given(text, static_cast<std::size_t>(length));
  if (past_header_) {
    write_all(given);
    return length;
  }
  header_ += given;
  const std::size_t end = header_.find("$enddefinitions");
  past_header_ = end != std::string::npos;
  if (past_header_) write_all(without_wrapper(header_.substr(0, end)) + header_.substr(end));
  return length;
}

void Tracer::write_all(std::string_view text) {
  while (!text.empty() && !has_failed_) {
    const ssize_t written = VerilatedVcdFile::write(text.data(), static_cast<ssize_t>(text.size()));
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
    has_failed_ = written == 0 || (written < 0 && errno != EINTR);
  }
}

}  // namespace lcdsim

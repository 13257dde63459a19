#include "sim/hdl/runtime/tracer.h"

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

ssize_t Tracer::write(const char* text, ssize_t length) {
  if (past_header_) return VerilatedVcdFile::write(text, length);
  header_.append(text, static_cast<std::size_t>(length));
  const std::size_t end = header_.find("$enddefinitions");
  if (end == std::string::npos) return length;
  past_header_ = true;
  const std::string all = without_wrapper(header_.substr(0, end)) + header_.substr(end);
  const auto size = static_cast<ssize_t>(all.size());
  return VerilatedVcdFile::write(all.data(), size) == size ? length : -1;
}

}  // namespace lcdsim

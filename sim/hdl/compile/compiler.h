// Compiles a design's C++ into a shared object.
#pragma once

#include <filesystem>
#include <string>

#include "sim/hdl/compile/cache.h"
#include "sim/hdl/sources.h"

namespace lcdsim {

/// A key that already holds the tools and the flags with which a design is compiled.
CacheKey toolchain_key();

/// Compiles what verilate() has given, in the cache's scratch folder, as one unit on a precompiled
/// header, and returns the shared object. Throws Error.
std::filesystem::path compile_model(const Cache& cache, const std::string& code,
                                    const BuildProgress& progress);

}  // namespace lcdsim

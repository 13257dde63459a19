#include "sim/hdl/compile/cache.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iomanip>
#include <tuple>
#include <vector>

#include <fmt/core.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include <lcdsim/error.h>

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kLargestCache = std::uintmax_t{256} << 20;
/// A scratch folder this old belongs to a run that was killed.
constexpr std::chrono::hours kAbandoned{1};

constexpr const char* kHashSuffix = ".hash";
constexpr int kLongestHash = 64;

/// Empty if it cannot be read to its end.
std::string hash_of_file(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::vector<char> block(std::size_t{1} << 16);
  XXH64_hash_t hash = 0;
  while (file.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() != 0) {
    hash = XXH3_64bits_withSeed(block.data(), static_cast<std::size_t>(file.gcount()), hash);
  }
  return file.eof() ? fmt::format("{:016x}", hash) : "";
}

fs::path from_environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

fs::path default_root() {
  if (const fs::path cache = from_environment("XDG_CACHE_HOME"); cache.is_absolute()) {
    return cache / "lcdsim";
  }
  const fs::path home = from_environment("HOME");
  return home.empty() ? home : home / ".cache" / "lcdsim";
}

}  // namespace

CacheKey& CacheKey::add(std::string_view text) {
  material_ += std::to_string(text.size()) + ':';
  material_ += text;
  return *this;
}

CacheKey& CacheKey::add_tool(const fs::path& file) {
  std::error_code ignored;
  return add(fmt::format("{} {} {}", fs::weakly_canonical(file, ignored).string(),
                         fs::file_size(file, ignored),
                         fs::last_write_time(file, ignored).time_since_epoch().count()));
}

std::string CacheKey::name(std::string_view suffix) const {
  const XXH128_hash_t hash = XXH3_128bits(material_.data(), material_.size());
  return fmt::format("{:016x}{:016x}{}", hash.high64, hash.low64, suffix);
}

Cache::Cache() {
  const fs::path chosen = from_environment("LCDSIM_CACHE");
  try {
    open(chosen.empty() ? default_root() : chosen);
  } catch (const std::exception& error) {
    if (!chosen.empty()) throw Error(fmt::format("LCDSIM_CACHE cannot be used: {}", error.what()));
    substitute_ = std::make_unique<TemporaryFolder>();
    open(substitute_->path());
  }
}

void Cache::open(const fs::path& root) {
  // Only these two folders are ever cleared, whatever else the root holds.
  entries_ = fs::absolute(root) / "lcdsim-builds";
  const fs::path scratches = entries_.parent_path() / "lcdsim-scratch";
  fs::create_directories(entries_);
  fs::create_directories(scratches);
  scratch_ = std::make_unique<TemporaryFolder>(scratches);
}

// Two runs that store one entry at once may leave the file of one with the hash of the other. It is
// then made again.
bool Cache::use(const std::string& name) const {
  const std::string hash_name = name + kHashSuffix;
  std::error_code ignored;
  for (const std::string& file : {name, hash_name}) {
    fs::last_write_time(path(file), fs::file_time_type::clock::now(), ignored);
  }
  std::string stored_hash;
  std::ifstream(path(hash_name)) >> std::setw(kLongestHash) >> stored_hash;
  return !stored_hash.empty() && stored_hash == hash_of_file(path(name));
}

void Cache::store(const fs::path& file, const std::string& name) const {
  const std::string hash_name = name + kHashSuffix;
  write_file(scratch() / hash_name, hash_of_file(file));
  move_in(file, name);
  move_in(scratch() / hash_name, hash_name);
  trim();
}

void Cache::move_in(const fs::path& file, const std::string& name) const {
  std::error_code error;
  fs::rename(file, path(name), error);
  if (error) throw Error(fmt::format("cannot write {}: {}", path(name).string(), error.message()));
}

// Another run may remove any file at any moment, so no failure here matters.
void Cache::trim() const {
  std::error_code ignored;
  const fs::file_time_type now = fs::file_time_type::clock::now();
  for (const auto& folder : fs::directory_iterator(scratch().parent_path(), ignored)) {
    if (folder.last_write_time(ignored) < now - kAbandoned) fs::remove_all(folder, ignored);
  }
  std::vector<std::tuple<fs::file_time_type, std::uintmax_t, fs::path>> files;
  for (const auto& entry : fs::directory_iterator(entries_, ignored)) {
    std::error_code gone;
    const std::uintmax_t size = entry.file_size(gone);
    if (!gone) files.emplace_back(entry.last_write_time(ignored), size, entry.path());
  }
  std::sort(files.rbegin(), files.rend());
  std::uintmax_t total = 0;
  for (const auto& [used, size, file] : files) {
    total += size;
    if (total > kLargestCache) fs::remove(file, ignored);
  }
}

}  // namespace lcdsim

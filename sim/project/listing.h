// What a vendor's project file says, as it is written there, and the reader of each kind.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lcdsim {

/// Paths count from the project file's folder. They may be from Windows or another machine.
struct Listing {
  std::vector<std::string> files;           ///< Of any kind, but only those that go onto the chip.
  std::vector<std::string> global_headers;  ///< Verilog that is read before all other files.
  std::vector<std::string> include_dirs;
  std::vector<std::string> defines;     ///< NAME or NAME=VALUE
  std::vector<std::string> parameters;  ///< NAME=VALUE
  std::string top;
  bool is_vhdl_2008 = false;
};

// Each throws Error.
Listing read_quartus(const std::filesystem::path& qsf);
Listing read_vivado(const std::filesystem::path& xpr);
Listing read_ise(const std::filesystem::path& xise);
Listing read_gowin(const std::filesystem::path& gprj);

/// The name of the revision that a Quartus project opens with; its settings are in NAME.qsf.
std::string quartus_revision(const std::filesystem::path& qpf);

}  // namespace lcdsim

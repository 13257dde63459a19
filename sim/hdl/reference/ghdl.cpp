#include "sim/hdl/reference/ghdl.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/reference/embedded/protocol.h"
#include "sim/hdl/reference/link.h"
#include "sim/hdl/reference/support_files.h"
#include "sim/hdl/reference/vhdl_bench.h"
#include "sim/hdl/reference/vhdl_power_up.h"
#include "sim/hdl/tools/verilator.h"

namespace lcdsim::reference {
namespace {

std::vector<VhdlText> read_copies(const GhdlDesign& design) {
  std::vector<VhdlText> files;
  for (const std::string& name : design.input.files) {
    files.emplace_back(read_source(design.folder / name));
  }
  return files;
}

VhdlTop find_top_entity(const std::vector<VhdlText>& files, const std::string& name,
                        VhdlTypes types) {
  for (const VhdlText& file : files) {
    for (std::size_t index = 0; index < file.items.size(); ++index) {
      types.notice(file, index);
      if (file.items[index].is(lowercase(name)) && file.names_entity(index)) {
        return {file, index, types};
      }
    }
  }
  throw Unsupported("no source declares the entity " + in_quotes(name));
}

bool has_vhdl_delay(const VhdlText& file) {
  const Tokens& items = file.items;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const bool waits_for =
        items[index].is("wait") && items.peek(items.find_end(index, {"for", ";"})).is("for");
    if (waits_for || items[index].is("after")) return true;
  }
  return false;
}

class Ghdl final : public Simulator {
 public:
  Ghdl(GhdlDesign design, const SourceNames& names)
      : design_(std::move(design)),
        names_(names),
        files_(read_copies(design_)),
        types_(files_),
        top_(find_top_entity(files_, design_.top, types_)) {}

  std::string name() const override { return "GHDL"; }
  std::vector<std::string> notes() const override { return {}; }

  bool has_delays() const override {
    return std::any_of(files_.begin(), files_.end(), has_vhdl_delay);
  }

  Invocation prepare(const Bench& bench, const std::filesystem::path& folder,
                     const std::filesystem::path& module) const override {
    // A component with no entity is only a warning to GHDL, and would do nothing.
    std::vector<std::string> words = {find_tool("ghdl", "ghdl").string(), "-c", "-Werror=binding",
                                      "-fno-caret-diagnostics"};
    words.insert(words.end(), design_.input.options.begin(), design_.input.options.end());
    const auto add = [&](const std::string& name, const std::string& text) {
      write_file(folder / name, text);
      words.push_back((folder / name).string());
    };
    // An entity of the user's takes the place of a built-in one, which comes before it.
    add("support.vhd", std::string(reference_support_files().at("support.vhd")) +
                           noise_package_body(bench.seed.value_or(0)));
    for (std::size_t index = 0; index < files_.size(); ++index) {
      add(design_.input.files[index],
          with_power_up_values(files_[index], types_, bench.seed.has_value()));
    }
    add("bench.vhd", vhdl_bench(bench, top_));
    words.insert(words.end(), {"-r", protocol::kBench});
    for (const auto& [name, value] : design_.generics) words.push_back(generic_option(name, value));
    // An assertion is not on the board, and so stops nothing.
    words.insert(words.end(),
                 {"--vpi=" + module.string(), "--ieee-asserts=disable", "--assert-level=none"});
    return {words, design_.folder};
  }

  std::vector<Signal> find_ports(Link& link) const override {
    std::vector<Signal> ports;
    for (const VhdlTop::Port& declared : top_.ports) {
      std::optional<Signal> port = link.describe(in_bench(level_name(ports.size())));
      if (!port || port->width == 0) {
        throw Unsupported("the port " + in_quotes(declared.name) + " has no bits");
      }
      port->name = declared.name;
      port->direction = declared.direction;
      ports.push_back(*port);
    }
    return ports;
  }

  /// Synthesis flattens `core.state` to `core_state`, so any underscore may stand for a dot.
  std::vector<std::string> meanings_of(const std::string& path) const override {
    constexpr std::size_t kMostMeanings = 1024;
    std::vector<std::string> paths = {path};
    for (std::size_t at = 0; at < path.size() && paths.size() < kMostMeanings; ++at) {
      if (path[at] != '_') continue;
      for (std::string meaning : std::vector(paths)) paths.push_back(meaning.replace(at, 1, "."));
    }
    return paths;
  }

  OutputLine interpret(const std::string& line) const override {
    const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
    if (has("stopped") && has("--stop-delta")) {
      return {OutputLine::Kind::Failure,
              "it never settles; look for a combinational loop, such as a signal that depends on "
              "itself outside a clocked process"};
    }
    // What a design reports has the time after its place; a message of the compiler's has not.
    if (has(".vhd:") && has(":@")) return {OutputLine::Kind::Printed, in_users_terms(line)};
    const bool is_summary =
        ends_with(line, "simulation failed") || ends_with(line, "compilation error") ||
        ends_with(line, "error during elaboration") || starts_with(line, "simulation finished") ||
        starts_with(line, "simulation stopped");
    const bool is_backtrace = starts_with(line, "  from: ") || starts_with(line, "in process ");
    if (is_summary || is_backtrace || has("VPI module") || has(":warning:") || has(":note:")) {
      return {OutputLine::Kind::Chatter, {}};
    }
    const bool refuses = has(".vhd:") || has(":error:");
    return {refuses ? OutputLine::Kind::Refusal : OutputLine::Kind::Printed, in_users_terms(line)};
  }

 private:
  static std::string generic_option(const std::string& name, const std::string& value) {
    const bool quoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
    return fmt::format("-g{}={}", name, quoted ? value.substr(1, value.size() - 2) : value);
  }

  /// A file is FOLDER/ALIAS.vhd to GHDL, which opens its own errors with its own path.
  std::string in_users_terms(std::string line) const {
    constexpr std::string_view kError = ":error: ";
    if (const std::size_t at = line.find(kError);
        at != std::string::npos && line.find(".vhd:") > at) {
      line.erase(0, at + kError.size());
    }
    const std::string scratch = design_.folder.string() + '/';
    for (std::size_t at = 0; (at = line.find(scratch)) != std::string::npos;) {
      line.erase(at, line.find('/', at + scratch.size()) + 1 - at);
      if (const std::size_t suffix = line.find(".vhd", at); suffix != std::string::npos) {
        line.erase(suffix, std::string_view(".vhd").size());
      }
    }
    return names_.restore(line);
  }

  GhdlDesign design_;
  const SourceNames& names_;
  std::vector<VhdlText> files_;
  VhdlTypes types_;
  VhdlTop top_;
};

}  // namespace

std::unique_ptr<Simulator> read_for_ghdl(GhdlDesign design, const SourceNames& names) {
  return std::make_unique<Ghdl>(std::move(design), names);
}

}  // namespace lcdsim::reference

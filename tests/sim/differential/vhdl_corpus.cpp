#include "tests/sim/differential/vhdl_corpus.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim::test {

VhdlCorpus::VhdlCorpus(const std::vector<VhdlForm>& forms, const std::string& units) {
  const std::string context = "library ieee; use ieee.std_logic_1164.all;";
  const std::string inputs = "clk, rst, en : in std_logic; a, b : in std_logic_vector(7 downto 0)";
  const auto add = [&](const std::string& lines, const std::string& form) {
    text += lines + '\n';
    lines_forms.resize(static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')), form);
  };
  add(units, "");
  std::vector<std::string> names;
  std::string instances;
  for (const VhdlForm& form : forms) {
    std::string uses = context;
    for (const std::string& package : split(form.packages, ' ')) {
      uses += fmt::format(" use ieee.{}.all;", package);
    }
    add(fmt::format("{0} entity {1} is port ({2}; q : out std_logic_vector(7 downto 0)); end;\n"
                    "architecture rtl of {1} is {3} end;",
                    uses, form.name, inputs, form.architecture),
        form.name);
    names.push_back(form.name);
    instances +=
        fmt::format("u_{0} : entity work.{0} port map (clk, rst, en, a, b, {0});\n", form.name);
  }
  add(fmt::format("{} entity top is port ({}; {} : out std_logic_vector(7 downto 0)); end;\n"
                  "architecture rtl of top is begin\n{}end;",
                  context, inputs, join(names, ", "), instances),
      "");
}

std::string VhdlCorpus::form_at(int line) const {
  return line < 1 ? "" : lines_forms.at(static_cast<std::size_t>(line) - 1);
}

}  // namespace lcdsim::test

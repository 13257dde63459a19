#include "sim/project/project.h"

#include <gmock/gmock.h>

#include "models/base/quantities.h"
#include "sim/project/folder_tree.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;
using Texts = std::vector<std::string>;

struct OnDisk : testing::Test, Workspace {
  void module(const std::string& file, const std::string& body = "") const {
    write(file, "module " + fs::path(file).stem().string() + "; " + body + " endmodule\n");
  }

  Project read(const std::string& operand, Sources given = {}) const {
    given.files = {path(operand)};
    return read_project(given);
  }

  Texts names(const std::vector<fs::path>& files) const {
    Texts relative;
    relative.reserve(files.size());
    for (const fs::path& file : files) relative.push_back(file.lexically_relative(path()));
    return relative;
  }

  Texts clocks(const std::string& file, const std::string& text) const {
    Texts found;
    for (const StatedClock& clock : stated_clocks(write(file, text))) {
      found.push_back(clock.port + " " + to_string(clock.frequency) + " " +
                      fs::path(clock.place).filename().string());
    }
    return found;
  }
};

using Quartus = OnDisk;

TEST_F(Quartus, GivesSourcesTopMacrosParametersAndLanguage) {
  module("rtl/Board.v", "parameter WAIT = 1;");
  module("old/board.v");
  write("my rtl/text.vhd", "entity text is end;");
  write("inc/x.svh", "");
  write("p.qpf", "QUARTUS_VERSION = \"13.0\"\nPROJECT_REVISION = \"rev\"\n");
  write("rev.qsf", R"(# set_global_assignment -name VERILOG_FILE old/board.v
set_global_assignment -name TOP_LEVEL_ENTITY board
set_global_assignment -name VERILOG_FILE rtl/Board.v -library work
set_global_assignment -name VHDL_FILE \
    "my rtl/text.vhd" -hdl_version VHDL_2008
set_global_assignment -name EDA_TEST_BENCH_FILE old/board.v -section_id tb
set_global_assignment -name VERILOG_FILE old/board.v -disable
set_global_assignment -name VERILOG_MACRO "FAST=1"; set_global_assignment -name VERILOG_MACRO A=2
set_global_assignment -name SEARCH_PATH inc
set_parameter -name WAIT 5
set_parameter -name OF_AN_OLD_TOP 5
exec touch ran
)");
  Sources given;
  given.defines = {"A=3"};
  const Sources sources = read("p.qpf", given).sources;
  EXPECT_THAT(names(sources.files), ElementsAre("rtl/Board.v", "my rtl/text.vhd"));
  EXPECT_EQ(sources.top, "Board");
  EXPECT_THAT(sources.defines, ElementsAre("A=3", "FAST=1"));
  EXPECT_THAT(sources.parameters, ElementsAre("WAIT=5"));
  EXPECT_THAT(names(sources.include_dirs), Contains("inc"));
  EXPECT_TRUE(sources.is_vhdl_2008);
}

TEST_F(Quartus, FindsUnlistedModulesByTheirNames) {
  module("board.v", "driver u(); // spare v();");
  module("driver.v", "pll u();");
  module("ip/pll.v");
  module("ip/pll_bb.v");
  module("spare.v");
  write("board.qsf", "set_global_assignment -name QIP_FILE ip/pll.qip\n");
  const Sources sources = read("board.qsf").sources;
  EXPECT_THAT(names(sources.files), ElementsAre("board.v", "driver.v", "ip/pll.v"));
  EXPECT_EQ(sources.top, "board");
}

TEST_F(Quartus, NamesASchematicTopAndTheDriverUnderIt) {
  module("divider.v");
  module("show.v", "wire LCD_RS;");
  module("undrawn.v", "wire lcd_rs;");
  write("top.bdf", R"((symbol (text "divider")) (symbol (text "show")))");
  write("top.qsf", "set_global_assignment -name VERILOG_FILE undrawn.v\n");
  try {
    read("top.qsf");
    FAIL() << "it was read";
  } catch (const SchematicTop& drawn) {
    EXPECT_THAT(drawn.what(), HasSubstr("the top, 'top', is a schematic"));
    EXPECT_EQ(drawn.best_module, "show");
  }
  Sources given;
  given.top = "show";
  EXPECT_THAT(names(read("top.qsf", given).sources.files), Contains("show.v"));
}

using Vivado = OnDisk;

TEST_F(Vivado, TakesWhatGoesOntoTheChip) {
  for (const char* file : {"p.srcs/new/top.v", "bench.v", "off.v", "shared.vh"}) module(file);
  write("a.xdc", "create_clock -period 10 [get_ports clk]");
  write("b.xdc", "create_clock -period 8 [get_ports clk]");
  write("p.xpr", R"(<?xml version="1.0"?><Project><FileSets>
    <FileSet Name="sources_1" Type="DesignSrcs">
      <File Path="$PSRCDIR/new/top.v"><FileInfo><Attr Name="UsedIn" Val="synthesis"/></FileInfo></File>
      <File Path="$PPRDIR/off.v"><FileInfo><Attr Name="UserDisabled" Val="1"/></FileInfo></File>
      <File Path="$PPRDIR/bench.v"><FileInfo><Attr Name="UsedIn" Val="simulation"/></FileInfo></File>
      <File Path="$PPRDIR/shared.vh"><FileInfo><Attr Name="IsGlobalInclude" Val="1"/></FileInfo></File>
      <Config><Option Name="TopModule" Val="top"/><Verilog_Define Name="A" Val="1"/></Config>
    </FileSet>
    <FileSet Name="one" Type="Constrs"><File Path="$PPRDIR/a.xdc"/></FileSet>
    <FileSet Name="two" Type="Constrs"><File Path="$PPRDIR/b.xdc"/></FileSet>
    <FileSet Name="sim_1" Type="SimulationSrcs"><File Path="$PPRDIR/bench.v"/>
      <Config><Option Name="TopModule" Val="bench"/></Config></FileSet>
    </FileSets><Runs><Run Id="synth_1" ConstrsSet="two"/></Runs></Project>)");
  const Project project = read("p.xpr");
  EXPECT_THAT(names(project.sources.files), ElementsAre("shared.vh", "p.srcs/new/top.v"));
  EXPECT_EQ(project.sources.top, "top");
  EXPECT_THAT(project.sources.defines, ElementsAre("A=1"));
  ASSERT_EQ(project.clocks.size(), 1);
  EXPECT_EQ(project.clocks[0].frequency, Frequency::hertz(125'000'000));
}

using Ise = OnDisk;

TEST_F(Ise, TakesWhatIsImplemented) {
  write("Top.vhd", "entity Top is generic (N : integer); end;");
  module("bench.v");
  write("p.xise", R"(<project xmlns:xil_pn="x"><files>
    <file xil_pn:name="Top.vhd"><association xil_pn:name="Implementation"/></file>
    <file xil_pn:name="bench.v"><association xil_pn:name="BehavioralSimulation"/></file>
    </files><properties>
    <property xil_pn:name="Implementation Top" xil_pn:value="Architecture|top|rtl"/>
    <property xil_pn:name="Verilog Macros" xil_pn:value="A=1 | B"/>
    <property xil_pn:name="Generics, Parameters" xil_pn:value="N=3"/>
    </properties></project>)");
  const Sources sources = read("p.xise").sources;
  EXPECT_THAT(names(sources.files), ElementsAre("Top.vhd"));
  EXPECT_EQ(sources.top, "Top");
  EXPECT_THAT(sources.defines, ElementsAre("A=1", "B"));
  EXPECT_THAT(sources.parameters, ElementsAre("N=3"));
}

using Gowin = OnDisk;

TEST_F(Gowin, TakesEnabledFilesAndTheTopFromItsSettings) {
  for (const char* file : {"src/a.v", "src/b.v", "src/c.v"}) module(file);
  write("impl/project_process_config.json", R"({"TopModule": "b", "IncludePath": ["src", 7]})");
  write("p.gprj", R"(<?xml version="1" encoding="UTF-8"?><!DOCTYPE gowin-fpga-project>
    <Project><FileList><File path="src/a.v" enable="1"/><File path="src/b.v" enable="1"/>
    <File path="src/c.v" enable="0"/></FileList></Project>)");
  const Sources sources = read("p.gprj").sources;
  EXPECT_THAT(names(sources.files), ElementsAre("src/a.v", "src/b.v"));
  EXPECT_EQ(sources.top, "b");
}

using ProjectFile = OnDisk;

TEST_F(ProjectFile, ThatIsDamagedIsNamedWithItsLine) {
  write("p.xpr", "<Project>\n<FileSets>\n<a b></Project>");
  EXPECT_THAT([&] { read("p.xpr"); },
              ThrowsMessage<Error>(HasSubstr("p.xpr:3: this is no Vivado")));
  write("p.qsf", "hello\n");
  EXPECT_THAT([&] { read("p.qsf"); }, ThrowsMessage<Error>(HasSubstr("no Quartus settings")));
  write("lone.qpf", "");
  EXPECT_THAT([&] { read("lone.qpf"); }, ThrowsMessage<Error>(HasSubstr("'lone.qsf'")));
}

TEST_F(ProjectFile, MayBeUtf16WithCrLf) {
  module("top.v");
  std::string wide = "\xFF\xFE";
  for (const char letter : std::string("set_global_assignment -name TOP_LEVEL_ENTITY top\r\n")) {
    wide += {letter, '\0'};
  }
  write("p.qsf", wide);
  EXPECT_EQ(read("p.qsf").sources.top, "top");
}

TEST_F(ProjectFile, SaysWhatItListsInVain) {
  module("a.v");
  write("p.qsf", "set_global_assignment -name VERILOG_FILE gone.v\n");
  const Project project = read("p.qsf");
  EXPECT_THAT(project.notes, Contains(HasSubstr("could not be found: 'gone.v'")));
  EXPECT_THAT(project.notes, Contains(HasSubstr("names the top 'p', which no source defines")));
  EXPECT_THAT(names(project.sources.files), ElementsAre("a.v"));
}

using ForeignPath = OnDisk;

TEST_F(ForeignPath, IsFoundBesideTheProject) {
  for (const char* file : {"p/Src/Lcd.v", "p/old/lcd.v", "common/uart.v", "p/deep/er/rom.v"})
    module(file);
  const FolderTree tree(path("p"));
  const auto found = [&](const char* written) {
    return names({tree.find(written).value_or(path("nowhere"))}).front();
  };
  EXPECT_EQ(found("src\\LCD.V"), "p/Src/Lcd.v");
  EXPECT_EQ(found("C:\\Users\\me\\lab 3\\src\\lcd.v"), "p/Src/Lcd.v");
  EXPECT_EQ(found("/home/me/lab/old/lcd.v"), "p/old/lcd.v");
  EXPECT_EQ(found("../Common/uart.v"), "common/uart.v");
  EXPECT_EQ(found("D:/work/common/uart.v"), "common/uart.v");
  EXPECT_EQ(found("../../../Desktop/rom.v"), "p/deep/er/rom.v");
  EXPECT_EQ(found("C:/lab/deep/er"), "p/deep/er");
  EXPECT_EQ(found("C:/lab/none.v"), "nowhere");
}

using Folder = OnDisk;

TEST_F(Folder, GivesItsSourcesWithoutToolsByProducts) {
  for (const char* file :
       {"top.v", "rtl/a.SV", "pll_bb.v", "db/top.v", ".git/x.v", "._top.v", "p.runs/synth/top.v"}) {
    module(file);
  }
  write("data/text.mem", "");
  const Sources sources = read(".").sources;
  EXPECT_THAT(names(sources.files), ElementsAre("top.v", "rtl/a.SV"));
  EXPECT_THAT(names(sources.include_dirs), ElementsAre("data"));
}

TEST_F(Folder, FollowsNoLinkInACircle) {
  module("p/rtl/top.v");
  module("elsewhere/lib.v");
  fs::create_directory_symlink("..", path("p/rtl/up"));
  fs::create_directory_symlink("../elsewhere", path("p/lib"));
  fs::create_symlink("self", path("p/self"));
  EXPECT_THAT(names(read("p").sources.files), ElementsAre("p/lib/lib.v", "p/rtl/top.v"));
}

TEST_F(Folder, IsRefusedIfItHasNoSourceOrIsPastTheLimit) {
  const fs::path note = write("big/0", "");
  EXPECT_THAT([&] { read("big"); }, ThrowsMessage<Error>(HasSubstr("holds no Verilog or VHDL")));
  for (std::size_t name = 1; name <= FolderTree::kMostEntries; ++name) {
    fs::create_hard_link(note, path("big/" + std::to_string(name)));
  }
  EXPECT_THAT([&] { read("big"); }, ThrowsMessage<Error>(HasSubstr("more than 20000 files")));
}

TEST_F(Folder, HoldsOneProjectForAllItsRevisionsAndCores) {
  write("a/p.qpf", "PROJECT_REVISION = \"new\"\nPROJECT_REVISION = \"old\"\n");
  for (const char* file : {"a/new.qsf", "a/old.qsf", "a/backup/new.qsf", "b/x.xise",
                           "b/ipcore_dir/ram.xise", "c/top.v"}) {
    write(file, "");
  }
  EXPECT_THAT(names(projects_in(path("a"))), ElementsAre("a/new.qsf"));
  EXPECT_THAT(names(projects_in(path("b/"))), ElementsAre("b/x.xise"));
  EXPECT_THAT(projects_in(path("c")), IsEmpty());
  EXPECT_THAT(names(projects_in(path())), ElementsAre("a/new.qsf", "b/x.xise", "a/backup/new.qsf"));
}

using Constraints = OnDisk;

TEST_F(Constraints, StateClocksInSdcAndXdc) {
  EXPECT_THAT(clocks("a.sdc", R"(# create_clock -period 5 [get_ports old]
create_clock -add -name sys -period 10.00 -waveform {0 5} [get_ports { CLK100MHZ }];
create_clock -period "50.0 MHz" -name x \
  [get_ports {a b[1]}]
set period 40
create_clock -period $period osc
create_clock -name virtual -period 20ns
create_clock -period 1.000 [get_ports unconstrained]
create_clock -period [expr 1000 / 12] [get_ports computed]
create_clock -period 20 [get_pins pll|out]
create_clock -period 20 [get_ports {open
)"),
              ElementsAre("CLK100MHZ 100 MHz a.sdc:2", "a 50 MHz a.sdc:3", "b[1] 50 MHz a.sdc:3",
                          "osc 25 MHz a.sdc:6", "open 50 MHz a.sdc:11"));
}

TEST_F(Constraints, StateClocksInUcf) {
  EXPECT_THAT(clocks("a.ucf", R"(#NET "old" PERIOD = 5;
NET "clk" LOC = "C9" | PERIOD = 20.0ns HIGH 40%;
TIMESPEC TS_sys = PERIOD "sys" 100000 kHz;
Net osc<0> LOC=V10 | TNM_NET=sys;
NET slow PERIOD = 1 us;
TIMESPEC TS_half = PERIOD "sys" TS_sys * 2;
)"),
              ElementsAre("clk 50 MHz a.ucf:2", "osc[0] 100 MHz a.ucf:3", "slow 1 MHz a.ucf:5"));
}

}  // namespace
}  // namespace lcdsim::test

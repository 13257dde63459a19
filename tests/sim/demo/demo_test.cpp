#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "sim/demo/fault.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Words = std::vector<std::string>;

/// One run of `lcdsim demo`.
struct DemoRun {
  DemoRun(const Workspace& workspace, Words flags) {
    flags.insert(flags.begin(), {"demo", "--json", "result.json"});
    done = workspace.lcdsim(flags);
    if (done.status == 2) return;
    json = nlohmann::json::parse(workspace.read("result.json"));
    for (const std::string row : json["screen"]) screen.emplace_back(trimmed(row));
    for (const auto& [id, rule] : json["rules"].items()) {
      if (rule["failed"] > 0) failed.push_back(id);
    }
  }
  explicit DemoRun(const Words& flags) : DemoRun(Workspace(), flags) {}

  Completion done;
  nlohmann::json json;
  Words screen;
  Words failed;
};

std::string refusal(const Words& flags) {
  const DemoRun run(flags);
  EXPECT_EQ(run.done.status, 2) << run.done.out;
  return run.done.err;
}

TEST(Demo, PassesStrictlyAndWastesNoClock) {
  const DemoRun run({"--strict"});
  ASSERT_EQ(run.done.status, 0) << run.done.out << run.done.err;
  EXPECT_THAT(run.screen, ElementsAre("Hello, world!", "lcdsim is ready"));
  EXPECT_EQ(run.json["rules"]["e-high"]["worst_ps"], 240'000);
  EXPECT_EQ(run.json["rules"]["addr-setup"]["worst_ps"], 40'000);
}

TEST(Demo, ShowsFourRowsOnTwoControllersWithTheWholeFont) {
  const DemoRun run({"--module", "wc4004a", "--wait", "poll", "--clock", "3MHz", "--text", "¥5 → π",
                     "--text", "", "--text", "② ｶﾀｶﾅ", "--text", std::string(40, '"')});
  EXPECT_EQ(run.done.status, 0) << run.done.out << run.done.err;
  EXPECT_THAT(run.screen, ElementsAre("¥5 → π", "", "② ｶﾀｶﾅ", std::string(40, '"')));
}

class DemoCorner : public testing::TestWithParam<std::string> {};

TEST_P(DemoCorner, Passes) {
  const DemoRun run(split(GetParam(), ' '));
  EXPECT_EQ(run.done.status, 0) << run.done.out << run.done.err;
  EXPECT_THAT(run.failed, IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(
    Demo, DemoCorner,
    testing::Values(
        "--module HD44780-20x4 --vdd 2.7 --fosc 190kHz --bus 4bit --wait poll --clock 30MHz",
        "--module WC0802C --fosc 350kHz --bus pcf8574 --wait poll --i2c-address 0x3F --clock 1MHz",
        "--module WH1602B --fosc 380kHz --wait poll --warm nibble --clock 33.333333MHz"));

TEST(Demo, NeverTakesItsTimesFromAModuleFile) {
  const Workspace workspace;
  workspace.write("slow.toml",
                  "format = 1\nlike = \"WC1602A\"\nname = \"Slow\"\n[bus.5V]\ne-high = \"3 us\"\n");
  const DemoRun run(workspace, {"--module", "slow.toml", "--clock", "1MHz"});
  EXPECT_THAT(run.failed, ElementsAre("e-high"));
  EXPECT_THAT(run.done.out, HasSubstr("-G EHighNs="));
  EXPECT_EQ(DemoRun(workspace, {"--module", "slow.toml", "--clock", "1MHz", "-G", "EHighNs=3000"})
                .done.status,
            0);
}

TEST(Demo, RefusesTextThatTheModuleCannotShow) {
  EXPECT_THAT(refusal({"--text", "naïve"}), AllOf(HasSubstr("U+00EF"), HasSubstr("character 3")));
  EXPECT_THAT(refusal({"--text", "caf\xE9"}), HasSubstr("not UTF-8"));
  EXPECT_THAT(refusal({"--text", std::string(17, 'x')}),
              AllOf(HasSubstr("17 characters"), HasSubstr("holds 16")));
  EXPECT_THAT(refusal({"--text", "a", "--text", "b", "--text", "c"}), HasSubstr("3 rows"));
}

TEST(Demo, RefusesWhatTheMasterCannotBeBuiltFor) {
  EXPECT_THAT(refusal({"--bus", "spi", "--wait", "poll"}), HasSubstr("--wait timed"));
  EXPECT_THAT(refusal({"--wait", "never"}), HasSubstr("timed, poll"));
  EXPECT_THAT(refusal({"--clock", "50"}), HasSubstr("1 kHz"));
  EXPECT_THAT(refusal({"-G", "EHigh=1"}), HasSubstr("EHighNs"));
  EXPECT_THAT(refusal({"-G", "EHighNs=1),.Poll(1"}), HasSubstr("whole nanoseconds"));
  EXPECT_THAT(refusal({"--bus", "pcf8574", "--backpack-pins", "db4,db5,db6,db7,e,rw,rs,bl"}),
              HasSubstr("usual backpack"));
}

/// The flags after --fault, and the rules that must then fail.
struct FaultCase {
  std::string flags;
  Words failed;
};

std::ostream& operator<<(std::ostream& out, const FaultCase& fault) {
  for (const char character : fault.flags) {
    if (character != '-') out << (std::isalnum(character) != 0 ? character : '_');
  }
  return out;
}

std::vector<FaultCase> fault_cases() {
  // Bytes of the wrong width land anywhere.
  // A read that ends before its data is there has too short an E; nobody hears a wrong address.
  const std::map<std::string, Words> with_another = {{"bus-width", {"bus-width", "off-glass"}},
                                                     {"read-delay", {"e-high", "read-delay"}},
                                                     {"i2c-ack", {"i2c-ack", "no-traffic"}}};
  std::vector<FaultCase> cases = {{"addr-setup --clock 1MHz", {"addr-setup"}},
                                  {"busy-guard --module WH1602B", {"busy-guard"}},
                                  {"addr-setup --bus pcf8574 --clock 1MHz", {"addr-setup"}}};
  for (const std::string& id : breakable_rules()) {
    cases.push_back({id, with_another.count(id) != 0 ? with_another.at(id) : Words{id}});
  }
  return cases;
}

class DemoFault : public testing::TestWithParam<FaultCase> {};

TEST_P(DemoFault, BreaksItsRuleAndNoOther) {
  const DemoRun run(split("--fault " + GetParam().flags, ' '));
  EXPECT_THAT(run.failed, testing::UnorderedElementsAreArray(GetParam().failed)) << run.done.err;
  const Words warnings = {"address", "stale-read", "off-glass", "custom-character",
                          "slow-oscillator"};
  const bool warns = std::count(warnings.begin(), warnings.end(), GetParam().flags) != 0;
  EXPECT_EQ(run.done.status, warns ? 0 : 1);
}

INSTANTIATE_TEST_SUITE_P(Demo, DemoFault, testing::ValuesIn(fault_cases()),
                         testing::PrintToStringParamName());

TEST(Demo, AFaultThatCannotBeBuiltSaysWhatToChange) {
  EXPECT_THAT(refusal({"--fault", "e-high", "--clock", "1MHz"}), HasSubstr("faster --clock"));
  EXPECT_THAT(refusal({"--fault", "nibble", "--bus", "8bit"}), HasSubstr("--bus 4bit"));
  EXPECT_THAT(refusal({"--fault", "spi-low", "--bus", "i2c"}), HasSubstr("--bus spi"));
  EXPECT_THAT(refusal({"--fault", "e-low", "--module", "WH1602B"}),
              HasSubstr("leave out --module"));
  EXPECT_THAT(refusal({"--fault", "busy-guard", "--wait", "timed"}), HasSubstr("--wait poll"));
  EXPECT_THAT(refusal({"--fault", "glitch"}), HasSubstr("lcdsim explain glitch"));
  EXPECT_THAT(refusal({"--fault", "off-glass", "--module", "HD44780-20x4"}),
              HasSubstr("every address"));
  EXPECT_THAT(refusal({"--fault", "slow-oscillator", "--fosc", "190kHz"}),
              HasSubstr("leave out --fosc"));
  EXPECT_THAT(refusal({"--fault", "e-edge"}), HasSubstr("--edge"));
  EXPECT_THAT(refusal({"--fault", "busy", "--text", ""}), HasSubstr("--text"));
}

TEST(Demo, AFaultThatTheRunDidNotShowIsNeverAPass) {
  EXPECT_THAT(refusal({"--fault", "busy-guard", "--clock", "1MHz"}), HasSubstr("faster --clock"));
}

/// The bytes that the module took, from --log, as "RS BYTE".
Words logged_bytes(const std::string& log) {
  Words bytes;
  for (const std::string& line : split(log, '\n')) {
    const std::size_t at = line.find(" wr ");
    if (at != std::string::npos) bytes.push_back(line.substr(at + 4, 7));
  }
  return bytes;
}

/// What one of sigrok's decoders reads from our VCD: the last word of each annotation.
Words sigrok_reads(const Workspace& workspace, const std::string& decoder,
                   const std::string& rows) {
  const Completion done =
      run_process({{"sigrok-cli", "-I", "vcd:numchannels=4:downsample=500:compress=100", "-i",
                    workspace.path("bus.vcd").string(), "-P", decoder, "-A", rows}});
  Words words;
  for (const std::string& line : split(done.out, '\n')) {
    if (!line.empty() && !ends_with(line, "Write")) words.push_back(split(line, ' ').back());
  }
  return words;
}

Words record_serial(const Workspace& workspace, const std::string& bus) {
  const DemoRun run(workspace, {"--bus", bus, "--clock", "1MHz", "--text", "U*0z", "--log", "--vcd",
                                "bus.vcd", "--vcd-window", "1us"});
  EXPECT_EQ(run.done.status, 0) << run.done.out << run.done.err;
  Words bytes = logged_bytes(run.done.out);
  EXPECT_THAT(bytes,
              testing::IsSupersetOf({"ctrl 01", "data 55", "data 2A", "data 30", "data 7A"}));
  return bytes;
}

TEST(Sigrok, ReadsTheSameI2cBytesAsTheModule) {
  const Workspace workspace;
  Words frames;
  for (const std::string& byte : record_serial(workspace, "i2c")) {
    frames.insert(frames.end(), {"3C", starts_with(byte, "data") ? "40" : "00", byte.substr(5)});
  }
  EXPECT_EQ(sigrok_reads(workspace, "i2c:scl=scl:sda=sda", "i2c=address-write:data-write:nack"),
            frames);
}

TEST(Sigrok, ReadsTheSameSpiBytesAsTheModule) {
  const Workspace workspace;
  Words pairs;  // RS is decoded as a second data line.
  for (const std::string& byte : record_serial(workspace, "spi")) {
    pairs.insert(pairs.end(), {starts_with(byte, "data") ? "FF" : "00", byte.substr(5)});
  }
  EXPECT_EQ(sigrok_reads(workspace, "spi:clk=scl:mosi=sda:miso=rs:cs=csb:cpol=1:cpha=1",
                         "spi=mosi-data:miso-data"),
            pairs);
}

}  // namespace
}  // namespace lcdsim::test

#include <set>

#include <filesystem>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

std::string rtl_list() { return (source_dir() / "rtl/lcd_master.f").string(); }

TEST(StockSystemC, GivesTheSameResultAsTheFastPath) {
  const Completion stock =
      run_process({{LCDSIM_STOCK_BENCH}, {}, {{"SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1"}}});
  const Completion fast = Workspace().lcdsim(
      {"run", "-f", rtl_list(), (source_dir() / "tests/rtl/delivery/stock/echo.sv").string(),
       "--top", "echo", "--clock", "10MHz", "--bus", "4bit", "--for", "40ms", "--json", "-"});
  ASSERT_EQ(fast.status, 0) << fast.out << fast.err;
  const auto expected = nlohmann::json::parse(stock.out.substr(stock.out.find('{')));
  const auto actual = nlohmann::json::parse(fast.out);
  EXPECT_EQ(expected["screen"], nlohmann::json({"BHN             ", "bhn             "}));
  for (const char* key : {"verdict", "screen", "transfers", "violations"}) {
    EXPECT_EQ(actual.at(key), expected.at(key)) << key;
  }
  // A bench of one's own has only the pins, and so nothing to check these by.
  const std::set<std::string> of_design = {"glitch", "reset-level", "unused-output",
                                           "doubtful-form"};
  EXPECT_EQ(actual.at("rules").size(), expected.at("rules").size());
  for (const auto& [rule, stats] : expected.at("rules").items()) {
    if (of_design.count(rule) != 0) continue;
    EXPECT_EQ(actual.at("rules").at(rule), stats) << rule;
  }
}

TEST(BoardExample, CountsSeconds) {
  const Completion done = Workspace().lcdsim(
      {"run", "-f", rtl_list(), (source_dir() / "examples/board/board_top.sv").string(), "--top",
       "board_top", "-G", "ClockHz=100000", "--clock", "100kHz", "--for", "12.5s", "--expect",
       "Hello, world!", "--expect", "12s"});
  EXPECT_EQ(done.status, 0) << done.out << done.err;
}

std::vector<std::string> sources_named_in(const std::string& file) {
  std::vector<std::string> names;
  for (const std::string& line : split(read_file(source_dir() / "rtl" / file, 10'000), '\n')) {
    if (ends_with(line, ".sv")) names.push_back(split(line, ' ').back());
  }
  return names;
}

TEST(FileLists, NameEverySourceOfTheMaster) {
  std::vector<std::string> present;
  for (const auto& entry : std::filesystem::directory_iterator(source_dir() / "rtl")) {
    if (entry.path().extension() == ".sv") present.push_back(entry.path().filename().string());
  }
  EXPECT_THAT(sources_named_in("lcd_master.f"), testing::UnorderedElementsAreArray(present));
  EXPECT_EQ(sources_named_in("lcd_master.core"), sources_named_in("lcd_master.f"));
}

Completion lint(const std::vector<std::string>& parameters) {
  Invocation verilator{{"verilator", "--lint-only", "-Wall", "-F", rtl_list()}};
  for (const std::string& parameter : parameters) verilator.words.push_back("-G" + parameter);
  return run_process(verilator);
}

// The build lints the configurations of masters.sv; these are the extremes that it lacks.
TEST(Parameters, AtTheirExtremesAreLintClean) {
  for (const std::string bus : {"0", "1", "2", "3", "4"}) {
    EXPECT_EQ(lint({"Bus=" + bus, "ClockHz=1000", "FifoDepth=255", "WriteOnly=1'b1"}).err, "")
        << bus;
  }
}

TEST(Parameters, ThatCannotWorkStopTheElaboration) {
  EXPECT_THAT(lint({"Bus=3", "Poll=1'b1"}).err,
              testing::HasSubstr("Poll needs a bus that can be read"));
  EXPECT_THAT(lint({"Bus=4", "NumEnables=2"}).err, testing::HasSubstr("NumEnables must be"));
  EXPECT_THAT(lint({"Bus=8"}).err, testing::HasSubstr("Bus must be"));
}

}  // namespace
}  // namespace lcdsim::test

#include <gmock/gmock.h>
#include <png.h>

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "models/base/text.h"
#include "models/module/catalog.h"
#include "tb/report/github.h"
#include "tb/report/glass_png.h"
#include "tb/report/html/excerpt.h"
#include "tb/report/json.h"
#include "tb/report/junit.h"
#include "tb/report/table.h"
#include "tests/tb/report/scenes.h"

namespace lcdsim::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

json as_json(const Result& result) { return json::parse(json_report(result)); }

TEST(Json, HasTheFixedKeysWithTimesInPicoseconds) {
  const json report = as_json(late_data());
  EXPECT_EQ(report["format"], 1);
  EXPECT_EQ(report["verdict"], "fail");
  EXPECT_EQ(report["module"], "WC1602A");
  EXPECT_EQ(report["screen"], json::array({"Hi              ", "                "}));
  EXPECT_EQ(report["transfers"], 6);
  EXPECT_EQ(report["rules"]["data-setup"], R"({"checked": 6, "failed": 2, "undecided": 0,
      "worst_ps": 60000, "limit_ps": 80000, "margin_ps": -20000, "origin": "datasheet",
      "waived": 0, "status": "failed"})"_json);
  EXPECT_EQ(report["violations"][0], R"j({"rule": "data-setup", "severity": "error",
      "time_ps": 55321240000, "measured_ps": 60000, "limit_ps": 80000,
      "message": "DB settled 60 ns before E fell; WC1602A needs 80 ns (tsu2)"})j"_json);
}

TEST(Json, HasWhatSignOffNeeds) {
  const json report = as_json(late_data());
  EXPECT_EQ(report["findings"].size(), 1U);
  EXPECT_EQ(report["findings"][0]["count"], 2);
  EXPECT_EQ(report["corner"], R"({"bus": "8bit", "vdd": 5, "fosc_hz": 270000})"_json);
  EXPECT_EQ(report["end_ps"], Time(kLateDataTime + 102us + 1240ns + 102us).count());
  EXPECT_EQ(report["coverage"]["operations"]["clear-display"], 1);
  EXPECT_EQ(report["coverage"]["operations"]["return-home"], 0);
  EXPECT_EQ(report["windows"]["db"]["setup_ps"], 60000);
}

TEST(Json, ListsRulesThatNeverRanWithNoWorstValue) {
  const json rules = as_json(clean_run())["rules"];
  EXPECT_EQ(rules["busy-guard"]["status"], "never-exercised");
  EXPECT_EQ(rules["e-edge"]["status"], "not-checked");
  EXPECT_EQ(rules["e-edge"]["limit_ps"], 20000);
  EXPECT_TRUE(rules["e-edge"]["worst_ps"].is_null());
}

TEST(Json, UndecidedChecksAreFindingsButNoViolations) {
  const json report = as_json(slow_capture());
  EXPECT_EQ(report["verdict"], "undecided");
  EXPECT_EQ(report["rules"]["e-high"]["undecided"], 6);
  EXPECT_EQ(report["violations"], json::array());
  EXPECT_NEAR(report["findings"][0]["deciding_rate_hz"].get<double>(), 1 / 230e-9, 1e4);
}

TEST(Json, AwkwardTextStaysText) {
  const json report = as_json(awkward_result());
  EXPECT_EQ(report["screen"][0], kAwkwardRow);
  EXPECT_EQ(report["subject"], to_utf8(from_utf8(kAwkwardName)));
}

class Junit : public testing::Test {
 protected:
  void load(const Result& result) {
    ASSERT_TRUE(document_.load_string(junit_report(result).c_str()));
  }
  std::string value(const std::string& path) const {
    return pugi::xpath_query(path.c_str()).evaluate_string(document_);
  }

 private:
  pugi::xml_document document_;
};

TEST_F(Junit, HasOneCaseARuleAndTotalsThatAgree) {
  const Result result = late_data();
  load(result);
  EXPECT_EQ(value("count(/testsuites/testsuite/testcase[@classname])"),
            std::to_string(result.rules.size()));
  EXPECT_EQ(value("//testsuite/@tests"), value("count(//testcase)"));
  EXPECT_EQ(value("//testsuite/@skipped"), value("count(//skipped)"));
  EXPECT_EQ(value("//testsuite/@failures"), "1");
  EXPECT_EQ(value("//testcase[failure]/@name"), "data-setup");
  EXPECT_THAT(value("//failure"), HasSubstr("\n  fix: drive lcd_db 1 clock earlier"));
  EXPECT_EQ(value("//testcase[@name='contention']/skipped/@message"), "never exercised");
}

TEST_F(Junit, WaivedRuleDoesNotFailAndUndecidedOneDoesNotPass) {
  Criteria criteria;
  criteria.waivers = {parse_waiver("data-setup:known")};
  load(late_data(criteria));
  EXPECT_EQ(value("count(//failure)"), "0");
  EXPECT_THAT(value("//testcase[@name='data-setup']/system-out"), HasSubstr("reason: known"));
  load(slow_capture());
  EXPECT_EQ(value("//testcase[@name='e-high']/skipped/@message"), "undecided");
}

TEST_F(Junit, InterruptedRunIsNotGreen) {
  Result result = clean_run();
  result.subject.interrupted = true;
  load(result);
  EXPECT_EQ(value("//testsuite/@errors"), "1");
}

TEST_F(Junit, AwkwardTextStaysText) {
  load(awkward_result());
  EXPECT_THAT(value("//testsuite/@name"), HasSubstr("a</script><b>&\"'"));
  EXPECT_EQ(value("count(//b)"), "0");
  EXPECT_THAT(junit_report(awkward_result()), Not(testing::ContainsRegex("\x1b|&#27;")));
}

TEST(Github, AnnotatesTheDesignsFileWithTheFindingAndItsFix) {
  EXPECT_EQ(
      github_annotations(late_data()),
      "::error file=rtl/top.v,title=lcdsim data-setup::DB settled 60 ns before E fell; "
      "WC1602A needs 80 ns (tsu2)%0Aat 55.321240 ms, writing 'H' to row 1, column 1; 1 more "
      "like it%0Afix: drive lcd_db 1 clock earlier, or hold lcd_e high 1 clock longer (50 MHz)\n");
  EXPECT_EQ(github_annotations(clean_run()), "");
}

TEST(Github, AwkwardTextStaysText) {
  EXPECT_EQ(github_annotation(Severity::Warning, "a,b", "50%\n::stop", "c::d"),
            "::warning file=c%3A%3Ad,title=a%2Cb::50%25%0A::stop\n");
  EXPECT_THAT(github_summary(awkward_result()), StartsWith(R"(### FAIL: a\</script\>\<b\>\&"'\`)"));
  EXPECT_EQ(markdown_block("```\n"), "````text\n```\n````\n");
  EXPECT_EQ(markdown_table({{{"a"}, {"b", true}}, {{{"x|y"}, {"1", Tone::Bad}}}}),
            "| a | b |\n|---|--:|\n| x\\|y | **1** |\n");
}

struct Picture {
  explicit Picture(const std::string& png) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    png_image_begin_read_from_memory(&image, png.data(), png.size());
    image.format = PNG_FORMAT_RGB;
    std::vector<std::uint8_t> rgb(PNG_IMAGE_SIZE(image));
    png_image_finish_read(&image, nullptr, rgb.data(), 0, nullptr);
    width = image.width;
    for (std::size_t i = 0; i < rgb.size(); i += 3) {
      places[static_cast<std::uint32_t>(rgb[i] << 16 | rgb[i + 1] << 8 | rgb[i + 2])].push_back(i /
                                                                                                3);
    }
  }

  /// From the first pixel of a colour to its last, in millimetres at 20 pixels each.
  Size extent(std::uint32_t colour) const {
    const std::vector<std::size_t>& pixels = places.at(colour);
    const std::size_t columns = pixels.back() % width - pixels.front() % width + 1;
    const std::size_t rows = pixels.back() / width - pixels.front() / width + 1;
    return {static_cast<double>(columns) / 20, static_cast<double>(rows) / 20};
  }

  std::size_t width = 0;
  std::map<std::uint32_t, std::vector<std::size_t>> places;
};

TEST(Png, ViewAndDotHaveTheDatasheetsSizesInTheModulesColours) {
  const std::vector<std::tuple<std::string, Size, Size>> sheets = {
      {"WC0802C", {37.8, 16}, {0.56, 0.66}},
      {"WC0802D", {30.4, 13.9}, {0.60, 0.60}},
      {"WC1602A", {66, 16}, {0.55, 0.50}},
      {"WH1602B", {66, 16}, {0.55, 0.65}}};
  for (const auto& [name, view, dot] : sheets) {
    SCOPED_TRACE(name);
    const Module module = load_module(name);
    Screen screen{{2, std::vector<Cell>(static_cast<std::size_t>(module.columns))}};
    screen.rows[0][0].dots[0] = 0x10;
    const Picture picture(glass_png(screen, module));
    EXPECT_NEAR(picture.extent(module.look.background).width, view.width, 0.03);
    EXPECT_NEAR(picture.extent(module.look.background).height, view.height, 0.03);
    EXPECT_NEAR(picture.extent(module.look.dot_on).width, dot.width, 0.03);
    EXPECT_NEAR(picture.extent(module.look.dot_on).height, dot.height, 0.03);
    EXPECT_LT(picture.places.at(module.look.dot_on)[0], picture.places.at(module.look.dot_off)[0])
        << "bit 4 of the first row is the top left dot";
  }
}

std::vector<int> kept_of(const Excerpt<int>& excerpt) {
  std::vector<int> kept;
  excerpt.for_each([&](const auto& entry) { kept.push_back(entry.item); });
  return kept;
}

TEST(Excerpt, KeepsBothEndsAndTheNeighboursOfAMark) {
  Excerpt<int> excerpt(2, 1);
  for (int i = 0; i < 100; ++i) {
    if (i == 50) excerpt.mark();
    excerpt.add(i);
  }
  EXPECT_THAT(kept_of(excerpt), testing::ElementsAre(0, 1, 49, 50, 51, 98, 99));
}

TEST(Excerpt, SampleStaysEvenAndBounded) {
  Excerpt<int> excerpt(1, 0, 4);
  for (int i = 0; i < 1000; ++i) excerpt.add(i);
  EXPECT_THAT(kept_of(excerpt), testing::ElementsAre(0, 256, 512, 768, 999));
}

}  // namespace
}  // namespace lcdsim::test

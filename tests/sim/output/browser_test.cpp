#include <gmock/gmock.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "tests/sim/output/scripted_run.h"

namespace lcdsim::test {
namespace {

using testing::HasSubstr;

/// Goes before the page's own scripts, to hear their errors and to act as a user does.
constexpr const char* kUser = R"js(<script>
const seen = {errors: []};
addEventListener('error', (event) => seen.errors.push(event.message));
addEventListener('securitypolicyviolation', (event) => seen.errors.push(event.blockedURI));
const find = (selector) => document.querySelector(selector);
const text = (selector) => find(selector).textContent;
const press = (selector, key) => find(selector).dispatchEvent(new KeyboardEvent('keydown', {key}));
const glassText = () => find('#glass').getAttribute('aria-label');
const picked = () => [...find('[aria-selected=true]').children].map((cell) => cell.textContent).join('|');
function slide(index) {
  find('#slider').value = index;
  find('#slider').dispatchEvent(new Event('input'));
}
function act(steps) {
  try { steps(); } catch (error) { seen.errors.push(String(error)); }
  document.body.textContent = `SEEN${encodeURIComponent(JSON.stringify(seen)).replaceAll('%', '=')}SEEN`;
}
</script>)js";

class Browser : public testing::Test {
 protected:
  void SetUp() override {
    if (!find_program("chromium")) GTEST_SKIP() << "chromium is not installed";
  }

  /// Opens the run's report, runs `steps` on it, and returns what they put in `seen`.
  nlohmann::json visit(const ScriptedRun& run, const std::string& steps) {
    run.write(workspace, {{"--html", "report.html"}});
    std::string page = workspace.read("report.html");
    page.insert(page.find("</head>"), kUser);
    page.insert(page.rfind("</body>"), "<script>act(() => {" + steps + "});</script>");
    Invocation chromium{
        {"chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--user-data-dir=" + workspace.path("profile").string(), "--window-size=1100,900",
         "--dump-dom", "file://" + workspace.write("visit.html", page).string()}};
    if (geteuid() == 0) chromium.words.emplace_back("--no-sandbox");
    const std::string dom = Process(chromium).wait(std::chrono::minutes(2)).out;

    const std::size_t start = dom.find("<body>SEEN") + std::string_view("<body>SEEN").size();
    std::string json;
    for (std::size_t at = start; at < dom.rfind("SEEN"); at += dom[at] == '=' ? 3 : 1) {
      json += dom[at] == '=' ? static_cast<char>(std::stoi(dom.substr(at + 1, 2), nullptr, 16))
                             : dom[at];
    }
    nlohmann::json seen = nlohmann::json::parse(json);
    EXPECT_EQ(seen["errors"], nlohmann::json::array());
    return seen;
  }

  Workspace workspace;
};

TEST_F(Browser, ShowsTheFindingAndLinksGlassListAndWaveformByKeyboard) {
  nlohmann::json seen = visit({}, R"js(
    seen.verdict = text('#verdict');
    seen.diagram = [...document.querySelectorAll('svg text')].map((label) => label.textContent);
    seen.redBar = find('.bar .bad').style.width;
    const dot = find('#glass').getContext('2d').getImageData(0, 0, 1, 1).data;
    seen.background = dot[0] << 16 | dot[1] << 8 | dot[2];
    seen.opening = [glassText(), picked()];
    press('#transfers', 'Home');
    seen.home = [glassText(), picked()];
    slide(1);
    seen.slid = [glassText(), picked()];
    seen.views = ['0', '+', 'ArrowRight', 'ArrowLeft', '-'].map((key) => press('#waveform', key) && text('#view-label'));
    seen.schemes = [0, 1].map(() => find('#theme').click() || getComputedStyle(document.body).colorScheme).sort();
  )js");
  const std::string blank(16, ' ');
  const std::string late =
      "5|55.321240 ms|wr data 48|write 'H' to row 1, column 1|data-setup (first of 2)|";
  EXPECT_EQ(seen["verdict"], "FAIL");
  EXPECT_THAT(seen["diagram"].get<std::vector<std::string>>(),
              testing::IsSupersetOf({"lcd_e", "48", "60 ns measured", "80 ns limit (tsu2)"}));
  EXPECT_EQ(seen["redBar"], "22.5%") << "60 of 80 ns, with the limit at 30%";
  EXPECT_EQ(seen["background"], setup_for("WC1602A").corner.module.look.background);
  EXPECT_EQ(seen["opening"][0], "Hi              \n" + blank);
  EXPECT_EQ(seen["opening"][1], late);
  EXPECT_EQ(seen["home"][0], blank + '\n' + blank);
  EXPECT_THAT(seen["home"][1].get<std::string>(), HasSubstr("function set"));
  EXPECT_EQ(seen["slid"][0], "H               \n" + blank);
  EXPECT_EQ(seen["slid"][1], late);
  EXPECT_EQ(seen["views"][0], "55.5 ms from 0 ns");
  EXPECT_THAT(seen["views"][1].get<std::string>(), testing::StartsWith("27.8 ms from 27.7 ms"));
  EXPECT_NE(seen["views"][3], seen["views"][2]);
  EXPECT_EQ(seen["views"][4], seen["views"][0]);
  EXPECT_EQ(seen["schemes"], nlohmann::json::array({"dark", "light"}));
}

TEST_F(Browser, AwkwardTextStaysText) {
  ScriptedRun run{[](Bench& bench) { write_late_data(bench, kAwkwardRow); }};
  run.subject = awkward_subject();
  nlohmann::json seen = visit(run, R"js(
    seen.glass = glassText();
    seen.title = text('h1');
    seen.strays = document.querySelectorAll('h1 b, svg b, body > :not(header, main, script)').length;
  )js");
  EXPECT_THAT(seen["glass"].get<std::string>(), testing::StartsWith(kAwkwardRow));
  EXPECT_THAT(seen["title"].get<std::string>(), HasSubstr("a</script><b>&\"'"));
  EXPECT_EQ(seen["strays"], 0);
}

TEST_F(Browser, LongRunKeepsItsEndsAndItsFindingAndSaysWhatIsLeftOut) {
  const auto play = [](Bench& bench) {
    bench.initialise();
    for (int i = 0; i < 10'000; ++i) {
      bench.strobe.high = i == 5000 ? 100ns : 2000ns;
      bench.command(i % 2 == 0 ? 0x80 : 0xC0);
    }
  };
  nlohmann::json seen = visit({play}, R"js(
    seen.notice = text('#traffic p');
    seen.finding = picked();
    press('#transfers', 'End');
    seen.last = picked();
    seen.rows = document.querySelectorAll('[role=option]').length;
  )js");
  EXPECT_THAT(seen["notice"].get<std::string>(),
              testing::ContainsRegex("left out: [0-9]+ of 10004 "));
  EXPECT_THAT(seen["finding"].get<std::string>(), testing::MatchesRegex("5005\\|.*e-high.*"));
  EXPECT_THAT(seen["last"].get<std::string>(), testing::StartsWith("10004|"));
  EXPECT_LT(seen["rows"], 20);
}

TEST_F(Browser, RunWithNoTrafficStillOpens) {
  nlohmann::json seen = visit({[](Bench& bench) { bench.wait(1ms); }}, R"js(
    press('#transfers', 'ArrowDown');
    slide(0);
    find('[data-finding]').click();
    seen.finding = text('summary');
  )js");
  EXPECT_THAT(seen["finding"].get<std::string>(), HasSubstr("error[no-traffic]"));
}

}  // namespace
}  // namespace lcdsim::test

#include <gmock/gmock.h>

#include "sim/commands/spec_flags.h"
#include "sim/run/spec_words.h"
#include "tests/sim/discovery/bench.h"

// How long discovery waits for a design, and how much it simulates. The design is a script, so
// that seconds at 100 MHz cost nothing.

namespace lcdsim::test {
namespace {

using testing::HasSubstr;

/// Greets on its first three ports (E, RS and DB) whatever its inputs do. They are X until then.
class ScriptedDesign : public Engine {
 public:
  ScriptedDesign(const std::string& ports, std::optional<Time> greets_at, int slowness = 1)
      : ports_(declare(ports)), slowness_(slowness) {
    if (!greets_at) return;
    Master master([this](Time time, const Pins& pins) {
      if (time != Time{}) script_[time] = pins;
    });
    greet(master.wait(*greets_at).set(Pin::E, false), false);
  }

  const std::string& top() const override { return ports_.front().name; }
  const Signals& ports() const override { return ports_; }
  bool keeps_time() const override { return false; }
  const std::vector<std::filesystem::path>& files() const override { return files_; }
  const std::vector<std::string>& notes() const override { return notes_; }
  int slowness() const override { return slowness_; }

  std::unique_ptr<Simulation> start(const Stimulus& /*stimulus*/,
                                    SimulationOptions /*options*/) const override {
    ++starts;
    return std::make_unique<Run>(*this);
  }

  /// The flags that were chosen, or the message of the error.
  std::string find(const std::string& line) const {
    try {
      const DiscoveryRequest request = discovery_request(spec_from(flags(line)));
      return join(chosen_flags(discover(*this, request), request), " ");
    } catch (const Error& error) {
      return error.what();
    }
  }

  mutable int starts = 0;
  mutable Time simulated{};

 private:
  class Run : public Simulation {
   public:
    explicit Run(const ScriptedDesign& design) : design_(design) {}

    void watch(PortBits /*bits*/) override {}
    void unwatch(PortBits /*bits*/) override {}
    void set(PortBits /*bits*/, std::uint64_t /*value*/) override {}
    Time now() const override { return now_; }
    std::vector<Frequency> clocks() const override { return {}; }

    Stop run_until(Time limit) override {
      const auto next = design_.script_.upper_bound(now_);
      const bool moves = next != design_.script_.end() && next->first <= limit;
      const Time before = std::exchange(now_, moves ? next->first : limit);
      design_.simulated += now_ - before;
      if (moves) ones_ = next->second.at(Logic::High);
      return moves ? Stop::Moved : Stop::Reached;
    }

    SignalValue read(PortBits bits) override {
      if (!ones_ || bits.port > 2) return {~0ULL, ~0ULL};
      if (bits.port == 2) return {std::uint64_t{*ones_} & kDbPins, 0};
      return {(*ones_ & mask_of(bits.port == 0 ? Pin::E : Pin::Rs)) != 0 ? 1U : 0U, 0};
    }

   private:
    const ScriptedDesign& design_;
    Time now_{};
    std::optional<PinMask> ones_;
  };

  Signals ports_;
  int slowness_;
  std::map<Time, Pins> script_;
  std::vector<std::filesystem::path> files_;
  std::vector<std::string> notes_;
};

constexpr const char* kUnnamedPins = "out:x out:y out:ja[7:0] in:clk";

TEST(Effort, IsNoneWhereNamesGiveEverything) {
  const ScriptedDesign design("out:e out:rs out:db[3:0] in:clk in:rst_n in:value[7:0]", 0s);
  EXPECT_THAT(design.find("--clock 50MHz"), HasSubstr("--reset rst_n=low"));
  EXPECT_EQ(design.simulated, Time{});
}

TEST(Effort, IsOneMoreTrialForAllTheInputsThatAreNoReset) {
  const ScriptedDesign design("out:e out:rs out:db[7:0] in:clk in:KEY[3:0] in:SW[17:0]", 0s);
  EXPECT_EQ(design.find("--clock 50MHz"),
            "--clock clk=50MHz --pin e=e --pin rs=rs --pin db=db --bus 8bit");
  EXPECT_EQ(design.starts, 2);
}

TEST(Effort, OutlastsASplashBeforePinsWithNoNames) {
  EXPECT_THAT(ScriptedDesign(kUnnamedPins, 4s).find("--clock 100MHz"),
              HasSubstr("--pin e=x --pin rs=y --pin db=ja"));
}

TEST(Effort, OutlastsAnySplashThatTheRunIsToOutlast) {
  const ScriptedDesign design(kUnnamedPins, 20s);
  EXPECT_THAT(design.find("--clock 100MHz"), HasSubstr("cannot tell"));
  EXPECT_THAT(design.find("--clock 100MHz --for 30s"), HasSubstr("--pin e=x"));
}

TEST(Effort, IsLessOnASlowEngineButStillOutlastsPowerOn) {
  const std::string ports = std::string(kUnnamedPins) + " in:KEY[3:0] in:start";
  const ScriptedDesign fast(ports, std::nullopt);
  const ScriptedDesign slow(ports, std::nullopt, 32);
  EXPECT_THAT(fast.find("--clock 50MHz"), HasSubstr("cannot tell"));
  EXPECT_THAT(slow.find("--clock 50MHz"), HasSubstr("cannot tell"));
  EXPECT_LT(slow.simulated * 16, fast.simulated);
  EXPECT_THAT(ScriptedDesign(ports, 50ms, 32).find("--clock 50MHz"), HasSubstr("--pin e=x"));
}

}  // namespace
}  // namespace lcdsim::test

// `lcdsim run` and `lcdsim signoff` on firmware, as a user meets them.
#include <csignal>
#include <thread>

#include <fmt/core.h>

#include "models/base/text.h"
#include "tests/sim/firmware/avr_rig.h"

namespace lcdsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using Firmware = AvrTest;

const Words kGreeting = {"Hello, firmware", "on two rows"};

/// The line of greeter.c that ends in this comment.
int greeter_line(const std::string& comment) {
  const Words lines =
      split(read_file(source_dir() / "tests/sim/firmware/greeter.c", 1 << 16), '\n');
  const auto is_it = [&](const std::string& line) { return ends_with(line, "// " + comment); };
  return static_cast<int>(std::find_if(lines.begin(), lines.end(), is_it) - lines.begin()) + 1;
}

TEST_F(Firmware, TheExampleShowsItsText) {
  compile(read_file(source_dir() / "examples/firmware/hello.c", 1 << 16));
  const Outcome outcome = run({"--strict", "--expect", "Hello, AVR!"});
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("--pin e=PB1"), HasSubstr("e=PB1 is D9"), Not(HasSubstr("--top"))));
}

TEST_F(Firmware, EveryChipShowsItsTextWithOnlyTheClock) {
  for (const char* chip : {"atmega8", "atmega16", "atmega32", "atmega48", "atmega88pa", "atmega168",
                           "atmega328p", "atmega644p", "atmega1284p", "atmega1280", "atmega2560",
                           "atmega32u4", "attiny25", "attiny45", "attiny85"}) {
    mcu = chip;
    compile_greeter(starts_with(mcu, "attiny") ? Words{} : Words{"-DTICKS"});
    Outcome outcome = run({"--for", "120ms"});
    EXPECT_EQ(outcome.status, 0) << chip << outcome.out << outcome.err;
    EXPECT_EQ(outcome.screen, kGreeting) << chip;
    // Eight nops and cbi are ten cycles of 62.5 ns.
    EXPECT_EQ(outcome.json["rules"]["e-high"]["worst_ps"], 625'000) << chip;
  }
}

TEST_F(Firmware, ItPollsTheBusyFlag) {
  compile_greeter({"-DPOLL"});
  Outcome outcome = run();
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_EQ(outcome.screen, kGreeting);
  EXPECT_THAT(outcome.out, HasSubstr("--pin rw=PD5"));
  EXPECT_EQ(outcome.json["rules"]["busy-guard"]["status"], "passed");
}

TEST_F(Firmware, ABackpackIsFoundBehindEachKindOfMaster) {
  struct Master {
    const char *chip, *flag, *says;
  };
  for (const auto& [chip, flag, says] :
       {Master{"atmega328p", "-DTWI", "TWI's edges are modelled"},
        Master{"atmega2560", "-DTWI", "--pin scl=PD0 --pin sda=PD1"},
        Master{"atmega32u4", "-DTWI", "scl=PD0 is D3"},
        Master{"atmega16", "-DTWI", "--pin scl=PC0 --pin sda=PC1"},
        Master{"attiny85", "-DUSI", "--pin scl=PB2 --pin sda=PB0"},
        Master{"atmega8", "-DBIT_BANG", "--pin scl=PB0 --pin sda=PB1"}}) {
    mcu = chip;
    compile_greeter({flag});
    const Outcome outcome = run();
    EXPECT_EQ(outcome.status, 0) << chip << outcome.out << outcome.err;
    EXPECT_EQ(outcome.screen, kGreeting) << chip;
    EXPECT_THAT(outcome.out, HasSubstr(says));
  }
}

TEST_F(Firmware, EveryBackpackWorksBehindTheTwiOrTheSpi) {
  const std::vector<std::pair<Words, std::string>> backpacks = {
      {{"-DTWI", "-DMCP23008"}, "mcp23008"},
      {{"-DTWI", "-DMCP23017"}, "mcp23017"},
      {{"-DSPI"}, "74hc595"}};
  for (const auto& [flags, bus] : backpacks) {
    compile_greeter(flags);
    const Outcome outcome = run();
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_EQ(outcome.screen, kGreeting) << bus;
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("--bus " + bus), HasSubstr("edges are modelled")));
  }
}

TEST_F(Firmware, ADriverThatProbesItsBackpackIsAnswered) {
  compile_greeter({"-DTWI", "-DPROBE"});
  const Outcome outcome = run();
  EXPECT_EQ(outcome.screen, kGreeting) << outcome.out << outcome.err;
}

TEST_F(Firmware, OneResetByTheWatchdogIsANote) {
  compile_greeter({"-DTHEN=WDTCSR = _BV(WDE)"});
  EXPECT_THAT(run({"--for", "100ms"}).out, HasSubstr("note: the watchdog reset the chip at "));
}

TEST_F(Firmware, ArduinosNumbersNamePinsAndInputs) {
  compile_greeter({"-DTHEN=if (bit_is_clear(PINC, 4)) print(\"!\")"});
  const Outcome outcome =
      run({"--pin", "e=D13", "--pin", "rs=d12", "--pin", "db4=D8", "--drive", "A4=0"});
  EXPECT_EQ(outcome.screen, (Words{"Hello, firmware", "on two rows!"})) << outcome.err;
  EXPECT_EQ(run().screen, kGreeting);
}

TEST_F(Firmware, AFindingNamesItsLineAndCallersAndItsFixInCycles) {
  compile_greeter({"-DNOPS=1", "-gdwarf-4"});
  Outcome outcome = run({"--html", "report.html", "--junit", "junit.xml"});
  EXPECT_EQ(outcome.status, 1);
  const std::string chain =
      fmt::format("main.c:{} in strobe, from main.c:{} in nibble, from main.c:{} in main",
                  greeter_line("pulse"), greeter_line("inlined call"), greeter_line("first call"));
  // Three cycles are 187.5 ns, and 230 ns take four.
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("E was high for 187.5 ns"), HasSubstr("\n  " + chain + "\n"),
                    HasSubstr("hold PB5 high 1 cycle longer (16 MHz)")));
  EXPECT_THAT(workspace.read("report.html"), HasSubstr(chain));
  EXPECT_THAT(workspace.read("junit.xml"), HasSubstr(chain));
  EXPECT_EQ(outcome.json["findings"][0]["code"][1]["line"], greeter_line("inlined call"));
  EXPECT_THAT(run({"--delay", "e=500ns"}).out, HasSubstr(chain));

  Invocation in_ci = workspace.invocation({"run", "firmware.elf", "--clock", "16MHz"});
  in_ci.environment["GITHUB_ACTIONS"] = "true";
  in_ci.environment["GITHUB_WORKSPACE"] = workspace.path();
  const Completion annotated = run_process(in_ci);
  EXPECT_THAT(annotated.out + annotated.err,
              HasSubstr(fmt::format("::error file=main.c,line={},title=lcdsim e-high",
                                    greeter_line("pulse"))));

  compile_greeter({"-DNOPS=2"});
  EXPECT_EQ(run().status, 0);
}

TEST_F(Firmware, WithLessDebugInformationAFindingSaysWhatIsKnown) {
  compile_greeter({"-DNOPS=1", "-gstabs+"});
  EXPECT_THAT(run().out, HasSubstr(fmt::format("main.c:{} in nibble, from main.c:{} in main\n",
                                               greeter_line("pulse"), greeter_line("first call"))));
  compile_greeter({"-DNOPS=1"});
  EXPECT_THAT(run().out, AllOf(testing::ContainsRegex("0x.... in nibble, from 0x.... in main"),
                               HasSubstr("built with -gdwarf-4")));
}

TEST_F(Firmware, CodeThatTheLinkerDroppedLendsNoLine) {
  workspace.write(
      "unused.h",
      "void unused(void) {\n" + join(Words(600, "  *(volatile char*)0x100 = 1;"), "\n") + "\n}\n");
  compile_greeter({"-DNOPS=1", "-gdwarf-4", "-include", "unused.h", "-ffunction-sections",
                   "-Wl,--gc-sections"});
  EXPECT_THAT(
      run().out,
      HasSubstr(fmt::format(
          "  main.c:{} in strobe, from main.c:{} in nibble, from main.c:{} in main",
          greeter_line("pulse"), greeter_line("inlined call"), greeter_line("first call"))));
}

TEST_F(Firmware, WavesWaiversAndTheProjectFileWorkAsForRtl) {
  compile_greeter({"-DNOPS=1"});
  workspace.write("lcdsim.toml",
                  "files = ['firmware.elf']\nclock = '16MHz'\nwaive = ['e-high:known']\n");
  const Completion waived = workspace.lcdsim({"run", "--vcd", "waves.vcd"});
  EXPECT_EQ(waived.status, 0) << waived.err;
  EXPECT_THAT(workspace.read("waves.vcd"), AllOf(HasSubstr("atmega328p"), HasSubstr(" PC3 ")));
  const Completion checked = workspace.lcdsim({"check", "waves.vcd", "--project", "none"});
  EXPECT_THAT(checked.out, HasSubstr("Hello, firmware")) << checked.err;
}

TEST_F(Firmware, SignOffGivesCornersWarmStartsAndTheHighestClock) {
  compile_greeter();
  const Completion signed_off = workspace.lcdsim({"signoff", "firmware.elf", "--clock", "16MHz"});
  EXPECT_EQ(signed_off.status, 0) << signed_off.out << signed_off.err;
  EXPECT_THAT(signed_off.out,
              AllOf(HasSubstr("corner"), HasSubstr("between two nibbles"), HasSubstr("MHz")));
}

TEST_F(Firmware, WhatItSendsOnTheUartIsPrinted) {
  compile_greeter(
      {"-DTHEN=UCSR0B = _BV(TXEN0); for (const char* s = \"done\\r\\n\"; *s; UDR0 = *s++) "
       "loop_until_bit_is_set(UCSR0A, UDRE0)"});
  const Outcome outcome = run();
  EXPECT_THAT(outcome.out + outcome.err, HasSubstr("done\n"));
}

TEST_F(Firmware, ACrashSaysWhatHappenedAndWhere) {
  const std::string place = fmt::format("main.c:{} in main", greeter_line("afterwards"));
  const std::vector<std::pair<std::string, std::string>> crashes = {
      {"*(volatile char*)0xFFF0 = 1", "beyond the RAM at " + place},
      {"asm volatile(\"nop\\n .word 0x0001\")", "no such instruction as at " + place},
      {"for (;;) asm volatile(\"push r0\")", "stack overflowed the RAM at " + place},
      {"((void (*)(void))0x3000)()", "left the program"},
      {"TCCR0B = 1; TIMSK0 = 1; sei()", "interrupt 16 has no handler"},
      {"WDTCSR = _BV(WDE)", "watchdog loop"}};
  for (const auto& [statement, says] : crashes) {
    compile_greeter({"-gdwarf-4", "-DTHEN=" + statement});
    const Outcome outcome = run();
    EXPECT_EQ(outcome.status, 2) << statement;
    EXPECT_THAT(outcome.err, HasSubstr(says));
  }
}

TEST_F(Firmware, ACrashBeforeAnyTrafficIsNotTakenForUnknownPins) {
  compile("int main(void) { *(volatile char*)0xFFF0 = 1; }");
  const Outcome outcome = run();
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("beyond the RAM"));
}

TEST_F(Firmware, WithoutTheEmulatorItSaysWhatToInstall) {
  compile_greeter();
  std::filesystem::copy_file(program(), workspace.path("lcdsim"));
  Invocation moved{{workspace.path("lcdsim"), "run", "firmware.elf", "--clock", "16MHz"},
                   workspace.path(),
                   {{"PATH", workspace.path("empty")}}};
  const Completion alone = run_process(moved);
  EXPECT_EQ(alone.status, 2);
  EXPECT_THAT(alone.err, HasSubstr("libsimavr-dev"));
  std::filesystem::copy_file(program().parent_path() / "lcdsim-avr", workspace.path("lcdsim-avr"));
  EXPECT_EQ(run_process(moved).status, 0);
}

/// The processes that are still running in a folder.
int processes_in(const std::filesystem::path& folder) {
  int count = 0;
  for (const auto& process : std::filesystem::directory_iterator("/proc")) {
    std::error_code ignored;
    if (std::filesystem::equivalent(process.path() / "cwd", folder, ignored)) ++count;
  }
  return count;
}

TEST_F(Firmware, TheEmulatorEndsWithLcdsim) {
  compile_greeter({"-DTHEN=for (volatile long n = 0;; n++) {}"});
  const auto comes_to = [&](int count) {
    for (int tries = 0; tries < 6000 && processes_in(workspace.path()) != count; ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return processes_in(workspace.path()) == count;
  };
  for (const int signal : {SIGKILL, SIGTERM}) {
    Process lcdsim(
        workspace.invocation({"run", "firmware.elf", "--clock", "16MHz", "--for", "10000s"}));
    ASSERT_TRUE(comes_to(2));
    lcdsim.signal(signal);
    lcdsim.wait();
    EXPECT_TRUE(comes_to(0)) << signal;
  }
}

}  // namespace
}  // namespace lcdsim::test

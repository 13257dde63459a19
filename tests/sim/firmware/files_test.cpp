// Firmware files: the forms that are taken, and what is said of the others.
#include <random>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/firmware/file/firmware_file.h"
#include "tests/sim/firmware/avr_rig.h"

namespace lcdsim::test {
namespace {

class FirmwareFiles : public AvrTest {
 protected:
  std::string refusal(const Words& flags, const std::string& file) {
    const Outcome outcome = run(flags, file);
    EXPECT_EQ(outcome.status, 2) << file;
    return outcome.err;
  }

  avr::FirmwareFile read(const std::string& contents) const {
    return {workspace.write("given", contents), mcu};
  }

  std::string complaint(const std::string& contents) const {
    try {
      read(contents);
    } catch (const Error& error) {
      return error.what();
    }
    return "nothing";
  }
};

TEST_F(FirmwareFiles, IntelHexRunsWithItsChipGiven) {
  compile_greeter({"-DNOPS=1"});
  ASSERT_EQ(run_process({{"avr-objcopy", "-O", "ihex", "firmware.elf", "a.hex"}, workspace.path()})
                .status,
            0);
  const Outcome outcome = run({"--mcu", "ATmega328P"}, "a.hex");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.screen, testing::ElementsAre("Hello, firmware", "on two rows"));
  EXPECT_THAT(refusal({}, "a.hex"),
              testing::HasSubstr("a.hex: it does not name its chip; give it, as in --mcu"));
  EXPECT_THAT(refusal({"--mcu", "atmega328pb"}, "a.hex"), testing::HasSubstr("it runs atmega8, "));
}

TEST_F(FirmwareFiles, IntelHexHasBothKindsOfAddressAndAnyLineEnd) {
  mcu = "atmega2560";
  const avr::FirmwareFile file = read(
      "\xEF\xBB\xBF:02000000ffcf30\r\n\r\n:020000021000EC\r\n:0100020011EC\r\n:020000040002F8\r\n:"
      "0100030022DA\r\n"
      ":02000004008179\r\n:0100010033CB\r\n:00000001FF\r\n\x1A");
  const std::vector<std::uint8_t>& flash = file.image().flash();
  ASSERT_EQ(flash.size(), 0x20004U);
  EXPECT_EQ(flash[1], 0xCF);
  EXPECT_EQ(flash[2], 0xFF);
  EXPECT_EQ(flash[0x10002], 0x11);
  EXPECT_EQ(flash[0x20003], 0x22);
  EXPECT_THAT(file.image().eeprom(), testing::ElementsAre(0xFF, 0x33));
}

TEST_F(FirmwareFiles, DamagedHexIsRefusedWithItsLine) {
  const std::string start = ":02000000FFCF30\n";
  const std::string end = ":00000001FF\n";
  const std::vector<std::pair<std::string, std::string>> files = {
      {start + ":0100020011ED\n" + end, "given:2: the record's checksum is wrong"},
      {start + ":01000200\n" + end, "given:2: the record is not as long"},
      {start + ":0100020G11EC\n" + end, "given:2: '0G' is not two hexadecimal digits"},
      {start + ":0100020011E", "given:2: 'E' is not two"},
      {start + ":\n" + end, "given:2: the record is not as long"},
      {start + ":00000006FA\n" + end, "given:2: Intel HEX has no such record"},
      {start + "hello\n" + end, "given:2: this is not Intel HEX"},
      {start + end + start + end, "given:3: this follows the end record"},
      {start, "no end record"},
      {":020000040800F2\n" + start + end, "given:2: it has data up to address 8000001h"},
      {":027E0000FFCFB2\n" + end, "no code at address 0"},
      {"", "neither ELF nor Intel HEX"}};
  for (const auto& [contents, says] : files)
    EXPECT_THAT(complaint(contents), testing::HasSubstr(says));
}

TEST_F(FirmwareFiles, WhatIsNoProgramForTheChipIsExplained) {
  using testing::HasSubstr;
  EXPECT_THAT(refusal({}, program()), HasSubstr("lcdsim runs only AVR firmware"));
  compile_greeter({"-c"});
  EXPECT_THAT(refusal({}, "firmware.elf"), HasSubstr("not linked"));
  EXPECT_THAT(refusal({}, "main.c"), HasSubstr("compile it"));
  EXPECT_THAT(refusal({}, "absent.elf"), HasSubstr("absent.elf"));
  compile_greeter();
  EXPECT_THAT(refusal({"--mcu", "atmega8"}, "firmware.elf"), HasSubstr("built for the atmega328p"));
  EXPECT_THAT(refusal({"--top", "main"}, "firmware.elf"), HasSubstr("are for RTL"));
  EXPECT_THAT(refusal({"main.c"}, "firmware.elf"), HasSubstr("give it alone"));
  EXPECT_THAT(workspace.lcdsim({"run", "firmware.elf"}).err, HasSubstr("--clock 16MHz"));
  EXPECT_THAT(workspace.lcdsim({"run", "firmware.elf", "--clock", "16"}).err,
              HasSubstr("no AVR runs at 16 Hz"));
  mcu = "atxmega32a4";
  compile("int main(void) {}");
  EXPECT_THAT(refusal({}, "firmware.elf"), HasSubstr("cannot run the chip 'atxmega32a4'"));
}

TEST_F(FirmwareFiles, AnElfThatIsCutShortIsRefused) {
  compile_greeter();
  const std::string whole = workspace.read("firmware.elf");
  for (std::size_t size = 4; size < whole.size(); size += 97) {
    EXPECT_THAT(complaint(whole.substr(0, size)), testing::HasSubstr("damaged")) << size;
  }
}

TEST_F(FirmwareFiles, RandomDamageToAnElfEndsInAnErrorOrARun) {
  std::mt19937 random(1);
  int refused = 0;
  int ran = 0;
  for (const char* format : {"-gdwarf-4", "-gstabs+"}) {
    compile_greeter({format});
    const std::string whole = workspace.read("firmware.elf");
    for (int round = 0; round < 40; ++round) {
      std::string bytes = whole;
      for (int count = 0; count < 60; ++count)
        bytes[random() % bytes.size()] = static_cast<char>(random());
      workspace.write("firmware.elf", bytes);
      try {
        open();
        read(bytes).chain_of(0x100, {0x180});
        start()->run_until(200'000 * kCycle);
        ++ran;
      } catch (const Error& error) {
        EXPECT_THAT(error.what(), testing::Not(testing::HasSubstr("emulator")));
        ++refused;
      }
    }
  }
  EXPECT_GT(ran, 0);
  EXPECT_GT(refused, 0);
}

}  // namespace
}  // namespace lcdsim::test

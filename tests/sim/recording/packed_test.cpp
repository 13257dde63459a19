#include <gmock/gmock.h>

#include "tests/sim/recording/contents.h"
#include "tests/sim/recording/packing.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

using namespace std::string_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr const char* kVcd = R"($comment Acquisition with 2/8 channels at 1 MHz $end
$timescale 1us $end
$scope module top $end
$var wire 1 ! e $end
$var wire 1 ! en $end
$var wire 4 " db [7:4] $end
$upscope $end
$enddefinitions $end
#0
0!
bzzzz "
#2
1!
#3
b10x1 "
#9
)";

std::map<std::string, std::string> session() {
  return {{"version", "2"},
          {"metadata",
           "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
           "total probes=16\nsamplerate=24 MHz\nprobe1=RS\nprobe10=E\nunitsize=2\n"},
          {"logic-1-1", "\x01\x00\x03\x00\x01"s},
          {"logic-1-2", "\x02\x00\x00"s}};
}

std::string as_fst(const std::string& vcd, const std::string& packing) {
  const Workspace workspace;
  run_process({{"vcd2fst", packing, workspace.write("a.vcd", vcd), workspace.path("a.fst")}});
  return workspace.read("a.fst");
}

TEST(Sigrok, ProbeNIsBitNMinusOneOfSamplesThatRunOnFromPartToPart) {
  const Contents contents = read(zipped(session()));
  EXPECT_EQ(contents.header.sample_rate, Frequency::hertz(24'000'000));
  EXPECT_THAT(contents.events, ElementsAre("0 RS=1", "0 E=0", "83333 E=1", "125000 RS=0",
                                           "125000 E=0", "166667 end"));
}

TEST(Sigrok, VersionOneHasOnePartAndBlanksInItsMetadata) {
  const std::string samples = std::string(300'000, '\0') + '\x01';
  const std::string metadata =
      "[device 1]\ncapturefile = logic-1\nunitsize = 1\nsamplerate = 1 MHz\nprobe1 = E\n";
  EXPECT_THAT(read(zipped({{"version", "1"}, {"metadata", metadata}, {"logic-1", samples}})).events,
              ElementsAre("0 E=0", "300000000000 E=1", "300001000000 end"));
}

TEST(Sigrok, AMissingPartOrAnotherVersionIsRefused) {
  auto members = session();
  members["logic-1-4"] = "";
  EXPECT_THAT(refusal(zipped(members)), HasSubstr("part 3 of the samples is missing"));
  members["version"] = "3";
  EXPECT_THAT(refusal(zipped(members)), HasSubstr("version '3'"));
  EXPECT_THAT(refusal(zipped({{"digital-0.bin", "x"}})), HasSubstr("no sigrok session"));
  EXPECT_THAT(refusal(zipped(session()).substr(0, 200)), HasSubstr("cut off"));
}

TEST(Sigrok, SamplesPastTheLimitAreRefusedBeforeAnyIsUnpacked) {
  std::string archive = zipped(session());
  for (const char* part : {"logic-1-1", "logic-1-2"}) {
    // In the central directory the unpacked size stands 22 bytes before the name.
    archive.replace(archive.rfind(part) - 22, 4, "\x00\x00\x00\xF0"s);
  }
  EXPECT_THAT(refusal(archive), HasSubstr("limit of 4 GiB"));
}

TEST(Gzip, OneMemberOrSeveralReadAsTheTextDoes) {
  const std::string text = kVcd;
  EXPECT_EQ(read(gzipped(text)).events, read(text).events);
  EXPECT_EQ(read(gzipped(text.substr(0, 99)) + gzipped(text.substr(99))).events, read(text).events);
}

TEST(Gzip, AFileThatIsCutOffWarnsAndOneThatIsDamagedIsRefused) {
  std::string packed = gzipped(kVcd);
  EXPECT_NE(read(packed.substr(0, packed.size() - 8)).cut, std::nullopt);
  packed[packed.size() - 6] ^= 1;
  EXPECT_THAT(refusal(packed), HasSubstr("damaged"));
}

TEST(Fst, EachPackingHoldsWhatItsVcdDid) {
  for (const char* packing : {"--fourpack", "--fastpack", "--zlibpack", "--compress"}) {
    const Contents contents = read(as_fst(kVcd, packing), {"top.db"});
    EXPECT_THAT(contents.signals, ElementsAre("top.e", "top.en", "top.db[7:4]"));
    EXPECT_THAT(contents.events,
                ElementsAre("0 top.db=zzzz", "3000000 top.db=10x1", "9000000 end"));
    EXPECT_EQ(contents.header.sample_rate, Frequency::hertz(1'000'000));
  }
}

TEST(Fst, AFileThatIsCutOffOrTooLargeIsRefused) {
  std::string fst = as_fst(kVcd, "--fourpack");
  EXPECT_THAT(refusal(fst.substr(0, fst.size() - 5)), HasSubstr("cut off"));
  fst = as_fst(kVcd, "--compress");
  fst[11] = 1;  // The unpacked size, big-endian from byte 9.
  EXPECT_THAT(refusal(fst), HasSubstr("limit of 4 GiB"));
}

TEST(Fst, NoDamagedByteBringsTheReaderDown) {
  const std::string whole = as_fst(kVcd, "--fourpack");
  constexpr std::size_t kHeaderSize = 330;
  int refused = 0;
  for (std::size_t at = kHeaderSize; at < whole.size(); at += 5) {
    std::string damaged = whole;
    damaged[at] ^= 0x10;
    refused += refusal(damaged).empty() ? 0 : 1;
  }
  EXPECT_GT(refused, 5);
}

TEST(Formats, WhatIsNoRecordingIsRefusedWithAWayOut) {
  EXPECT_THAT(refusal(""), HasSubstr("empty"));
  EXPECT_THAT(refusal("<SALEAE>\0\0\0\0"s), HasSubstr("as CSV"));
  EXPECT_THAT(refusal("GHDLwave\n\x10\0\x01"s), HasSubstr("--vcd"));
  EXPECT_THAT(refusal("\x7F"
                      "ELF\x02\x01\x01\0"s),
              HasSubstr("lcdsim reads VCD"));
}

}  // namespace
}  // namespace lcdsim::test

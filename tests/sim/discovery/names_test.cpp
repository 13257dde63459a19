#include <gmock/gmock.h>

#include "sim/discovery/names/name_words.h"
#include "tests/sim/discovery/bench.h"

namespace lcdsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// What names alone give, without the "--pin " before each role.
std::string by_name(const std::string& declarations, const std::string& line = {}) {
  std::vector<std::string> words = split(Tape(declarations).find(line), ' ');
  words.erase(std::remove(words.begin(), words.end(), "--pin"), words.end());
  return join(words, " ");
}

TEST(Words, ComeApartAtCaseDigitsAndUnderscores) {
  EXPECT_THAT(discovery::words_of("iRST_N"), ElementsAre("i", "rst", "n"));
  EXPECT_THAT(discovery::words_of("LCDdb4"), ElementsAre("lcd", "db", "4"));
  EXPECT_THAT(discovery::words_of("oSPIData"), ElementsAre("o", "spi", "data"));
  EXPECT_THAT(discovery::words_of("i2c_SDA"), ElementsAre("iic", "sda"));
  EXPECT_THAT(discovery::words_of("__"), ElementsAre());
}

TEST(Names, OfEveryCommonStyleGiveThePins) {
  for (const char* style :
       {"LCD_EN LCD_RS LCD_RW LCD_DATA", "o_lcd_e o_lcd_rs o_lcd_rw o_lcd_db", "E RS RW DB",
        "en_out rs_out rw_out q_out", "lcd_e_o lcd_rs_o lcd_rw_o lcd_db_o",
        "oLcdEn oLcdRs oLcdRnW oLcdD", "lcde lcdrs lcdrw lcddat", "ENA RS R_W DATA_LCD",
        "lcd1602_e lcd1602_rs lcd1602_rw lcd1602_d",
        "enable_out register_select_out read_write_out data_bus", "EN RS RW Din",
        "disp_e disp_rs disp_rw disp_d", "TLCD_E TLCD_RS TLCD_RW TLCD_DATA",
        "e_lcd rs_lcd rw_lcd dados"}) {
    const std::vector<std::string> name = split(style, ' ');
    EXPECT_EQ(
        by_name("in:clk out:led[5:0] out:" + name[3] + "[7:0] out:" + name[2] + " out:" + name[1] +
                " out:" + name[0]),
        "e=" + name[0] + " rs=" + name[1] + " rw=" + name[2] + " db=" + name[3] + " --bus 8bit");
  }
}

TEST(Names, FourBitsOfAnyRangeAreTheUpperHalfOfDb) {
  EXPECT_EQ(by_name("out:LCD_E out:LCD_RS out:SF_D[11:8]"), "e=LCD_E rs=LCD_RS db=SF_D --bus 4bit");
  EXPECT_EQ(by_name("out:e out:rs io:LCD_DATA[7:4]"), "e=e rs=rs db=LCD_DATA --bus 4bit");
}

TEST(Names, NumberedLinesMakeUpDb) {
  EXPECT_EQ(by_name("out:lcd_rs out:lcd_e out:lcd_7 out:lcd_6 out:lcd_5 out:lcd_4"),
            "e=lcd_e rs=lcd_rs db4=lcd_4 db5=lcd_5 db6=lcd_6 db7=lcd_7 --bus 4bit");
  EXPECT_EQ(by_name("ir rs rw e d0 d1 d2 d3"),
            "e=e rs=rs rw=rw db4=d0 db5=d1 db6=d2 db7=d3 --bus 4bit");
}

TEST(Names, DecoysAreLeftAlone) {
  EXPECT_EQ(by_name("out:LCD_ON out:LCD_BLON out:LCD_Enable out:lcd_bl_en out:LCD_E out:LCD_RS "
                    "out:data[7:0] out:LCD_D[7:0] out:lcd_busy out:lcd_data_valid out:wr"),
            "e=LCD_E rs=LCD_RS db=LCD_D --bus 8bit");
}

TEST(Names, TheHostsSideOfAControllerIsNotTheModule) {
  EXPECT_EQ(
      by_name("in:rs in:en in:lcd_data_in[7:0] in:lcd_rw out:lcd_rs out:lcd_e out:lcd_data[7:0]"),
      "e=lcd_e rs=lcd_rs db=lcd_data --bus 8bit");
  EXPECT_EQ(by_name("tb.rs tb.en tb.data[7:0] tb.lcd_rs tb.lcd_en tb.lcd_d[3:0]"),
            "e=tb.lcd_en rs=tb.lcd_rs db=tb.lcd_d --bus 4bit");
}

TEST(Names, AnInputHearsAPinOnlyIfItsNameSaysSo) {
  EXPECT_EQ(by_name("in:clk in:clk_i in:data out:scl io:sda", "--bus pcf8574"), "scl=scl sda=sda");
  EXPECT_EQ(
      by_name("in:data[7:0] in:data_in[7:0] in:db_i[7:0] out:db_o[7:0] out:db_oe out:e out:rs"),
      "e=e rs=rs db=db_o db_oe=db_oe db_in=db_i --bus 8bit");
}

TEST(Names, ASensorsBusIsNotTheModule) {
  EXPECT_EQ(by_name("io:sda out:scl out:lcd_rs out:lcd_e out:lcd_d[3:0]"),
            "e=lcd_e rs=lcd_rs db=lcd_d --bus 4bit");
}

TEST(Names, TheOutermostScopeIsWhatReachesTheModule) {
  EXPECT_EQ(by_name("tb.dut.core.lcd_e tb.dut.core.lcd_rs tb.dut.core.lcd_d[3:0] tb.dut.lcd_e "
                    "tb.dut.lcd_rs tb.dut.lcd_d[3:0] tb.clk"),
            "e=tb.dut.lcd_e rs=tb.dut.lcd_rs db=tb.dut.lcd_d --bus 4bit");
}

TEST(Names, AreFoundAmongThoseOfAFlattenedNetlist) {
  std::string netlist;
  for (int cell = 0; cell < 1500; ++cell) {
    for (const char* pin : {"_rs ", "_en ", "_d[7:0] "})
      netlist += "top.u" + std::to_string(cell) + pin;
  }
  EXPECT_EQ(by_name(netlist + "top.lcd_e top.lcd_rs top.lcd_d[3:0]"),
            "e=top.lcd_e rs=top.lcd_rs db=top.lcd_d --bus 4bit");
}

TEST(Names, AliasesAreOneReading) {
  Tape tape("a.e a.rs a.db[3:0] b.en=a.e b.rs=a.rs b.data[3:0]=a.db");
  greet(tape.master("e=a.e rs=a.rs db=a.db"), true);
  EXPECT_EQ(tape.find(), "--pin e=a.e --pin rs=a.rs --pin db=a.db --bus 4bit");
  EXPECT_EQ(tape.changes_played, 0U);
}

TEST(Names, OurOwnScopeOutranksTheDesigns) {
  EXPECT_EQ(
      by_name("design.lcd_e design.lcd_rs design.lcd_db[7:0] lcd.rs lcd.rw lcd.e lcd.db[7:4]"),
      "e=lcd.e rs=lcd.rs rw=lcd.rw db=lcd.db --bus 4bit");
  EXPECT_EQ(
      by_name("lcd.scl lcd.sda decoded.backpack.e decoded.backpack.rs decoded.backpack.db[7:4]",
              "--bus pcf8574"),
      "scl=lcd.scl sda=lcd.sda");
}

TEST(Names, ASplitBusBringsItsEnableAndInput) {
  EXPECT_EQ(by_name("out:e out:rs out:rw out:db_out[7:0] in:db_in[7:0] out:db_out_en"),
            "e=e rs=rs rw=rw db=db_out db_oe=db_out_en db_in=db_in --bus 8bit");
  EXPECT_EQ(
      by_name("out:lcd_e out:lcd_rs out:lcd_rw out:lcd_d_o[3:0] in:lcd_d_i[3:0] out:lcd_d_t[3:0]"),
      "e=lcd_e rs=lcd_rs rw=lcd_rw db=lcd_d_o db_oen=lcd_d_t db_in=lcd_d_i --bus 4bit");
}

TEST(Names, ASplitBusWithNoEnableIsReleasedByRw) {
  EXPECT_EQ(by_name("out:lcd_e out:lcd_rs out:lcd_rw out:lcd_db_o[7:0] in:lcd_db_i[7:0]"),
            "e=lcd_e rs=lcd_rs rw=lcd_rw db=lcd_db_o db_oen=lcd_rw db_in=lcd_db_i --bus 8bit");
}

TEST(Names, OpenDrainLinesComeInEveryUsualShape) {
  const std::string bus = "--bus pcf8574";
  EXPECT_EQ(by_name("out:i2c_scl io:i2c_sda out:sda_en", bus), "scl=i2c_scl sda=i2c_sda");
  EXPECT_EQ(by_name("out:scl_o out:sda_o in:sda_i out:sda_oe", bus),
            "scl=scl_o sda=sda_o sda_oe=sda_oe sda_in=sda_i");
  EXPECT_EQ(by_name("out:scl_oe out:sda_oe in:sda_i", bus),
            "scl_oe=scl_oe sda_oe=sda_oe sda_in=sda_i");
  EXPECT_EQ(by_name("out:scl_o in:scl_i out:sda_o in:sda_i", bus),
            "scl_oen=scl_o scl_in=scl_i sda_oen=sda_o sda_in=sda_i");
  EXPECT_EQ(by_name("out:scl out:sda_pad_o in:sda_pad_i out:sda_padoen_o", bus),
            "scl=scl sda=sda_pad_o sda_oen=sda_padoen_o sda_in=sda_pad_i");
}

TEST(Names, AChipSelectAndRsMakeItSpi) {
  EXPECT_EQ(by_name("out:scl out:sda out:csb out:rs"), "scl=scl sda=sda csb=csb rs=rs --bus spi");
  EXPECT_EQ(by_name("out:lcd_sck out:lcd_mosi out:lcd_cs_n out:lcd_dc"),
            "scl=lcd_sck sda=lcd_mosi csb=lcd_cs_n rs=lcd_dc --bus spi");
}

TEST(Names, TwoEnablesGoToTheTwoControllers) {
  const std::string module = "--module WC4004A";
  EXPECT_EQ(by_name("out:lcd_e2 out:lcd_e1 out:lcd_rs out:lcd_d[7:0]", module),
            "e=lcd_e1 e2=lcd_e2 rs=lcd_rs db=lcd_d --bus 8bit");
  EXPECT_EQ(by_name("e e2 rs db[7:4]", module), "e=e e2=e2 rs=rs db=db --bus 4bit");
  EXPECT_EQ(by_name("out:en[1:0] out:rs out:db[7:0]", module),
            "e=en[0] e2=en[1] rs=rs db=db --bus 8bit");
}

TEST(Names, ASecondEnableThatTheModuleLacksIsPointedOut) {
  Tape tape("e1 e2 rs db[7:4]");
  EXPECT_EQ(tape.find(), "--pin e=e1 --pin rs=rs --pin db=db --bus 4bit");
  EXPECT_THAT(tape.notes, ElementsAre(HasSubstr("--module WC4004A")));
}

TEST(Names, CompleteWhatFlagsLeaveOut) {
  EXPECT_EQ(
      by_name("out:strobe2 out:lcd_e out:lcd_rs out:lcd_rw out:lcd_d[7:0]", "--pin e=strobe2"),
      "rs=lcd_rs rw=lcd_rw db=lcd_d --bus 8bit");
  EXPECT_EQ(by_name("a.e a.rs a.db[3:0] b.e b.rs b.db[3:0]", "--pin e=b.e"),
            "rs=b.rs db=b.db --bus 4bit");
  EXPECT_EQ(by_name("lcd1_e lcd1_rs lcd1_d[3:0] lcd2_e lcd2_rs lcd2_d[3:0]", "--pin e=lcd2_e"),
            "rs=lcd2_rs db=lcd2_d --bus 4bit");
  EXPECT_EQ(by_name("e rs rw db[3:0]", "--pin rw=none"), "e=e rs=rs db=db --bus 4bit");
}

TEST(Names, FourBitWiringTakesTheUpperHalfOfAWidePort) {
  EXPECT_EQ(by_name("out:e out:rs out:db[7:0]", "--bus 4bit"), "e=e rs=rs db=db[7:4]");
  EXPECT_THAT(by_name("out:e out:rs out:db[3:0]", "--bus 8bit"), HasSubstr("needs eight lines"));
}

}  // namespace
}  // namespace lcdsim::test

// When pins change and are read. Each expected cycle is counted from the AVR Instruction Set Manual
// and the datasheet; the comments in the assembly give the cycle at which an instruction ends.
#include <fmt/core.h>

#include "models/base/text.h"
#include "tests/sim/firmware/avr_rig.h"

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Cycles = AvrTest;

TEST_F(Cycles, APinChangesAtTheEndOfWhicheverInstructionWritesIt) {
  assemble(R"(
    ldi r16, 1               ; 1
    ldi r17, 0               ; 2
    ldi r30, MEM(PORTB)      ; 3
    ldi r31, 0               ; 4
    out DDRB, r16            ; 5
    out PORTB, r16           ; 6
    cbi PORTB, 0             ; 8
    sbi PORTB, 0             ; 10
    sts MEM(PORTB), r17      ; 12
    st Z, r16                ; 14
    std Z+0, r17             ; 16
    st Z+, r16               ; 18
    st -Z, r17               ; 20
    out PINB, r16            ; 21
    cbi DDRB, 0              ; 23
  )");
  EXPECT_EQ(edges("PB0"), "5:0 6:1 8:0 10:1 12:0 14:1 16:0 18:1 20:0 21:1 23:z");
}

TEST_F(Cycles, ThePortsBeyondTheIoSpaceAreTheSame) {
  mcu = "atmega2560";
  assemble("ldi r16, 0x80 \n sts DDRL, r16 \n sts PORTL, r16 \n call 1f \n 1: sts PINL, r16");
  EXPECT_EQ(edges("PL7"), "3:0 5:1 12:0");  // With three bytes to push, call takes five cycles.
}

TEST_F(Cycles, SbiOnPinTogglesOnlyItsOwnBitAndNotOnAnOldChip) {
  const std::string code =
      "ldi r16, 3 \n out PORTB, r16 \n out DDRB, r16 \n nop \n sbi PINB, 1 \n cbi PINB, 1";
  assemble(code);
  EXPECT_EQ(edges("PB0"), "3:1");
  EXPECT_EQ(edges("PB1"), "3:1 6:0");
  mcu = "atmega8";
  assemble(code);
  EXPECT_EQ(edges("PB1"), "3:1");
}

/// It ends by showing on PC0 the bit 0 that `read` has put in r17.
std::string showing(const std::string& read) { return read + "\n out PORTC, r17 \n sbi DDRC, 0"; }

TEST_F(Cycles, APinThatFloatsReadsItsPullUpUnlessItIsDriven) {
  assemble(showing("sbi PORTB, 0 \n nop \n in r17, PINB"));
  EXPECT_EQ(edges("PB0"), "");
  EXPECT_EQ(edges("PC0"), "7:1");
  EXPECT_EQ(edges("PC0", 100, {{pin("PB0"), 0}}), "7:0");
}

TEST_F(Cycles, AReadSeesItsOwnWriteOnlyAfterACycle) {
  assemble(showing("sbi DDRB, 0 \n sbi PORTB, 0 \n in r17, PINB"));
  EXPECT_EQ(edges("PC0"), "8:0");
  assemble(showing("sbi DDRB, 0 \n sbi PORTB, 0 \n nop \n in r17, PINB"));
  EXPECT_EQ(edges("PC0"), "9:1");
}

TEST_F(Cycles, AReadSamplesHalfACycleBeforeItsAccess) {
  const std::vector<std::pair<std::string, Time>> reads = {
      {"in r17, PINB \n nop \n nop", 3500ns},
      {"sbic PINB, 0 \n ldi r17, 1 \n nop", 3500ns},
      {"lds r17, MEM(PINB) \n nop", 4500ns}};
  for (const auto& [read, sampled_at] : reads) {
    assemble(showing("ldi r17, 0 \n nop \n nop \n nop \n" + read));
    open();
    EXPECT_EQ(edges("PC0", 100, {{pin("PB0"), 1, sampled_at}}), "10:1") << read;
    EXPECT_EQ(edges("PC0", 100, {{pin("PB0"), 1, sampled_at + Time(1)}}), "10:0") << read;
  }
}

TEST_F(Cycles, TheChipWaitsForAnAnswerThatItWouldOtherwiseRunPast) {
  assemble(R"(
    sbi DDRC, 0              ; 2
1:  sbis PINB, 0             ; reads in cycles 2, 5, 8 and so on
    rjmp 1b
    sbi PORTC, 0
  )");
  open();
  const std::unique_ptr<Simulation> chip = start();
  chip->watch(pin("PB0"));
  chip->watch(pin("PC0"));
  EXPECT_EQ(chip->run_until(1s), Stop::Moved);
  EXPECT_EQ(chip->run_until(1000 * kCycle), Stop::AtRest);
  chip->set(pin("PB0"), 1);
  // The read in cycle 1001 sees it. sbis then takes two cycles, and so does sbi.
  EXPECT_EQ(chip->run_until(1s), Stop::Moved);
  EXPECT_EQ(chip->now(), 1005 * kCycle);
  EXPECT_EQ(chip->run_until(1s), Stop::AtRest);
}

TEST_F(Cycles, ASkippedAdiwIsOneWord) {
  assemble("ldi r16, 1 \n sbrs r16, 0 \n adiw r24, 12 \n sbi DDRB, 0");
  EXPECT_EQ(edges("PB0"), "5:0");
}

/// `main` runs from cycle 2. The handler, which is in the vector table, pulls PB0 low.
std::string with_handler(const std::string& vector, const std::string& main) {
  return fmt::format("rjmp 1f \n .org {}_num * 4 \n sbi DDRB, 0 \n rjmp .-2 \n 1: {}", vector,
                     main);
}

TEST_F(Cycles, AnInterruptTakesFourCyclesAfterTheInstructionThatFollowsSei) {
  const std::string code = with_handler("TIMER0_OVF_vect", R"(
    ldi r16, 1               ; 3
    out TCCR0B, r16          ; 4, so it overflows at 260
    .rept 300
    nop                      ; 304
    .endr
    sts TIMSK0, r16          ; 306
    sei                      ; 307
    nop                      ; 308
    nop
  )");
  assemble(code);
  EXPECT_EQ(edges("PB0"), "314:0");
  mcu = "atmega2560";
  assemble(code);
  EXPECT_EQ(edges("PB0"), "315:0");
}

std::string sleeping(const std::string& control) {
  return with_handler("TIMER0_OVF_vect", fmt::format(R"(
    ldi r16, 1               ; 3
    sts TIMSK0, r16          ; 5
    out TCCR0B, r16          ; 6, so it overflows at 262
    ldi r16, {}              ; 7
    out SMCR, r16            ; 8
    sei                      ; 9
    sleep                    ; 10
    sbi DDRB, 1
  )",
                                                     control));
}

TEST_F(Cycles, WakingTakesFourCyclesMore) {
  assemble(sleeping("1 << SE"));
  EXPECT_EQ(edges("PB0"), "272:0");
  EXPECT_EQ(edges("PB1"), "");
}

TEST_F(Cycles, SleepNeedsItsEnableBitAndPowerDownStopsTheTimers) {
  assemble(sleeping("0"));
  EXPECT_EQ(edges("PB1"), "12:0");
  assemble(sleeping("1 << SE | 1 << SM1"));
  EXPECT_EQ(edges("PB0", 100'000), "");
}

TEST_F(Cycles, APinChangeWakesTheChipWhenItIsSet) {
  assemble(with_handler("PCINT2_vect", R"(
    ldi r16, 4
    sts PCICR, r16
    sts PCMSK2, r16
    ldi r16, 1 << SE | 1 << SM1
    out SMCR, r16
    sei
    sleep
  )"));
  open();
  const std::unique_ptr<Simulation> chip = start();
  chip->watch(pin("PD2"));
  chip->watch(pin("PB0"));
  EXPECT_EQ(chip->run_until(500 * kCycle), Stop::AtRest);
  chip->set(pin("PD2"), 1);
  EXPECT_EQ(chip->run_until(1s), Stop::Moved);
  EXPECT_EQ(chip->now(), (501 + 4 + 4 + 2) * kCycle);
}

/// The cycles between a pin's changes.
std::vector<long> gaps(const std::string& edges) {
  std::vector<long> found;
  const Words changes = split(edges, ' ');
  for (std::size_t at = 1; at < changes.size(); ++at) {
    found.push_back(std::stol(changes[at]) - std::stol(changes[at - 1]));
  }
  return found;
}

/// It sleeps, and toggles PB0 in each interrupt.
std::string ticking(const std::string& vector, const std::string& set_up) {
  return fmt::format(R"(#include <avr/interrupt.h>
    #include <avr/sleep.h>
    ISR({}) {{ PORTB ^= 1; DDRB = 1; }}
    int main(void) {{ {}; sei(); for (;;) sleep_mode(); }})",
                     vector, set_up);
}

TEST_F(Cycles, TimersHaveTheDatasheetsPeriods) {
  using testing::ElementsAre;
  compile(ticking("TIMER2_OVF_vect", "TCCR2A = _BV(WGM20); TCCR2B = _BV(CS21); TIMSK2 = 1"));
  EXPECT_THAT(gaps(edges("PB0", 4 * 510 * 8 + 500)), ElementsAre(testing::_, 510 * 8, 510 * 8));
  // The watchdog's shortest time is 2048 cycles of 128 kHz.
  compile(ticking("WDT_vect", "WDTCSR = _BV(WDIE)"));
  EXPECT_THAT(gaps(edges("PB0", 65'000)), ElementsAre(testing::_, 16'000, 16'000));
  mcu = "attiny85";
  compile(ticking("TIM1_OVF_vect", "TCCR1 = 7; TIMSK = _BV(TOIE1)"));
  EXPECT_THAT(gaps(edges("PB0", 4 * 256 * 64 + 500)), ElementsAre(testing::_, 256 * 64, 256 * 64));
}

TEST_F(Cycles, WritingOneFlagClearsNoOther) {
  assemble(
      showing("ldi r16, 1 \n out TCCR0B, r16 \n .rept 300 \n nop \n .endr \n"
              "sbi TIFR0, OCF0A \n in r17, TIFR0"));
  EXPECT_EQ(edges("PC0"), "308:1");
}

TEST_F(Cycles, APinThatATimerOrTheUartTakesIsUnknown) {
  assemble(
      "sbi DDRD, 6 \n ldi r16, 1 << COM0A0 \n out TCCR0A, r16 \n ldi r16, 1 << TXEN0 \n sts "
      "UCSR0B, r16");
  EXPECT_EQ(edges("PD6"), "2:0 4:x");
  EXPECT_EQ(edges("PD1"), "7:x");
}

TEST_F(Cycles, TheTwisEdgesFollowItsBitRate) {
  // SCL's period is 16 + 2 * 3 * 4 = 40 cycles.
  assemble(R"(
    ldi r16, 3               ; 1
    sts TWBR, r16            ; 3
    ldi r16, 1               ; 4
    sts TWSR, r16            ; 6
    ldi r16, 0xA4            ; 7
    sts TWCR, r16            ; 9: START
    .rept 50
    nop                      ; 59
    .endr
    ldi r16, 0x4E            ; 60
    sts TWDR, r16            ; 62
    ldi r16, 0x84            ; 63
    sts TWCR, r16            ; 65: nine bits, to 425
    .rept 400
    nop                      ; 465
    .endr
    lds r17, TWSR            ; 467
    out DDRB, r17            ; 468
    ldi r16, 0x94            ; 469
    sts TWCR, r16            ; 471: STOP
  )");
  std::string scl = "49:0";
  for (int bit = 0; bit < 9; ++bit) scl += fmt::format(" {}:z {}:0", 85 + 40 * bit, 105 + 40 * bit);
  EXPECT_EQ(edges("PC5"), scl + " 491:z");
  EXPECT_EQ(edges("PC4"), "29:0 115:z 155:0 235:z 355:0 395:z 481:0 511:z");
  // The status is 20h without an acknowledge, and 18h with one.
  EXPECT_EQ(edges("PB5"), "468:0");
  const std::vector<DriveInput> acknowledge = {{pin("PC4"), 0, 390 * kCycle}};
  EXPECT_EQ(edges("PB5", 1000, acknowledge), "");
  EXPECT_EQ(edges("PB4", 1000, acknowledge), "468:0");
}

TEST_F(Cycles, TheSpisEdgesFollowItsModeAndRate) {
  const auto send = [&](const std::string& control, int double_rate) {
    assemble(fmt::format(R"(
      ldi r16, 0x50 | {}       ; 1
      out SPCR, r16            ; 2
      ldi r16, {}              ; 3
      out SPSR, r16            ; 4
      ldi r16, 0x28            ; 5
      out DDRB, r16            ; 6
      ldi r16, 0xC4            ; 7
      out SPDR, r16            ; 8
    )",
                         control, double_rate));
  };
  const auto clock = [](int half, int idle) {
    std::string text = fmt::format("6:{}", idle);
    for (int edge = 1; edge <= 16; ++edge)
      text += fmt::format(" {}:{}", 8 + half * edge, (idle + edge) % 2);
    return text;
  };
  send("0", 1);
  EXPECT_EQ(edges("PB5"), clock(1, 0));
  EXPECT_EQ(edges("PB3"), "6:0 8:1 12:0 18:1 20:0");
  send("1 << CPOL | 1 << CPHA | 1 << DORD | 1 << SPR0", 0);
  EXPECT_EQ(edges("PB5"), clock(8, 1));
  EXPECT_EQ(edges("PB3"), "6:0 48:1 64:0 112:1");
}

TEST_F(Cycles, DelayLoopsLastAsLongAsTheyCount) {
  // avr-gcc makes a loop on one, two, three and four bytes of these.
  compile(R"(#include <avr/io.h>
    #define WAIT(cycles) __builtin_avr_delay_cycles(cycles); asm volatile("sbi 3, 0")
    int main(void) { DDRB = 1; WAIT(1); WAIT(700); WAIT(200000); WAIT(3000000); WAIT(90000000); })");
  EXPECT_THAT(gaps(edges("PB0", 100'000'000)),
              testing::ElementsAre(testing::_, 702, 200'002, 3'000'002, 90'000'002));
}

TEST_F(Cycles, SkippingLoopsChangesNoEdge) {
  // Interrupts at odd periods break into delays, idle loops and polls, and show the flags they
  // found.
  for (const std::string wait :
       {"__builtin_avr_delay_cycles(701)", "__builtin_avr_delay_cycles(20003)",
        "__builtin_avr_delay_cycles(300007)",
        "for (uint8_t seen = ticks; seen == ticks;) helper(), helper()",
        "while (TCNT1 < 900) {} while (TCNT1 > 100) {}",
        "for (uint8_t seen = PIND; seen == PIND;) {}",
        "wdt_enable(WDTO_15MS); while (ticks % 64 != 63) wdt_reset(); ticks++"}) {
    compile(fmt::format(R"(#include <avr/interrupt.h>
      #include <avr/wdt.h>
      volatile uint8_t ticks;
      __attribute__((noinline)) void helper(void) {{ asm volatile("nop"); }}
      ISR(TIMER1_COMPA_vect) {{ const uint8_t flags = SREG; PINB = __builtin_parity(flags); ticks++; }}
      int main(void) {{
        DDRB = 1; OCR1A = 1236; TCCR1B = _BV(WGM12) | 1; TIMSK1 = _BV(OCIE1A); sei();
        for (;;) {{ {}; PINB = 1; }}
      }})",
                        wait));
    open(false);
    const std::vector<DriveInput> drives = {{pin("PD0"), 1, 77'777 * kCycle},
                                            {pin("PD0"), 0, 300ms}};
    const std::string stepped = edges("PB0", 700'000, drives);
    EXPECT_GE(split(stepped, ' ').size(), 3U) << wait;
    open(true);
    EXPECT_EQ(edges("PB0", 700'000, drives), stepped) << wait;
  }
}

TEST_F(Cycles, TheEepromHoldsWhatTheFileGives) {
  compile(R"(#include <avr/eeprom.h>
    uint8_t EEMEM stored = 0x02;
    int main(void) { DDRB = eeprom_read_byte(&stored); })");
  EXPECT_EQ(edges("PB0"), "");
  EXPECT_THAT(edges("PB1"), testing::EndsWith(":0"));
}

}  // namespace
}  // namespace lcdsim::test

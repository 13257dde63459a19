// Every number by which discovery decides, each with the kind of design that set it.
// Scores are in bits, as TrafficScore gives them: a usual instruction is worth about four.
#pragma once

#include <cstddef>

#include <lcdsim/units.h>

namespace lcdsim::discovery {

// Names.

/// A flattened netlist has thousands of long names in one scope that end in `_d` or `_en`.
constexpr std::size_t kMostNamesInScope = 96;
constexpr std::size_t kLongestPinName = 80;
/// A dump of an SoC has an `rs` and an `en` in many instances.
constexpr std::size_t kMostCandidates = 16;
/// With E, RS and four more single outputs, those four may be DB and the one vector LEDs.
constexpr int kSingleOutputsOfLooseDb = 6;

// What a name or an order of lines adds to the score of a wiring.

constexpr double kNamed = 4;          ///< `sf_e` beats an unnamed line that decodes as well.
constexpr double kUnambiguous = 3;    ///< `data` beats `q`.
constexpr double kSameEnding = 3;     ///< Beside `rs_o`, `db_o` beats `db`.
constexpr double kAgainstRange = -4;  ///< In `db[0:7]`, DB7 is more often the leftmost bit.
constexpr double kUnnamedRw = -4;     ///< Most boards tie R/W low.
constexpr double kHasCsb = 3;         ///< SPI's bytes read the same with and without their CSB.
constexpr double kDescendingDb = -1;  ///< A ribbon cable may be plugged in either way.
/// Of the addresses that both can have, a backpack is sold at 3Fh and an RW1063 at the others.
constexpr double kUsualAddress = 3;
constexpr std::uint8_t kUsualBackpackAddress = 0x3F;
/// A backpack's wiring other than the usual one: that of another known board, or of none.
constexpr double kOtherBackpack = -3;
constexpr double kOddBackpack = -6;
/// What the best of a backpack's thousands of wirings may gain by chance.
constexpr double kLuckOfBackpack = 4;
/// The bytes 09h, 9Ch to an MCP23008 give the same pulses as they would from a PCF8574.
constexpr double kOwnRegisters = 3;
/// RS, R/W and DB, and two more for a colour of the backlight or an LED.
constexpr std::size_t kMostVaryingOutputs = 8;
constexpr int kMostLoneNibbles =
    2;  ///< As from a master that restarts; a wrong RS leaves far more.
/// A master may shift a second register's byte, or a little more, before each latch.
constexpr std::size_t kFewestClocksPerLatch = 6;
constexpr std::size_t kMostClocksPerLatch = 20;
/// Some order of lines spells anything, so DB with gaps or out of order must make up for its luck.
constexpr double kGapsInFour = -3;
constexpr double kShuffledFour = -7;
constexpr double kGapsInEight = -9;
constexpr double kShuffledEight = -14;

// Traffic.

/// Scores this close are a tie. One letter in the other case makes less difference.
constexpr double kTie = 2;
/// An initialisation and a row of text, which no later traffic overturns.
constexpr double kFinalScore = 75;
/// A core's inner bus and its pins differ by a few bytes that were sent in reset.
constexpr double kNearlyAsGood = 0.8;
/// Each unnamed pin is allowed this for chance as the busy lines of a GPIO port double from eight.
constexpr double kLuckPerDoubling = 2.5;
constexpr double kLinesWithoutLuck = 8;
constexpr double kTimesLuck = 2;  ///< Beside a named E and RS, an unnamed DB must score this much.
/// Three instructions and a word, from a design whose every moving output is then an LCD pin.
constexpr double kScoreOfGreeting = 20;
constexpr double kInstructionsOfGreeting = 9;
/// Eight pulses of E and a change of RS: a driver has been through its start and into its text.
constexpr std::size_t kEdgesOfStart = 16;
/// A second display is initialised with three pulses at least; a backlight's enable has one.
constexpr std::size_t kLeastStrobes = 3;

/// These bound the time and memory that a dump of a whole SoC takes.
constexpr std::size_t kMostSpareLines = 192;
constexpr int kWidestGpio = 16;  ///< A wider signal is searched last: it is more often a counter.
/// For lines that are named as a serial bus's: an OLED may get several frames before the LCD
/// starts.
constexpr std::size_t kMostSerialEdges = 1 << 18;
constexpr std::size_t kMostEdges = 8192;     ///< The first screenful through an I2C backpack.
constexpr std::size_t kEdgesOfClock = 2048;  ///< A line that moves more is a clock or says no more.
constexpr std::size_t kMostEnables = 24;
constexpr std::size_t kMostPulses = 240;  ///< A 4-bit driver's eight glyphs and two rows.
constexpr std::size_t kMostLinesBesideE = 64;
constexpr std::size_t kMostRwLines = 4;
constexpr std::size_t kMostTies = 8;
constexpr std::size_t kMostSerialLines = 16;
constexpr std::size_t kMostSpiBytes = 100;
constexpr std::size_t kMostAnsweredLines = 24;  ///< Tiny Tapeout's 16 outputs, and some.
/// The search is made again when the edges have grown by half, or doubled on more lines than this.
constexpr std::size_t kLinesOfQuickSearch = 16;
constexpr std::size_t kLeastNewEdges = 8;

/// An analyser of eight channels leaves six beside E and RS, few enough to try in every order.
constexpr std::size_t kMostLinesToPermute = 7;
/// On a GPIO header with more busy lines, DB is narrowed to a shortlist before RS is sought.
constexpr std::size_t kManyLines = 12;
constexpr std::size_t kShortlist = 8;
/// A driver that parks DB between nibbles moves a line up to four times for each pulse of E.
constexpr std::size_t kMostEdgesPerPulse = 4;
/// While a clock's digits are written DB7 and DB6 keep still, two lines from one that moves.
constexpr std::size_t kStillLinesOfDb = 2;
/// A driver that polls reads the flag at least once for two letters, and seldom reads its text.
constexpr std::size_t kMostWritesPerPoll = 2;
constexpr std::size_t kLeastPollsPerDataRead = 4;
/// A sampled E's pulses are within half of each other's width; a few even pulses prove nothing.
constexpr double kEvenWidths = 1.5;
constexpr std::size_t kFewPulses = 8;
/// An SPI master may clock a little while CSB is high: ten clocks for each byte at most.
constexpr std::size_t kMostClocksPerByte = 10;

// Trial runs. Their effort is bounded in clocks, so what they find does not depend on the machine.

/// A first round outlasts a 100 ms wait for power-on, or a slow core's count of 10,000 clocks.
constexpr Time kFirstRound = std::chrono::milliseconds(120);
constexpr std::int64_t kLeastClocksInRound = 10'000;
constexpr Time kSlowestClock = std::chrono::milliseconds(10);
/// A design that steps on a divided clock of a few hertz takes about 1 s or 8 s to write.
constexpr int kRounds = 3;
constexpr int kRoundGrowth = 8;
/// A few seconds on the fast engine, for a design with no LCD at all.
constexpr std::int64_t kMostClocksInRound = 120'000'000;
constexpr std::int64_t kMostClocks = 400'000'000;
/// However slow the engine, both levels of a reset and one more guess get their first round.
constexpr std::size_t kLeastTrials = 3;
/// A splash screen or a sensor's warm-up may come first. A run with named pins waits as long.
constexpr Time kLatestStart = std::chrono::seconds(5);
constexpr std::size_t kLeastPins = 2;  ///< An I2C driver that has yet to start has two still lines.
/// Firmware at 1 MHz lets go of DB one pinMode() at a time. I2C has only two lines to let go of.
constexpr Time kReleaseOfDb = std::chrono::milliseconds(1);
constexpr std::size_t kLeastLinesOfDb = 4;
/// A design with `#` delays and no clock input costs about as much as one on the usual oscillator.
constexpr Frequency kUsualClock = Frequency::hertz(50'000'000);

/// Of a DE2's 18 switches people take the first four or the last; of `io_in`, any of eight.
constexpr int kLikelySwitches = 4;
constexpr int kLikelyPackedBits = 8;
constexpr std::size_t kMostLikelyInputs = 16;
/// A GPIO header has 36 bits. A wider input is a row of text, and holds no reset.
constexpr int kWidestControlPort = 36;
constexpr std::size_t kMostInputs = 64;
/// A press comes after the usual wait for power-on. It and a long reset outlast a debouncer.
constexpr Time kPress = std::chrono::milliseconds(50);
constexpr Time kLongHold = std::chrono::milliseconds(30);

/// A design that is held in reset may still strobe one stray instruction, again and again.
constexpr int kBytesInReset = 5;
constexpr double kScoreInReset = 5;
/// Other inputs are better by three instructions; the other level of a plain `reset`, by one.
constexpr double kBetterInputs = 10;
constexpr double kBetterLevel = 4;
/// A core whose host strobe is held writes the same byte or two for ever, and that is no text.
constexpr int kLettersOfText = 3;
/// A reset that loads the wait for power-on moves the first letter by far more than this share.
constexpr double kDelayOfReset = 0.125;

}  // namespace lcdsim::discovery

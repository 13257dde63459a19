#include "sim/discovery/names/input_name.h"

#include "sim/discovery/names/name_words.h"
#include "sim/discovery/thresholds.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

constexpr std::string_view kResets =
    "rst reset res clr clear arst srst areset sreset preset hreset prst hrst irst ireset sysrst "
    "sysreset por rest";
constexpr std::string_view kClocks = "osc xtal ck tck reloj oscillator crystal mhz khz";
constexpr std::string_view kNotClocks = "en ena enable sel select div divider locked rate freq";
constexpr std::string_view kSideClocks =
    "n neg sclk tck bclk lrck ps spi aud jtag iic td enet rx tx kb key";
constexpr std::string_view kUsualMegahertz = "12 24 25 27 48 50 100 125 200";
constexpr std::string_view kStarts =
    "start go run en ena enable init begin on power locked trigger trig send update refresh valid";
constexpr std::string_view kButtons =
    "key keys btn btns button buttons pb push pushbutton btnc btnu btnd btnl btnr but boton";
constexpr std::string_view kSwitches = "sw switch switches dip";
constexpr std::string_view kPacked = "io ui uio gpio pmod in inputs pins i";

/// `rstn`, `nreset` and `resetb` say their level within the word.
bool is_low_reset(std::string_view word) {
  const std::size_t last = word.size() - 1;
  return (is_one_of(word.substr(0, 1), "n x") && is_one_of(word.substr(1), kResets)) ||
         (is_one_of(word.substr(last), "n b x") && is_one_of(word.substr(0, last), kResets));
}

bool is_clock_word(const std::string& word) {
  return is_one_of(word, kClocks) || word.find("clk") != std::string::npos ||
         word.find("clock") != std::string::npos;
}

std::optional<Frequency> stated_frequency(const Words& words) {
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    const std::int64_t number = number_in(words[at]).value_or(0);
    // In `clk_12_5mhz` the number before the unit is not all there is to it.
    if (number == 0 || (at != 0 && number_in(words[at - 1]))) continue;
    if (is_one_of(words[at + 1], "mhz m")) return Frequency::hertz(number * 1'000'000);
    if (is_one_of(words[at + 1], "khz k")) return Frequency::hertz(number * 1000);
  }
  if (!is_one_of(words.back(), kUsualMegahertz)) return std::nullopt;
  return Frequency::hertz(std::stoll(words.back()) * 1'000'000);
}

Use use_of(const Words& words, int width) {
  if (width == 1 && (has_one_of(words, kResets) || any_of(words, is_low_reset))) return Use::Reset;
  if (width <= 2 && any_of(words, is_clock_word) && !has_one_of(words, kNotClocks)) {
    return has_one_of(words, kSideClocks) ? Use::SideClock : Use::Clock;
  }
  if (width == 1 && has_one_of(words, kStarts)) return Use::Start;
  if (width <= 8 && has_one_of(words, kButtons)) return Use::Button;
  if (has_one_of(words, kSwitches)) return Use::Switch;
  if (width == 1) return Use::Other;
  const auto packs = [](const std::string& word) {
    return is_one_of(word, kPacked) || number_in(word);
  };
  return all_of(words, packs) ? Use::Packed : Use::Data;
}

Input read_input_name(const Signal& port) {
  const Words words = words_of(port.name);
  Input input{{}, use_of(words, port.width)};
  if (input.use == Use::Clock || input.use == Use::SideClock) {
    input.frequency = stated_frequency(words);
    return input;
  }
  if (input.use == Use::Data || input.use == Use::Packed) return input;
  const bool is_reset = input.use == Use::Reset;
  const bool says_low = (words.size() > 1 && has_one_of(words, "n ni")) ||
                        any_of(words, is_low_reset) ||
                        (is_reset && has_one_of(words, "b l x low bar neg"));
  input.level_named = says_low || (is_reset && is_one_of(words.back(), "p h high pos"));
  input.weak_reset = has_one_of(words, "clr clear res rest preset");
  // Terasic's keys are active low, a serial line idles high, and Tiny Tapeout's `ena` is always on.
  const bool is_key = input.use == Use::Button && has_one_of(words, "key keys");
  const bool is_serial = input.use == Use::Other && has_one_of(words, "rx rxd sda scl");
  input.idles_high = says_low || is_key || is_serial || port.name == "ena";
  return input;
}

}  // namespace

std::vector<Input> read_input_names(const Signals& ports) {
  std::vector<Input> inputs;
  for (std::size_t port = 0; port < ports.size(); ++port) {
    if (ports[port].direction != Direction::Input) continue;
    Input input = read_input_name(ports[port]);
    const int width = ports[port].width;
    const int likely_bits = input.use == Use::Packed ? kLikelyPackedBits : kLikelySwitches;
    for (int offset = 0; offset < std::min(width, kReadableBits); ++offset) {
      input.wire = {port, offset};
      input.unlikely = input.use == Use::Data || (offset >= likely_bits && offset != width - 1);
      inputs.push_back(input);
    }
  }
  return inputs;
}

}  // namespace lcdsim::discovery

#include "sim/discovery/board/input_name.h"

#include <algorithm>

#include "models/base/text.h"
#include "sim/discovery/names/words.h"

namespace lcdsim::discovery {
namespace {

constexpr std::string_view kResets =
    "rst reset res clr clear arst srst areset sreset preset hreset prst hrst irst ireset sysrst "
    "sysreset por rest";
constexpr std::string_view kClocks = "osc xtal ck reloj oscillator crystal mhz khz";
constexpr std::string_view kNotClocks = "en ena enable sel select div divider locked rate freq";
constexpr std::string_view kSideClocks =
    "sclk tck bclk lrck ps spi aud jtag iic td enet rx tx kb key";
constexpr std::string_view kStarts =
    "start go run en ena enable init begin on power locked trigger trig send update refresh valid";
constexpr std::string_view kButtons =
    "key keys btn btns button buttons pb push pushbutton btnc btnu btnd btnl btnr but boton";
constexpr std::string_view kSwitches = "sw switch switches dip";
constexpr std::string_view kPacked = "io ui uio gpio pmod in inputs pins i";

/// `rstn`, `nreset` and `resetb` say their level within the word.
bool is_low_reset(std::string_view word) {
  const bool prefixed = word.front() == 'n' || word.front() == 'x';
  const bool suffixed = word.back() == 'n' || word.back() == 'b' || word.back() == 'x';
  return (prefixed && is_one_of(word.substr(1), kResets)) ||
         (suffixed && is_one_of(word.substr(0, word.size() - 1), kResets));
}

bool is_clock(const Words& words) {
  return !has_one_of(words, kNotClocks) &&
         std::any_of(words.begin(), words.end(), [](const std::string& word) {
           return is_one_of(word, kClocks) || word == "tck" ||
                  word.find("clk") != std::string::npos || word.find("clock") != std::string::npos;
         });
}

std::optional<Frequency> stated_frequency(const Words& words) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::int64_t number = number_in(words[at]).value_or(0);
    const std::string unit = at + 1 < words.size() ? words[at + 1] : "";
    // In `clk_12_5mhz` and `MAX10_CLK1_50` the number before the unit is not all there is to it.
    const bool alone = at == 0 || !number_in(words[at - 1]);
    if (number == 0) continue;
    if (alone && is_one_of(unit, "mhz m")) return Frequency::hertz(number * 1'000'000);
    if (alone && is_one_of(unit, "khz k")) return Frequency::hertz(number * 1000);
    if (at + 1 == words.size() && is_one_of(words[at], "12 24 25 27 48 50 100 125 200")) {
      return Frequency::hertz(number * 1'000'000);
    }
  }
  return std::nullopt;
}

Use use_of(const Words& words, int width) {
  const bool negative_half = has_one_of(words, "n neg");
  if (width == 1 &&
      (has_one_of(words, kResets) || std::any_of(words.begin(), words.end(), is_low_reset))) {
    return Use::Reset;
  }
  if (width <= 2 && is_clock(words)) {
    return has_one_of(words, kSideClocks) || negative_half ? Use::SideClock : Use::Clock;
  }
  if (width == 1 && has_one_of(words, kStarts)) return Use::Start;
  if (width <= 8 && has_one_of(words, kButtons)) return Use::Button;
  if (has_one_of(words, kSwitches)) return Use::Switch;
  if (width == 1) return Use::Other;
  const bool packed = std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return is_one_of(word, kPacked) || number_in(word);
  });
  return packed ? Use::Packed : Use::Data;
}

Input read_name(const Signal& port) {
  const Words words = words_of(port.name);
  Input input;
  input.use = use_of(words, port.width);
  if (input.use == Use::Clock || input.use == Use::SideClock) {
    input.frequency = stated_frequency(words);
    return input;
  }
  if (input.use == Use::Data || input.use == Use::Packed) return input;
  input.weak = has_one_of(words, "clr clear res rest preset");
  input.level_named = (words.size() > 1 && has_one_of(words, "n ni")) ||
                      std::any_of(words.begin(), words.end(), is_low_reset) ||
                      (input.use == Use::Reset && has_one_of(words, "b l x low bar neg"));
  // Terasic's keys are active low, a serial line idles high, and Tiny Tapeout's `ena` is always on.
  input.idles_high = input.level_named || port.name == "ena" ||
                     (input.use == Use::Button && has_one_of(words, "key keys")) ||
                     (input.use == Use::Other && has_one_of(words, "rx rxd sda scl"));
  return input;
}

}  // namespace

std::vector<Input> read_input_names(const Signals& ports) {
  std::vector<Input> inputs;
  for (std::size_t port = 0; port < ports.size(); ++port) {
    if (ports[port].direction != Direction::Input) continue;
    Input input = read_name(ports[port]);
    for (int offset = 0; offset < std::min(ports[port].width, kReadableBits); ++offset) {
      input.wire = {port, offset};
      inputs.push_back(input);
    }
  }
  return inputs;
}

}  // namespace lcdsim::discovery

#include "sim/discovery/names/pin_name.h"

#include <array>
#include <tuple>

#include "models/base/text.h"
#include "sim/discovery/names/name_words.h"
#include "sim/discovery/thresholds.h"
#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

/// Each entry is one word of a name, or up to kMostWords run together.
struct RoleWords {
  Role role;
  std::string_view plain;
  std::string_view ambiguous;
};
constexpr std::size_t kMostWords = 3;
constexpr std::array<RoleWords, 7> kRoleWords = {{
    {Pin::E, "e en ena enb enable", "strobe stb ce ep"},
    {Pin::Rs, "rs regsel regselect registersel registerselect", "dc cd di a0 dcx datacmd cmddata"},
    {Pin::Rw, "rw rnw rwn rwb rdwr rdnwr readwrite", "wr wrn nwr read"},
    {kDb, "db d data dat databus dbus dq dout dados datos sfd", "din q dt bus nibble byte"},
    {Pin::Scl, "scl sck sclk srclk srck shcp", "clk clock"},
    {Pin::Sda, "sda sdat mosi sdo sid copi", "sdi si so dat data dout ser ds"},
    {Pin::Csb, "csb cs csn ncs ss ssn nss ssel latch rclk rck stcp", "sel"},
}};

/// Words that say nothing of which pin a signal is.
constexpr std::string_view kFiller =
    "io pin pins pad port bus line sig signal wire w s reg tb iic spi hd char text t c";

constexpr std::array<std::pair<Ending, std::string_view>, 5> kEndings = {{
    {Ending::Enable,
     "oe oeo outen outenable outputen outputenable dir drive drv drivelow low pull pulllow "
     "pulldown"},
    {Ending::EnableLow, "oen oeb noe t tri tristate hiz z padoen padoeno oeno oebo release"},
    {Ending::MaybeEnable, "en enable eno"},
    {Ending::In, "i in input padi"},
    {Ending::Out, "o out output pado"},
}};

/// A name's words, with a direction set apart from a pin's word: `rsout` is rs, out.
Words pin_words(const Signal& signal) {
  Words words;
  for (const std::string& word : words_of(leaf_of(signal))) {
    words.push_back(word);
    for (const std::string_view direction : {"out", "in"}) {
      if (!ends_with(word, direction) || is_one_of(word, "dout din")) continue;
      const std::string stem = word.substr(0, word.size() - direction.size());
      const auto has_stem = [&](const RoleWords& entry) { return is_one_of(stem, entry.plain); };
      if (!any_of(kRoleWords, has_stem)) continue;
      words.back() = stem;
      words.emplace_back(direction);
    }
  }
  return words;
}

std::string run_together(const Words& words, std::size_t from, std::size_t to) {
  std::string text;
  for (std::size_t at = from; at < to; ++at) text += words[at];
  return text;
}

Ending ending_of(std::string_view text) {
  for (const auto& [ending, words] : kEndings) {
    if (is_one_of(text, words)) return ending;
  }
  return Ending::None;
}

bool fits_width(const PinName& name, int width) {
  if (name.role == Pin::E) return width <= 2;
  if (name.role != kDb) return width == 1;
  return width == 4 || width == 8 || (width == 1 && (name.number || name.ending >= Ending::Enable));
}

/// Sorts a word that is not the role's own.
void take_word(PinName& name, const std::string& word, bool may_be_number) {
  const bool low_by_nature = name.role == Pin::Csb || name.role == Pin::Rw;
  if (is_one_of(word, kLcdWords)) {
    name.says_lcd = true;
  } else if (is_one_of(word, "o out output i in input")) {
    if (name.ending == Ending::None) name.ending = ending_of(word);
  } else if (may_be_number && !name.number && number_in(word)) {
    name.number = number_in(word);
  } else if (!is_one_of(word, kFiller) && !(low_by_nature && is_one_of(word, "n no b"))) {
    name.family += word;
  }
}

/// Reads the name with its words from `first` up to `last` as the role, if it can be so read.
std::optional<PinName> read_as(const RoleWords& entry, const Words& words, std::size_t first,
                               std::size_t last, const Signal& signal) {
  PinName name;
  name.role = entry.role;
  name.word = run_together(words, first, last);
  name.ambiguous = name.word.empty() ? signal.width > 1 : !is_one_of(name.word, entry.plain);
  name.says_lcd = name.word == "sfd";  // The Spartan-3E kit shares DB with its StrataFlash.
  const bool has_pad = name.role == kDb || name.role == Pin::Scl || name.role == Pin::Sda;
  if (has_pad) name.ending = ending_of(run_together(words, last, words.size()));
  const std::size_t end = name.ending == Ending::None ? words.size() : last;
  const bool numbered = name.role == Pin::E || (name.role == kDb && signal.width == 1);
  for (std::size_t at = 0; at < end; ++at) {
    if (at < first || at >= last) take_word(name, words[at], numbered && at >= last);
  }
  if (signal.direction == Direction::Input) {
    // Only an input that says so hears a pin: a plain `data` or `clk` is the host's.
    if (name.ending != Ending::In || name.ambiguous) return std::nullopt;
  } else if (signal.direction != Direction::Unknown && name.ending == Ending::In) {
    name.ending = Ending::None;  // An output `data_in` is named from the module's side.
  }
  return fits_width(name, signal.width) ? std::make_optional(name) : std::nullopt;
}

/// `LCD_Enable` as often switches the module on as it strobes it.
bool may_be_misread(const PinName& name) { return name.ambiguous || name.word == "enable"; }

}  // namespace

Trust PinName::trust() const {
  if (!family.empty() || (ambiguous && !says_lcd)) return Trust::Hint;
  return says_lcd && !may_be_misread(*this) ? Trust::Lcd : Trust::Plain;
}

Trust PinName::trust_beside(const PinName& anchor) const {
  const bool is_numbered_e = role == Pin::E && number && family.empty();  // `e2` beside `rs2`
  if (is_numbered_e && std::to_string(*number) == anchor.family) return Trust::Family;
  if (family != anchor.family || says_lcd != anchor.says_lcd) return trust();
  if (!family.empty()) return ambiguous ? Trust::Plain : Trust::Family;
  return may_be_misread(*this) ? trust() : Trust::Lcd;
}

std::optional<PinName> read_pin_name(const Signal& signal) {
  if (signal.width < 1 || signal.width > 8 || leaf_of(signal).size() > kLongestPinName) return {};
  const Words words = pin_words(signal);
  std::vector<PinName> names;
  for (std::size_t first = 0; first < words.size(); ++first) {
    for (std::size_t last = first + 1; last <= std::min(first + kMostWords, words.size()); ++last) {
      const std::string word = run_together(words, first, last);
      for (const RoleWords& entry : kRoleWords) {
        if (!is_one_of(word, entry.plain) && !is_one_of(word, entry.ambiguous)) continue;
        if (const auto name = read_as(entry, words, first, last, signal)) names.push_back(*name);
      }
    }
  }
  // `count_q` is like half of the names in any design, and says nothing.
  erase_where(names, [](const PinName& name) {
    return name.ambiguous && !name.says_lcd && !name.family.empty();
  });
  sort_best_first(names, [](const PinName& name) {
    return std::make_tuple(name.trust(), !name.ambiguous, -static_cast<int>(name.family.size()));
  });
  if (!names.empty()) return names.front();
  // `lcd_4` and `lcd[7:0]` have no word for DB but can be nothing else.
  const std::optional<PinName> db = read_as({kDb, "", ""}, words, 0, 0, signal);
  return db && db->says_lcd ? db : std::nullopt;
}

std::pair<std::string, Ending> split_pad_name(const Signal& signal) {
  const Words words = words_of(leaf_of(signal));
  for (std::size_t from = 1; from < words.size(); ++from) {
    const Ending ending = ending_of(run_together(words, from, words.size()));
    if (ending != Ending::None) return {run_together(words, 0, from), ending};
  }
  return {run_together(words, 0, words.size()), Ending::None};
}

}  // namespace lcdsim::discovery

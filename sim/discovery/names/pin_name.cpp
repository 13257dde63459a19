#include "sim/discovery/names/pin_name.h"

#include <array>
#include <tuple>

#include "sim/discovery/names/words.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

/// Each entry is one word, or up to three run together.
struct Vocabulary {
  Role role;
  std::string_view plain;
  std::string_view loose;
};
constexpr std::array<Vocabulary, kRoleCount> kVocabulary = {{
    {Role::E, "e en ena enb enable", "strobe stb ce ep"},
    {Role::Rs, "rs regsel regselect registersel registerselect", "dc cd di a0 dcx datacmd cmddata"},
    {Role::Rw, "rw rnw rwn rwb rdwr rdnwr readwrite", "wr wrn nwr read"},
    {Role::Db, "db d data dat databus dbus dq dout dados datos sfd", "din q dt bus nibble byte"},
    {Role::Scl, "scl sck sclk", "clk clock"},
    {Role::Sda, "sda sdat mosi sdo sid copi", "sdi si so dat data dout"},
    {Role::Csb, "csb cs csn ncs ss ssn nss ssel", "sel"},
}};

constexpr std::string_view kMarks = "lcd lcm 1602 2004 1604 4004 44780";
/// Words that say nothing of which pin a signal is.
constexpr std::string_view kFiller =
    "io pin pins pad port bus line sig signal wire w s reg tb iic spi hd char text t c";
constexpr std::string_view kOutward = "o out output";
constexpr std::string_view kInward = "i in input";

struct Ending {
  std::string_view words;
  Part part;
};
constexpr std::array<Ending, 5> kEndings = {{
    {"oe outen outenable outputen outputenable dir drive drv drivelow low pull pulllow pulldown "
     "oeo",
     Part::Enable},
    {"oen oeb noe t tri tristate hiz z padoen padoeno oeno oebo release", Part::EnableLow},
    {"en enable eno", Part::MaybeEnable},
    {"i in input padi", Part::In},
    {"o out output pado", Part::Out},
}};

std::string run_together(const Words& words, std::size_t from, std::size_t to) {
  std::string text;
  for (std::size_t at = from; at < to; ++at) text += words[at];
  return text;
}

std::optional<Part> ending_from(const Words& words, std::size_t from) {
  const std::string text = run_together(words, from, words.size());
  for (const Ending& ending : kEndings) {
    if (is_one_of(text, ending.words)) return ending.part;
  }
  return std::nullopt;
}

bool is_enable(Part part) { return part >= Part::Enable; }
bool can_be_split(Role role) { return role == Role::Db || role == Role::Scl || role == Role::Sda; }

bool fits(const PinName& name, int width) {
  if (name.role == Role::E) return width <= 2;
  if (name.role != Role::Db) return width == 1;
  return width == 4 || width == 8 || (width == 1 && (name.number || is_enable(name.part)));
}

/// Sorts a word that is not the role's own.
void take_word(PinName& name, const std::string& word, bool after_role, const Signal& signal) {
  const bool numbered = name.role == Role::E || (name.role == Role::Db && signal.width == 1);
  const bool low_by_nature = name.role == Role::Csb || name.role == Role::Rw;
  if (is_one_of(word, kMarks)) {
    name.marked = true;
  } else if (is_one_of(word, kOutward) || is_one_of(word, kInward)) {
    if (name.part == Part::Whole) name.part = is_one_of(word, kInward) ? Part::In : Part::Out;
  } else if (after_role && numbered && !name.number && number_in(word)) {
    name.number = number_in(word);
  } else if (!is_one_of(word, kFiller) && !(low_by_nature && is_one_of(word, "n no b"))) {
    name.family += word;
  }
}

/// Reads the name with the words from `first` to `last` as the role.
std::optional<PinName> read_around(PinName name, const Words& words, std::size_t first,
                                   std::size_t last, const Signal& signal) {
  const auto ending = can_be_split(name.role) ? ending_from(words, last) : std::nullopt;
  name.part = ending.value_or(Part::Whole);
  for (std::size_t at = 0; at < (ending ? last : words.size()); ++at) {
    if (at < first || at >= last) take_word(name, words[at], at >= last, signal);
  }
  if (signal.direction == Direction::Input) {
    // Only an input that says so hears a pin: a plain `data` or `clk` is the host's.
    if (name.part != Part::In || name.loose) return std::nullopt;
  } else if (signal.direction != Direction::Unknown && name.part == Part::In) {
    name.part = Part::Whole;
  }
  return fits(name, signal.width) ? std::make_optional(name) : std::nullopt;
}

/// `lcd_4` and `lcd[7:0]` have no word for DB but can be nothing else.
std::optional<PinName> read_wordless(const Words& words, const Signal& signal) {
  PinName name;
  name.role = Role::Db;
  name.loose = signal.width > 1;
  const auto read = read_around(name, words, 0, 0, signal);
  return read && read->marked ? read : std::nullopt;
}

}  // namespace

Trust PinName::trust() const {
  if (!family.empty() || (loose && !marked)) return Trust::Hint;
  return marked && !loose && !decoy ? Trust::Marked : Trust::Plain;
}

Trust PinName::trust_beside(const PinName& anchor) const {
  const bool same_number = role == Role::E && number && std::to_string(*number) == anchor.family;
  if (same_number && family.empty()) return Trust::Kin;
  if (family != anchor.family || marked != anchor.marked) return trust();
  if (!family.empty()) return loose ? Trust::Plain : Trust::Kin;
  return loose || decoy ? trust() : Trust::Marked;
}

std::optional<PinName> read_pin_name(const Signal& signal) {
  constexpr std::size_t kLongestName = 80;
  if (signal.width < 1 || signal.width > 8 || leaf_of(signal).size() > kLongestName)
    return std::nullopt;
  const Words words = words_of(leaf_of(signal));
  const auto rank = [](const PinName& name) {
    return std::make_tuple(name.trust(), !name.loose, -static_cast<int>(name.family.size()));
  };
  std::optional<PinName> best;
  for (std::size_t first = 0; first < words.size(); ++first) {
    for (std::size_t last = first + 1; last <= std::min(first + 3, words.size()); ++last) {
      const std::string text = run_together(words, first, last);
      for (const Vocabulary& entry : kVocabulary) {
        PinName name;
        name.role = entry.role;
        name.word = text;
        name.loose = !is_one_of(text, entry.plain);
        if (name.loose && !is_one_of(text, entry.loose)) continue;
        name.marked = text == "sfd";  // The Spartan-3E kit shares DB with its StrataFlash.
        name.decoy = text == "enable";
        const auto read = read_around(name, words, first, last, signal);
        // `count_q` is like half of the names in any design, and says nothing.
        if (!read || (read->loose && !read->marked && !read->family.empty())) continue;
        if (!best || rank(*read) > rank(*best)) best = read;
      }
    }
  }
  return best ? best : read_wordless(words, signal);
}

std::pair<std::string, Part> split_pad_name(const Signal& signal) {
  const Words words = words_of(leaf_of(signal));
  for (std::size_t from = 1; from < words.size(); ++from) {
    if (const auto part = ending_from(words, from)) return {run_together(words, 0, from), *part};
  }
  return {run_together(words, 0, words.size()), Part::Whole};
}

}  // namespace lcdsim::discovery

#include <algorithm>
#include <bitset>
#include <map>

#include "sim/discovery/traffic/db_choices.h"
#include "sim/discovery/traffic/search.h"

namespace lcdsim::discovery {
namespace {

constexpr std::size_t kMostLines = 64;
constexpr std::size_t kMostSamples = 240;
/// With more moving lines than this, DB is narrowed down before RS is sought.
constexpr std::size_t kManyLines = 12;
constexpr std::size_t kMostEnables = 24;

using Highs = std::bitset<kMostSamples>;

/// The roles but E, filled with lines of a Sample.
struct Guess {
  int rs = 0;
  std::optional<int> rw;
  DbLines db;
  double score = 0;

  bool uses(int line) const {
    return line == rs || line == rw || std::find(db.begin(), db.end(), line) != db.end();
  }
};

/// Searches for the other roles, given one line as E.
class Search {
 public:
  Search(const Reading& reading, const Evidence& evidence, Option e)
      : reading_(reading), evidence_(evidence), activity_(evidence.activity), e_(e) {
    falls_ = activity_[e.line].falls();
    if (falls_.empty()) return;
    choose_lines();
    take_samples();
    const Guess nothing{-1, {}, {}};
    if (reading_[Role::Db].open && free_lines(nothing, true).size() > kManyLines) {
      shortlist_ = shortlist(unnamed_db(nothing), samples_);
      if (shortlist_->empty() && reading_[Role::Db].named.empty()) return;
    }
    for (const int rs : lines_for(Role::Rs)) {
      for (const std::optional<int> rw : rw_choices(rs)) try_each_db(rs, rw);
    }
  }

  void add_to(Matches& matches) const {
    for (const Guess& guess : best_) {
      Match match{{}, likeness(Strobes(samples_, guess.rs, guess.rw), guess.db), guess.score};
      if (!favour(Role::Db, guess.db)) match.doubt = -tidiness(guess.db);
      wire_up(match.wiring, Role::E, enables());
      wire_up(match.wiring, Role::Rs, connections({guess.rs}));
      if (guess.rw) wire_up(match.wiring, Role::Rw, connections({*guess.rw}));
      wire_up(match.wiring, Role::Db, connections(guess.db));
      matches.push_back(match);
    }
  }

 private:
  /// The named lines, and the spare ones that could keep step with this E.
  void choose_lines() {
    for (const Role role : {Role::Rs, Role::Rw, Role::Db}) {
      for (const Choice& choice : reading_[role].named) {
        for (const Connection& line : choice.lines) take(activity_.place_of(line));
      }
    }
    if (!reading_.open()) return;
    const std::size_t pulses = std::min(falls_.size(), kMostSamples);
    const auto in_step = [&](std::size_t line) {
      return line < evidence_.spare && activity_[line].moved() &&
             activity_[line].edges_before(falls_[pulses - 1]) <= 4 * pulses + 8;
    };
    for (std::size_t line = 0; line < evidence_.spare; ++line) {
      // DB7 and DB6 keep still for as long as only digits are written, so near neighbours count.
      const bool still = !activity_[line].moved() && (in_step(line - 2) || in_step(line - 1) ||
                                                      in_step(line + 1) || in_step(line + 2));
      if (in_step(line) || still) take(line);
    }
    std::sort(lines_.begin(), lines_.end());
  }

  void take(std::size_t line) {
    if (line != e_.line && lines_.size() < kMostLines && !local(line)) lines_.push_back(line);
  }

  std::optional<int> local(std::size_t line) const {
    const auto found = std::find(lines_.begin(), lines_.end(), line);
    if (found == lines_.end()) return std::nullopt;
    return static_cast<int>(found - lines_.begin());
  }

  void take_samples() {
    std::vector<Sample> all(falls_.size());
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      const std::vector<Logic> levels = activity_[lines_[line]].before(falls_);
      for (std::size_t at = 0; at < all.size(); ++at) {
        if (levels[at] == Logic::High) all[at].high |= 1ULL << line;
        if (levels[at] == Logic::Z || levels[at] == Logic::X) all[at].floating |= 1ULL << line;
      }
    }
    for (std::size_t at = 0; at < all.size() && samples_.size() < kMostSamples; ++at) {
      samples_.push_back(all[at]);
      // Polling says the same over and over. It is cut by pairs, to keep the nibble phase.
      const auto end = samples_.end();
      if (samples_.size() >= 6 && std::equal(end - 4, end, end - 6))
        samples_.resize(samples_.size() - 2);
    }
    highs_.resize(lines_.size());
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      for (std::size_t at = 0; at < samples_.size(); ++at)
        highs_[line][at] = (samples_[at].high >> line & 1U) != 0;
    }
  }

  std::vector<int> lines_for(Role role) const {
    std::vector<int> lines;
    for (const Option& option : options_for(reading_[role], evidence_)) {
      if (const auto line = local(option.line)) lines.push_back(*line);
    }
    return lines;
  }

  /// An R/W with no name is a line that is high for some pulses, nearly all with RS low.
  std::vector<std::optional<int>> rw_choices(int rs) const {
    const Pool& pool = reading_[Role::Rw];
    std::vector<std::optional<int>> choices;
    if (pool.open || pool.named.empty()) choices.emplace_back();
    for (const int line : lines_for(Role::Rw)) {
      const Highs& read = highs_[static_cast<std::size_t>(line)];
      const Highs& data = highs_[static_cast<std::size_t>(rs)];
      const std::size_t polls = (read & ~data).count();
      const bool is_polling = polls > 4 * (read & data).count() &&
                              polls >= (data & ~read).count() / 2 &&
                              polls + data.count() < samples_.size();
      if (line != rs && choices.size() < 4 &&
          (!pool.open || is_polling || favour(Role::Rw, {line})))
        choices.emplace_back(line);
    }
    return choices;
  }

  /// The lines that `control` leaves, or only those of them that moved.
  std::vector<int> free_lines(const Guess& control, bool moving) const {
    std::vector<int> lines;
    for (int line = 0; line < static_cast<int>(lines_.size()); ++line) {
      if (!control.uses(line) && (!moving || activity_[place(line)].moved())) lines.push_back(line);
    }
    return lines;
  }

  std::vector<DbLines> unnamed_db(const Guess& control) const {
    return db_choices(free_lines(control, false), free_lines(control, true));
  }

  void try_each_db(int rs, std::optional<int> rw) {
    std::vector<DbLines> choices;
    for (const Choice& choice : reading_[Role::Db].named) {
      if (const auto db = local_lines(choice)) choices.push_back(*db);
    }
    const Guess control{rs, rw, {}};
    const Strobes strobes(samples_, rs, rw);
    if (reading_[Role::Db].open) {
      const std::vector<DbLines> more = shortlist_ ? *shortlist_ : unnamed_db(control);
      choices.insert(choices.end(), more.begin(), more.end());
      for (DbLines& db : unscrambled(free_lines(control, true), strobes))
        choices.push_back(std::move(db));
    }
    for (DbLines& db : choices) {
      if (std::none_of(db.begin(), db.end(), [&](int line) { return control.uses(line); })) {
        consider({rs, rw, std::move(db)}, strobes);
      }
    }
  }

  void consider(Guess guess, const Strobes& strobes) {
    guess.score = likeness(strobes, guess.db).bits() + e_.favour +
                  favour(Role::Rs, {guess.rs}).value_or(0) +
                  (guess.rw ? favour(Role::Rw, {*guess.rw}).value_or(-4) : 0) +
                  favour(Role::Db, guess.db).value_or(tidiness(guess.db));
    if (!best_.empty() && guess.score < best_.front().score - kTie) return;
    const auto same = [&](const Guess& other) {
      return other.rs == guess.rs && other.rw == guess.rw && other.db == guess.db;
    };
    if (std::any_of(best_.begin(), best_.end(), same)) return;
    best_.insert(std::find_if(best_.begin(), best_.end(),
                              [&](const Guess& other) { return other.score < guess.score; }),
                 guess);
    while (best_.size() > 8 || best_.back().score < best_.front().score - kTie) best_.pop_back();
  }

  /// Eight named lines may be driven in 4-bit mode.
  Likeness likeness(const Strobes& strobes, const DbLines& db) const {
    const Likeness whole = strobes.likeness(db);
    if (db.size() == 4 || !favour(Role::Db, db)) return whole;
    const Likeness upper = strobes.likeness({db.begin() + 4, db.end()});
    return upper.bits() > whole.bits() ? upper : whole;
  }

  /// People wire DB in order. Any other order must make up for the many that there are to try.
  double tidiness(const DbLines& db) const {
    const bool up = std::is_sorted(db.begin(), db.end());
    if (!up && !std::is_sorted(db.rbegin(), db.rend())) return db.size() == 8 ? -14 : -7;
    const auto span = std::max(place(db.front()), place(db.back())) -
                      std::min(place(db.front()), place(db.back()));
    const double gap = db.size() == 8 ? -9 : -3;
    return (up ? 0 : -1) + (span < db.size() ? 0 : gap);
  }

  std::optional<double> favour(Role role, const std::vector<int>& lines) const {
    for (const Choice& choice : reading_[role].named) {
      if (choice.lines.size() == lines.size() && choice.lines == connections(lines))
        return choice.favour;
    }
    return std::nullopt;
  }

  std::optional<DbLines> local_lines(const Choice& choice) const {
    DbLines db;
    for (const Connection& connection : choice.lines) {
      const std::optional<int> line = local(activity_.place_of(connection));
      if (!line) return std::nullopt;
      db.push_back(*line);
    }
    return db;
  }

  std::size_t place(int line) const { return lines_[static_cast<std::size_t>(line)]; }

  Lines connections(const std::vector<int>& lines) const {
    Lines all;
    for (const int line : lines) all.push_back(activity_.lines()[place(line)]);
    return all;
  }

  /// E, and the E2 that is named with it.
  Lines enables() const {
    const Connection& e = activity_.lines()[e_.line];
    for (const Choice& choice : reading_[Role::E].named) {
      if (choice.lines.front() == e) return choice.lines;
    }
    return {e};
  }

  const Reading& reading_;
  const Evidence& evidence_;
  const Activity& activity_;
  Option e_;
  std::vector<Time> falls_;
  std::vector<std::size_t> lines_;  ///< The activity's place for each line of a Sample.
  std::vector<Sample> samples_;
  std::vector<Highs> highs_;  ///< The samples again, line by line.
  std::optional<std::vector<DbLines>> shortlist_;
  std::vector<Guess> best_;
};

/// The share of a line's pulses that are about as wide as most. E's are all alike.
double evenness(const Track& track) {
  constexpr std::size_t kEnoughPulses = 8;
  std::vector<Time> widths;
  const std::vector<Edge>& edges = track.edges();
  for (std::size_t at = 1; at + 1 < edges.size() && widths.size() < kMostSamples; ++at) {
    if (edges[at].level == Logic::High) widths.push_back(edges[at + 1].time - edges[at].time);
  }
  if (widths.size() < kEnoughPulses) return 0;
  std::sort(widths.begin(), widths.end());
  const Time usual = widths[widths.size() / 2];
  const auto near = std::count_if(widths.begin(), widths.end(), [&](Time width) {
    return width >= usual - usual / 3 && width <= usual + usual / 2;
  });
  return static_cast<double>(near) / static_cast<double>(widths.size() + kEnoughPulses);
}

}  // namespace

Matches search_parallel(const Reading& reading, const Evidence& evidence) {
  Matches matches;
  std::multimap<double, Option, std::greater<>> ranked;
  const std::vector<Option> options = options_for(reading[Role::E], evidence);
  for (const Option& e : options) {
    ranked.emplace(
        options.size() > kMostEnables ? e.favour + evenness(evidence.activity[e.line]) : 0, e);
  }
  std::size_t tried = 0;
  for (auto e = ranked.begin(); e != ranked.end() && tried++ < kMostEnables; ++e) {
    Search(reading, evidence, e->second).add_to(matches);
  }
  return matches;
}

}  // namespace lcdsim::discovery

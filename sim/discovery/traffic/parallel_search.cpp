// Tries each line as E, and the lines that keep step with it as RS, R/W and DB.

#include "sim/discovery/thresholds.h"
#include "sim/discovery/traffic/search.h"
#include "sim/discovery/traffic/writes.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

/// Each run of four or eight neighbours, upwards and downwards.
void add_runs(std::vector<DbLines>& orders, const std::vector<LineId>& lines) {
  for (const std::ptrdiff_t width : {4, 8}) {
    for (auto first = lines.begin(); lines.end() - first >= width; ++first) {
      const DbLines up(first, first + width);
      orders.insert(orders.end(), {up, DbLines(up.rbegin(), up.rend())});
    }
  }
}

/// Of a few lines, any four in any order.
void add_permutations(std::vector<DbLines>& orders, std::vector<LineId> lines) {
  if (lines.size() < 4 || lines.size() > kMostLinesToPermute) return;
  do {
    orders.emplace_back(lines.begin(), lines.begin() + 4);
    std::reverse(lines.begin() + 4, lines.end());  // This skips the orders of the unused lines.
  } while (std::next_permutation(lines.begin(), lines.end()));
}

/// People wire DB in order: `gpio[7:4]` is likelier than `gpio[4:7]`, and that than D5 D2 D7 D0.
double bonus_for_order(const DbLines& db) {
  const double gaps = db.size() == 8 ? kGapsInEight : kGapsInFour;
  const double shuffled = db.size() == 8 ? kShuffledEight : kShuffledFour;
  const bool ascends = std::is_sorted(db.begin(), db.end());
  if (!ascends && !std::is_sorted(db.rbegin(), db.rend())) return shuffled;
  const std::size_t span = ascends ? db.back() - db.front() : db.front() - db.back();
  return (ascends ? 0 : kDescendingDb) + (span < db.size() ? 0 : gaps);
}

/// The score from one pulse on, before RS is known: whatever is printable is taken for data.
double score_without_rs(const DbLines& db, const Pulses& pulses, std::size_t first) {
  const std::size_t step = 8 / db.size();
  TrafficScore score;
  for (std::size_t at = first; at + step <= pulses.size() && !score.hopeless(); at += step) {
    const unsigned upper = step == 2 ? pulses[at].value_on(db) << 4 : 0;
    const auto byte = static_cast<std::uint8_t>(upper | pulses[at + step - 1].value_on(db));
    score.add(is_ascii_text(byte), byte);
  }
  return score.bits();
}

/// The share of a line's pulses that are about as wide as most. E's are all alike, and DB's not.
double evenness(const Trace& trace) {
  std::vector<Time> widths;
  for (const Time fall : trace.falls()) widths.push_back(fall - trace.before(fall).time);
  keep_first(widths, kMostPulses);
  if (widths.size() < kFewPulses) return 0;
  std::sort(widths.begin(), widths.end());
  const Time usual = widths[widths.size() / 2];
  const std::size_t even = count_where(widths, [&](Time width) {
    return width * kEvenWidths >= usual && width <= usual * kEvenWidths;
  });
  return static_cast<double>(even) / static_cast<double>(widths.size() + kFewPulses);
}

/// Searches for the other roles, given one line as E.
class SearchBesideE {
 public:
  SearchBesideE(const Candidate& candidate, const Traffic& traffic, LineOption e)
      : candidate_(candidate), traffic_(traffic), traces_(traffic.traces), e_(e) {}

  Matches run() {
    const std::vector<Time> falls = traces_[e_.line].falls();
    if (falls.empty()) return {};
    choose_lines(falls);
    sample(falls);
    if (candidate_[kDb].open && moving(lines_).size() > kManyLines) shortlist_ = shortlist();
    for (const LineOption& rs : options(Pin::Rs)) {
      const Options& rws = candidate_[Pin::Rw];
      if (rws.open || rws.named.empty()) try_each_db(rs, std::nullopt);
      for (const LineOption& rw : rw_options(rs.line)) try_each_db(rs, rw);
    }
    return best_;
  }

 private:
  /// The named lines, and the spare ones that move no faster than this E allows.
  void choose_lines(const std::vector<Time>& falls) {
    const auto take = [&](LineId line) {
      const bool is_new = line != e_.line && !contains(lines_, line);
      if (is_new && lines_.size() < kMostLinesBesideE) lines_.push_back(line);
    };
    for (const Role role : {Pin::Rs, Pin::Rw, kDb}) {
      for (const Option& option : candidate_[role].named) {
        for (const LineId line : ids_of(option)) take(line);
      }
    }
    const std::size_t pulses = std::min(falls.size(), kMostPulses);
    const auto in_step = [&](LineId line) {
      return line < traffic_.spare_lines && traces_[line].moved() &&
             traces_[line].edges_before(falls[pulses - 1]) <= kMostEdgesPerPulse * (pulses + 2);
    };
    for (LineId line = 0; candidate_.open() && line < traffic_.spare_lines; ++line) {
      const std::size_t reach = traces_[line].moved() ? 0 : kStillLinesOfDb;
      for (LineId near = line - std::min(line, reach); near <= line + reach; ++near) {
        if (in_step(near)) take(line);
      }
    }
    std::sort(lines_.begin(), lines_.end());
  }

  void sample(const std::vector<Time>& falls) {
    for (auto fall = falls.begin(); fall != falls.end() && pulses_.size() < kMostPulses; ++fall) {
      std::vector<Logic> levels(traces_.lines().size());
      for (const LineId line : lines_) levels[line] = traces_[line].before(*fall).level;
      pulses_.push_back({*fall, std::move(levels)});
      // Polling repeats itself. A third like pair is cut, which keeps the phase of the nibbles.
      const auto end = pulses_.end();
      if (pulses_.size() >= 6 && std::equal(end - 4, end, end - 6)) pulses_.erase(end - 2, end);
    }
  }

  const Line& line_at(LineId id) const { return traces_.lines()[id]; }

  DbLines ids_of(const Option& option) const {
    DbLines ids;
    for (const Line& line : option.lines) ids.push_back(traces_.id_of(line));
    return ids;
  }

  std::vector<LineId> moving(std::vector<LineId> lines) const {
    erase_where(lines, [&](LineId line) { return !traces_[line].moved(); });
    return lines;
  }

  std::vector<LineOption> options(Role role) const {
    std::vector<LineOption> all = line_options(candidate_[role], traffic_);
    erase_where(all, [&](const LineOption& option) { return !contains(lines_, option.line); });
    return all;
  }

  /// An R/W with no name must look like polling: high for some pulses, nearly all with RS low.
  std::vector<LineOption> rw_options(LineId rs) const {
    const auto count = [&](LineId rw, bool is_read, bool is_data) {
      return count_where(pulses_, [&](const Pulse& pulse) {
        return pulse.is_high(rw) == is_read && pulse.is_high(rs) == is_data;
      });
    };
    const auto polls = [&](LineId rw) {
      const std::size_t flag_reads = count(rw, true, false);
      const bool has_instructions = count(rw, false, false) != 0;
      return has_instructions && flag_reads > kLeastPollsPerDataRead * count(rw, true, true) &&
             flag_reads >= count(rw, false, true) / kMostWritesPerPoll;
    };
    std::vector<LineOption> all = options(Pin::Rw);
    erase_where(all, [&](LineOption rw) { return rw.line == rs || !(rw.named || polls(rw.line)); });
    keep_first(all, kMostRwLines);
    return all;
  }

  std::vector<DbLines> db_orders(const std::vector<LineId>& lines) const {
    std::vector<DbLines> orders;
    add_runs(orders, lines);
    if (moving(lines) != lines) add_runs(orders, moving(lines));
    add_permutations(orders, moving(lines));
    return orders;
  }

  std::vector<DbLines> shortlist() const {
    const auto score = [&](const DbLines& db) {
      const double in_other_phase = db.size() == 4 ? score_without_rs(db, pulses_, 1) : 0;
      return std::max(score_without_rs(db, pulses_, 0), in_other_phase);
    };
    std::vector<DbLines> orders = db_orders(lines_);
    sort_best_first(orders, score, kShortlist);
    erase_where(orders, [&](const DbLines& db) { return score(db) <= 0; });
    return orders;
  }

  void try_each_db(LineOption rs, std::optional<LineOption> rw) {
    const Writes writes(pulses_, rs.line, rw ? std::optional(rw->line) : std::nullopt);
    Match match{&candidate_, {}, {}, e_.bonus + rs.bonus, 0, writes.first_letter()};
    wire_up(match.wiring, Pin::E, e_.named != nullptr ? e_.named->lines : Lines{line_at(e_.line)});
    match.wiring[Pin::Rs] = line_at(rs.line);
    if (rw) match.wiring[Pin::Rw] = line_at(rw->line);
    if (rw) match.bonus += rw->named != nullptr ? rw->bonus : kUnnamedRw;

    std::vector<LineId> free = lines_;
    erase_where(free, [&](LineId line) { return line == rs.line || (rw && line == rw->line); });
    const auto is_free = [&](LineId line) { return contains(free, line); };
    const auto try_db = [&](const DbLines& db, const Option* named) {
      if (all_of(db, is_free)) add(match, writes, db, named);
    };
    for (const Option& option : candidate_[kDb].named) try_db(ids_of(option), &option);
    if (!candidate_[kDb].open) return;
    for (const DbLines& db : shortlist_ ? *shortlist_ : db_orders(free)) try_db(db, nullptr);
    for (const DbLines& db : writes.unscramble(moving(free))) try_db(db, nullptr);
  }

  /// Completes a match with its DB, and keeps it if it is among the best.
  void add(const Match& control, const Writes& writes, const DbLines& db, const Option* named) {
    TrafficScore traffic = writes.score(db);
    if (named != nullptr && db.size() == 8) {  // Eight named lines may be driven in 4-bit mode.
      const TrafficScore upper_half = writes.score({db.begin() + 4, db.end()});
      if (upper_half.bits() > traffic.bits()) traffic = upper_half;
    }
    const double bonus = named != nullptr ? named->bonus : bonus_for_order(db);
    if (is_beaten(traffic.bits() + control.bonus + bonus)) return;
    Match match = control;
    match.traffic = traffic;
    match.bonus += bonus;
    match.luck = named != nullptr ? 0 : -bonus;
    Lines lines;
    for (const LineId id : db) lines.push_back(line_at(id));
    wire_up(match.wiring, kDb, lines);
    const auto is_same = [&](const Match& other) { return other.wiring.pins == match.wiring.pins; };
    if (!any_of(best_, is_same)) best_.push_back(match);
    sort_best_first(best_, std::mem_fn(&Match::score), kMostTies);
    while (is_beaten(best_.back().score())) best_.pop_back();
  }

  /// Trusted names are all kept, since the best of them may turn out to be a bench's stimulus.
  bool is_beaten(double score) const {
    return candidate_.open() && !best_.empty() && score < best_.front().score() - kTie;
  }

  const Candidate& candidate_;
  const Traffic& traffic_;
  const Traces& traces_;
  LineOption e_;
  std::vector<LineId> lines_;  ///< Those that are sampled.
  Pulses pulses_;
  std::optional<std::vector<DbLines>> shortlist_;
  Matches best_;
};

}  // namespace

Matches search_parallel(const Candidate& candidate, const Traffic& traffic) {
  std::vector<LineOption> enables = line_options(candidate[Pin::E], traffic);
  const auto rank = [&](LineOption e) { return e.bonus + evenness(traffic.traces[e.line]); };
  if (enables.size() > kMostEnables) sort_best_first(enables, rank, kMostEnables);
  Matches matches;
  for (const LineOption& e : enables) append(matches, SearchBesideE(candidate, traffic, e).run());
  return matches;
}

}  // namespace lcdsim::discovery

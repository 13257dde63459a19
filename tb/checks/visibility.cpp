#include "tb/checks/visibility.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"
#include "tb/checks/hidden_text.h"
#include "tb/describe.h"

namespace lcdsim {
namespace {

constexpr std::string_view kNothingVisible = "nothing was ever visible: ";

bool are_blank(const std::vector<std::string>& rows) {
  return !rows.empty() && std::all_of(rows.begin(), rows.end(),
                                      [](const std::string& row) { return trimmed(row).empty(); });
}

/// The rules that go by what the bytes mean, and so break when the module takes the wrong bytes.
RuleSet rules_of_meaning() {
  RuleSet rules;
  for (const Rule rule : {Rule::Busy, Rule::Nibble, Rule::BusWidth, Rule::Address, Rule::StaleRead,
                          Rule::Expect, Rule::Blank, Rule::OffGlass, Rule::CustomCharacter,
                          Rule::SlowOscillator, Rule::ResetFlow}) {
    rules.set(static_cast<std::size_t>(rule));
  }
  return rules;
}

RuleSet rules_of_traffic() {
  RuleSet rules;
  for (const RuleInfo& about : all_rules()) {
    rules.set(static_cast<std::size_t>(about.rule), !about.is_of_whole_run);
  }
  return rules;
}

}  // namespace

Visibility::Visibility(const Lcd& lcd, Ledger& ledger, const Criteria& criteria)
    : Check(lcd, ledger),
      miswiring_(setup().corner),
      expects_blank_(are_blank(criteria.expected_rows)),
      saw_everything_(!joined_mid_stream()) {
  const Module& module = setup().corner.module;
  for (int index = 0; index < module.controllers(); ++index) trackers_.emplace_back(module, index);
}

bool Visibility::has_shown_text() const {
  return std::any_of(trackers_.begin(), trackers_.end(), std::mem_fn(&TextTracker::has_shown));
}

void Visibility::on_transfer(const Transfer& transfer) {
  if (is_read(transfer.access)) return;
  if (last_write_) longest_pause_ = std::max(longest_pause_, transfer.time - *last_write_);
  last_write_ = transfer.time;
  if (transfer.access == Access::WriteData && transfer.before.address.ram == Ram::Ddram &&
      !first_character_) {
    first_character_ = transfer.byte;
  }
  if (transfer.controller == 0) miswiring_.take(transfer);
  has_dropped_ = has_dropped_ || transfer.dropped;
  if (transfer.dropped) return;
  trackers_[static_cast<std::size_t>(transfer.controller)].take(transfer,
                                                                controller(transfer.controller));
}

void Visibility::finish(Result& result) {
  if (!last_write_) return;
  const bool is_blank = saw_everything_ && !has_shown_text() && !expects_blank_;
  const bool blamed = judge_wiring(result, is_blank);
  if (is_blank && !blamed) judge_blank(result);
  if (has_shown_text() || expects_blank_) ledger().pass(Rule::Blank, site_at(result.end));
  // Where the start was not seen, neither were the shift and the custom characters.
  for (int index = 0; saw_everything_ && index < setup().corner.module.controllers(); ++index) {
    judge_placement(result, index);
    judge_custom_characters(index);
  }
}

bool Visibility::judge_wiring(Result& result, bool is_blank) {
  Site at = site_at(result.end);
  const bool as_asked = is_meant_ && !expects_blank_;
  const std::optional<Miswiring> found = as_asked ? std::nullopt : miswiring_.find(is_blank);
  if (found && found->cause == Cause::WrongFunctionSet) {
    ledger().fail(Rule::BusWidth, at.because(found->cause).explaining(rules_of_meaning()),
                  found->message, other_width(miswiring_.four_bit_function_set()));
  } else if (found) {
    ledger().fail(is_blank ? Rule::Blank : Rule::Garbled,
                  at.because(found->cause).explaining(rules_of_meaning()),
                  fmt::format("{}{}", is_blank ? kNothingVisible : "", found->message));
    return is_blank;
  } else if (!as_asked &&
             miswiring_.is_foreign(is_blank || ledger().has_errors(), saw_everything_)) {
    ledger().fail(Rule::Garbled, at.explaining(rules_of_traffic()),
                  "this traffic is not like a character LCD's; it may be another device's",
                  has_backpack(setup().corner.bus) ? "; --backpack-pins gives another wiring" : "");
    result.is_foreign = ledger().has_error(Rule::Garbled);
  } else {
    ledger().pass(Rule::Garbled, at);
  }
  return false;
}

std::optional<std::string> Visibility::why_undecided(const Result& result) const {
  const Subject& subject = result.subject;
  if (subject.interrupted) return "the run was interrupted before anything could show";
  if (!subject.cut_short.empty())
    return subject.cut_short + " ended the run before anything could show";
  const bool ends_in_a_pause = result.end - last_write_.value_or(Time{}) <= longest_pause_;
  if (setup().sample_rate && !first_character_ && ends_in_a_pause && !garbling_rule()) {
    return "the capture ends within the initialisation, before anything could show";
  }
  return std::nullopt;
}

/// A rule that has failed, and whose fault keeps the bytes from arriving as they were meant.
std::optional<Rule> Visibility::garbling_rule() const {
  std::vector<Rule> rules = {Rule::Unknown,   Rule::Nibble,     Rule::BusWidth,
                             Rule::ShortByte, Rule::Contention, Rule::Stuck};
  if (has_dropped_) rules.insert(rules.begin(), {Rule::PowerOn, Rule::Busy});
  return ledger().first_with_error(rules);
}

std::optional<Rule> Visibility::cause_of_wrong_text() const {
  const std::optional<Rule> garbling = garbling_rule();
  return garbling ? garbling : ledger().first_with_error({Rule::Blank});
}

void Visibility::judge_blank(const Result& result) {
  Site at = site_at(result.end);
  at.follows = garbling_rule();
  if (const std::optional<std::string> why = why_undecided(result); why && !at.follows) {
    return ledger().leave_undecided(Rule::Blank, at, *why);
  }
  for (int index = 0; index < setup().corner.module.controllers(); ++index) {
    const auto hidden = tracker(index).hidden(controller(index), false);
    const auto first = std::min_element(hidden.begin(), hidden.end(), [](auto& one, auto& other) {
      return one.second.time < other.second.time;
    });
    if (first == hidden.end()) continue;
    const HiddenTextWords words = describe_hidden(first->first, first->second, tracker(index),
                                                  controller(index).registers(), setup().corner);
    return ledger().fail(Rule::Blank, at.because(first->first),
                         std::string(kNothingVisible) + words.message, words.detail);
  }
  if (!first_character_) {
    return ledger().fail(Rule::Blank, at,
                         std::string(kNothingVisible) + "no character was written");
  }
  ledger().fail(Rule::Blank, at.because(Cause::OnlyBlanks),
                fmt::format("{}no character that was written has any dots; the first is {:02X}h",
                            kNothingVisible, *first_character_));
}

void Visibility::judge_placement(const Result& result, int index) {
  const TextTracker& text = tracker(index);
  const Subject& subject = result.subject;
  const bool has_more = subject.interrupted || !subject.cut_short.empty();
  const bool may_scroll_in = text.has_shifted() && !subject.at_rest;
  bool all_seen = true;
  for (const auto& [cause, hidden] : text.hidden(controller(index), has_more || may_scroll_in)) {
    // A display may be switched off on purpose, for a while or for good.
    if (cause == Cause::DisplayOff && text.was_ever_on()) continue;
    if (!why_undriven(cause).empty() && text.has_shown()) continue;
    all_seen = false;
    const HiddenTextWords words =
        describe_hidden(cause, hidden, text, controller(index).registers(), setup().corner);
    Site at = site_at(hidden.time).because(cause);
    at.follows = cause_of_wrong_text();
    const bool one_of_two = setup().corner.module.controllers() > 1;
    ledger().fail(Rule::OffGlass, at,
                  (one_of_two ? fmt::format("E{}: ", index + 1) : "") + words.message,
                  words.detail);
  }
  if (all_seen && text.has_shown()) ledger().pass(Rule::OffGlass, site_at(result.end));
}

void Visibility::judge_custom_characters(int index) {
  const std::vector<ShownCustom> undefined = tracker(index).undefined(controller(index));
  for (const ShownCustom& shown : undefined) {
    const bool is_line_end = shown.code == '\r' || shown.code == '\n';
    const char* const name = shown.code == '\r' ? " (carriage return)"
                             : is_line_end      ? " (line feed)"
                                                : "";
    Site at = site_at(shown.time).because(is_line_end ? Cause::LineEnd : Cause::Plain);
    at.follows = cause_of_wrong_text();
    ledger().fail(
        Rule::CustomCharacter, at,
        fmt::format(
            "code {:02X}h{} shows a custom character that was never defined: noise on real glass",
            shown.code, name));
  }
  if (undefined.empty() && tracker(index).has_shown()) {
    ledger().pass(Rule::CustomCharacter, site_at(last_write_.value_or(Time{})));
  }
}

}  // namespace lcdsim

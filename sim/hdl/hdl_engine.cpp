#include "sim/hdl/hdl_engine.h"

#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/hdl/cross_check.h"
#include "sim/hdl/design.h"
#include "sim/hdl/reference/reference_engine.h"
#include "sim/hdl/several_tops.h"
#include "sim/hdl/vhdl/library.h"
#include "sim/support/gist.h"
#include "sim/support/interrupt.h"

namespace lcdsim {
namespace {

using namespace std::chrono_literals;

/// About a tenth of a second, so that an edit still gets its verdict at once.
constexpr CrossCheck::Effort kEffortForVerilog{1 << 17, 2s};
/// VHDL is synthesized. A constant that is cut to a counter of up to 20 bits shows within this.
constexpr CrossCheck::Effort kEffortForVhdl{1 << 20, 4s};
/// At 50 MHz, a power-on wait of 100 ms and then a few screens.
constexpr CrossCheck::Effort kEffortForBoth{1 << 23, 60s};

constexpr const char* kAskedFor = "--engine asks for it";
constexpr const char* kDoubtRule = "doubtful-form";
constexpr std::size_t kDoubtsShown = 5;

/// Why an engine cannot take a design.
struct Refusal {
  std::string message;
  bool blames_design = false;

  static Refusal of(const Error& error) {
    return {error.what(), dynamic_cast<const Unsupported*>(&error) == nullptr};
  }

  std::string by(const char* engine) const {
    return fmt::format("the {} engine cannot take the design: {}", engine, gist_of(message));
  }
};

/// Thrown through the fast engine's build, to spare the compiler a design that will not run on it.
struct LeftToReference {};

template <typename Build>
std::optional<Refusal> refusal_of(const char* engine, Build build) {
  try {
    build();
    return {};
  } catch (const SeveralTops&) {
    throw;
  } catch (const Error& error) {
    return Refusal::of(error);
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& fault) {
    return Refusal{
        fmt::format("lcdsim has a fault in building this design for the {} engine ({}); "
                    "please report it, with the sources",
                    engine, printable(fault.what()))};
  }
}

std::string in_words(const Doubt& doubt) {
  std::string place = doubt.file.empty() ? "the design" : doubt.file;
  if (doubt.line != 0) place += fmt::format(":{}", doubt.line);
  return printable(
      fmt::format("{} has {}, which the fast engine may get wrong", place, doubt.form));
}

class ChosenEngine final : public Engine {
 public:
  ChosenEngine(Sources sources, BuildProgress progress, EngineChoice choice)
      : sources_(std::move(sources)), progress_(std::move(progress)), choice_(choice) {
    if (choice == EngineChoice::Fast) {
      if (!has_fast()) throw Error(fast_refusal_->message);
      use_fast();
    } else if (choice == EngineChoice::Reference) {
      if (!has_reference()) throw Error(reference_refusal_->message);
      use_reference(kAskedFor);
    } else {
      choose();
    }
  }

  const std::string& top() const override { return running_->top(); }
  const std::vector<Signal>& ports() const override { return running_->ports(); }
  bool keeps_time() const override { return running_->keeps_time(); }
  const std::vector<std::filesystem::path>& files() const override { return running_->files(); }
  const std::vector<std::string>& notes() const override { return running_->notes(); }
  int slowness() const override { return running_->slowness(); }
  Provenance provenance() const override { return provenance_; }

  std::vector<RuleCheck> checks(const std::vector<PortBits>& enables) const override {
    std::vector<RuleCheck> all = running_->checks(enables);
    if (!runs_fast() || doubts_.empty()) all.push_back({kDoubtRule});
    if (!runs_fast()) return all;
    for (std::size_t index = 0; index < std::min(doubts_.size(), kDoubtsShown); ++index) {
      all.push_back({kDoubtRule, doubts_[index]});
    }
    return all;
  }

  std::unique_ptr<Simulation> start(const Stimulus& stimulus,
                                    SimulationOptions options) const override {
    // The two engines make other random values from one seed.
    const bool is_checked =
        options.is_judged && !options.seed && !is_forced() && runs_fast() && !reference_refusal_;
    std::unique_ptr<Simulation> simulation = running_->start(stimulus, std::move(options));
    if (!is_checked) return simulation;
    check_.emplace(*fast_, sources_, stimulus, effort());
    return check_->follow(std::move(simulation));
  }

  bool reconsider(const Error* failure) override {
    if (is_forced()) return false;
    return failure != nullptr ? give_way(Refusal::of(*failure)) : heed_cross_check();
  }

 private:
  bool is_forced() const {
    return choice_ == EngineChoice::Fast || choice_ == EngineChoice::Reference;
  }
  bool runs_fast() const { return fast_ && running_ == &*fast_; }

  CrossCheck::Effort effort() const {
    if (choice_ == EngineChoice::Both) return kEffortForBoth;
    const bool has_vhdl = std::any_of(files().begin(), files().end(), is_vhdl);
    return has_vhdl ? kEffortForVhdl : kEffortForVerilog;
  }

  /// Builds it unless that has been tried. It stops short if the reference can settle its doubts.
  bool has_fast() {
    if (fast_ || fast_refusal_) return !fast_refusal_;
    const auto on_doubts = [&](const std::vector<Doubt>& doubts) {
      doubts_.clear();
      for (const Doubt& doubt : doubts) doubts_.push_back(in_words(doubt));
      if (!is_forced() && has_reference()) throw LeftToReference();
    };
    try {
      fast_refusal_ = refusal_of("fast", [&] { fast_.emplace(sources_, progress_, on_doubts); });
    } catch (const LeftToReference&) {
      return false;
    }
    return !fast_refusal_;
  }

  /// Builds it unless that has been tried.
  bool has_reference() {
    if (!reference_ && !reference_refusal_) {
      reference_refusal_ = refusal_of("reference", [&] { reference_.emplace(sources_); });
    }
    return !reference_refusal_;
  }

  void choose() {
    if (has_fast()) {
      if (!leave_fast_for(CrossCheck::known_difference(*fast_))) use_fast();
    } else if (!has_reference()) {
      throw Error(best_explanation());
    } else if (fast_refusal_) {
      use_reference(fast_refusal_->by("fast"));
    } else {
      use_reference(doubts_.front());
    }
  }

  /// Of a design that neither takes. Verilator words a mistake better than Icarus does.
  std::string best_explanation() const {
    if (fast_refusal_->blames_design) return fast_refusal_->message;
    if (reference_refusal_->blames_design) return reference_refusal_->message;
    return fmt::format("{}\nthe reference engine cannot take it either: {}", fast_refusal_->message,
                       gist_of(reference_refusal_->message));
  }

  void use_fast() {
    running_ = &*fast_;
    std::string reason = is_forced() ? kAskedFor : "the design has no doubtful form";
    if (reference_refusal_) {
      reason = reference_refusal_->by("reference");
    }
    provenance_ = {engine_choice_name(EngineChoice::Fast), reason};
  }

  void use_reference(const std::string& reason) {
    running_ = &*reference_;
    provenance_ = {engine_choice_name(EngineChoice::Reference), reason};
  }

  /// Returns whether there is a difference, and the reference has taken over.
  bool leave_fast_for(const std::string& difference) {
    if (difference.empty()) return false;
    doubts_.push_back("the engines differ: " + difference);
    if (has_reference()) use_reference(doubts_.back());
    return !reference_refusal_;
  }

  bool heed_cross_check() {
    if (!check_) return false;
    const CrossCheck::Outcome outcome = check_->finish();
    check_.reset();
    if (leave_fast_for(outcome.difference)) return true;
    use_fast();
    // How far a short check gets depends on the machine, so only the long one is reported.
    if (choice_ != EngineChoice::Both) return false;
    if (!outcome.obstacle.empty()) {
      provenance_.reason = Refusal{outcome.obstacle}.by("reference");
    } else if (outcome.difference.empty()) {
      provenance_.confirmed = outcome.end + Time(1);
      provenance_.reason =
          "the reference engine gives the same pins for " + rounded(*provenance_.confirmed);
    }
    return false;
  }

  /// A simulator that crashes, or that stops where a board would go on, leaves it to the other.
  bool give_way(const Refusal& refusal) {
    check_.reset();
    if (refusal.blames_design) return false;
    if (runs_fast()) {
      fast_refusal_ = refusal;
      if (has_reference()) use_reference(refusal.by("fast"));
      return !runs_fast();
    }
    reference_refusal_ = refusal;
    if (has_fast()) use_fast();
    return runs_fast();
  }

  Sources sources_;
  BuildProgress progress_;
  EngineChoice choice_;
  std::optional<Design> fast_;
  std::optional<Refusal> fast_refusal_;
  std::vector<std::string> doubts_;  ///< The fast engine's.
  std::optional<ReferenceEngine> reference_;
  std::optional<Refusal> reference_refusal_;
  const Engine* running_ = nullptr;
  Provenance provenance_;
  mutable std::optional<CrossCheck> check_;  ///< Of the last judged simulation.
};

}  // namespace

std::unique_ptr<Engine> open_hdl_engine(const Sources& sources, const BuildProgress& progress,
                                        EngineChoice choice) {
  return std::make_unique<ChosenEngine>(sources, progress, choice);
}

}  // namespace lcdsim

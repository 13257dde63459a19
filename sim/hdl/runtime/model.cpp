#include "sim/hdl/runtime/model.h"

#include <cstring>

#include <fmt/core.h>
#include <verilated_syms.h>

#include "models/base/text.h"
#include "sim/hdl/compile/wrapper.h"
#include "sim/hdl/lost_trace.h"
#include "sim/hdl/runtime/context.h"
#include "sim/hdl/runtime/tracer.h"

namespace lcdsim {
namespace {

/// The path may begin with the top module's name or below it.
const VerilatedVar& find_tap(const Context& context, const std::string& top,
                             const std::string& path) {
  for (const std::string& from_top : {fmt::format("{}.{}", top, path), path}) {
    const std::size_t dot = from_top.rfind('.');
    const std::string scope_name = fmt::format("{}.{}", Wrapper::kScope, from_top.substr(0, dot));
    const VerilatedScope* scope = context.scopeFind(scope_name.c_str());
    const VerilatedVar* found =
        scope == nullptr ? nullptr : scope->varFind(from_top.substr(dot + 1).c_str());
    if (found != nullptr && found->udims() == 0 && found->vltype() != VLVT_STRING) return *found;
  }
  throw Error(
      fmt::format("--pin: {} has no signal {}; a path is instance names and then a net or "
                  "register, joined by dots",
                  printable(top), in_quotes(path)));
}

template <typename Value>
Value* variable(const VerilatedScope& scope, const char* name) {
  const VerilatedVar* found = scope.varFind(name);
  return found == nullptr ? nullptr : static_cast<Value*>(found->datap());
}

}  // namespace

Model::Model(const Design& design, std::optional<int> seed,
             std::function<void(std::string_view)> print)
    : design_(design),
      context_(std::make_unique<Context>(design, edges_, std::move(print))),
      ports_(design.ports().size()) {
  constexpr int kZeros = 0;
  constexpr int kRandom = 2;
  context_->randReset(seed ? kRandom : kZeros);
  context_->randSeed(seed.value_or(1));  // $random repeats from run to run too.
  context_->traceEverOn(true);
  context_->run([&] { instance_ = design.entry().create(context_.get(), ports_.data()); });
  for (std::size_t index = 0; index < ports_.size(); ++index) {
    const Signal& port = design.ports()[index];
    if (port.direction == Direction::Unknown) {
      ports_[index].level = find_tap(*context_, design.top(), port.name).datap();
    } else if (ports_[index].heard != nullptr) {
      std::memset(ports_[index].heard, 0, static_cast<std::size_t>(port.width + 7) / 8);
    }
  }
}

Model::~Model() {
  // A jump out of the design may have left the writer's mutex held, and closing it would wait.
  [[maybe_unused]] const Tracer* const abandoned =
      context_->has_failed() ? tracer_.release() : nullptr;
  tracer_.reset();
  Verilated::threadContextp(context_.get());
  if (!context_->has_failed()) design_.entry().destroy(instance_);
}

Signal Model::describe_tap(const std::string& path) const {
  const VerilatedRange& range = find_tap(*context_, design_.top(), path).packed();
  return {path, range.elements(), range.left(), range.right()};
}

bool Model::has_oscillator() const {
  const VerilatedScopeNameMap& scopes = *context_->scopeNameMap();
  return std::any_of(scopes.begin(), scopes.end(), [](const auto& scope) {
    return scope.second->varFind("lcdsim_tick") != nullptr && !ends_with(scope.first, ".pll.clock");
  });
}

std::vector<InnerClock> Model::inner_clocks() const {
  std::vector<InnerClock> clocks;
  for (const auto& [name, scope] : *context_->scopeNameMap()) {
    auto* const level = variable<std::uint8_t>(*scope, "lcdsim_tick");
    const auto* const hertz = variable<double>(*scope, "lcdsim_hertz");
    const auto* const ratio = variable<double>(*scope, "lcdsim_ratio");
    if (level != nullptr && hertz != nullptr && ratio != nullptr) {
      clocks.insert(*hertz > 0 ? clocks.begin() : clocks.end(), {level, *hertz, *ratio});
    }
  }
  return clocks;
}

void Model::set_time(Time time) { context_->time(static_cast<std::uint64_t>(time.count())); }

void Model::evaluate() {
  context_->run([&] { design_.entry().evaluate(instance_); });
}

void Model::run_edges() {
  edges_.done = 0;
  context_->run([&] { design_.entry().run(instance_, &edges_); });
}

std::optional<Time> Model::next_delay() const {
  const std::int64_t next = design_.entry().has_delays ? design_.entry().next_delay(instance_) : -1;
  return next < 0 ? std::nullopt : std::make_optional(Time(next));
}

bool Model::has_finished() const { return context_->gotFinish(); }

const ModelWord* Model::state() const {
  return static_cast<const ModelWord*>(design_.entry().state(instance_));
}

void Model::open_trace(const std::filesystem::path& file) {
  tracer_ = std::make_unique<Tracer>();
  context_->run([&] {
    design_.entry().trace(instance_, &tracer_->vcd());
    tracer_->vcd().open(file.c_str());
  });
  if (!tracer_->vcd().isOpen()) throw Error("cannot write " + file.string());
}

void Model::trace(Time time) {
  context_->run([&] { tracer_->vcd().dump(static_cast<std::uint64_t>(time.count())); });
}

void Model::flush_trace() {
  if (!tracer_) return;
  tracer_->vcd().flush();
  if (tracer_->has_failed()) throw Error(kTraceWasLost);
}

}  // namespace lcdsim

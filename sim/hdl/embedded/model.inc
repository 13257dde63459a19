// Compiled with each design, after Verilator's output and the generated tables.

namespace {

Vdesign& model_of(void* model) { return *static_cast<Vdesign*>(model); }

void* create(VerilatedContext* context, lcdsim::PortData* ports) {
  Vdesign* model = new Vdesign(context, "");
  locate_ports(*model, ports);
  model->powered = 0;
  return model;
}

void destroy(void* model) { delete &model_of(model); }

const void* state(void* model) { return model_of(model).rootp->vlSymsp; }

void evaluate(void* model) {
  model_of(model).eval();
  if (model_of(model).powered != 0) return;
  model_of(model).powered = 1;
  model_of(model).eval();
}

std::int64_t next_delay(void* model) {
  return model_of(model).eventsPending() ? model_of(model).nextTimeSlot() : -1;
}

// All the time of a run goes here. The scheduler is inlined, and where eval() does nothing but call
// it and poll for other threads, it is called directly.
__attribute__((flatten)) void run(void* model, lcdsim::Edges* edges) {
  auto* const root = model_of(model).rootp;
  std::uint8_t* const clock = edges->clock;
  const std::uint8_t bit = edges->bit;
  std::uint8_t* const last_level = LCDSIM_HAS_DELAYS ? nullptr : edges->last_level;
  lcdsim::EdgeTimes times = edges->times;
  std::uint64_t outputs = packed_outputs(*root);
  std::uint64_t done = 0;
  do {
    if (last_level != nullptr && *clock != 0 && done + 2 <= edges->wanted) {
      *last_level = 0;
      edges->done = ++done;
      if (LCDSIM_READS_TIME) times.advance();
    } else {
      *clock ^= bit;
    }
    if (LCDSIM_READS_TIME || LCDSIM_HAS_DELAYS) {
      model_of(model).contextp()->time(times.next);
      times.advance();
    }
#if LCDSIM_DIRECT
    Vdesign___024root___eval(root);
#else
    model_of(model).eval();
#endif
    edges->done = ++done;
    if (!kOutputsPacked || __builtin_expect(packed_outputs(*root) != outputs, 0)) {
      outputs = packed_outputs(*root);
      for (const lcdsim::WatchedByte* one = edges->watched; one != edges->watched_end; ++one) {
        if (one->changed()) return;
      }
    }
    if (LCDSIM_HAS_DELAYS && static_cast<std::uint64_t>(next_delay(model)) <= times.next) return;
  } while (*edges->probe != edges->awaited && done < edges->wanted);
}

void trace(void* model, VerilatedVcdC* file) {
#if VM_TRACE
  model_of(model).trace(file, 99);
#endif
}

}  // namespace

extern "C" {

// The design is linked without the C runtime's start files, which would define this.
__attribute__((externally_visible)) void* lcdsim_dso_handle asm("__dso_handle");

__attribute__((visibility("default"), externally_visible))
lcdsim::DesignEntry lcdsim_design = {kPorts,
                                     LCDSIM_HAS_DELAYS,
                                     LCDSIM_SELF_CONTAINED,
                                     sizeof(Vdesign__Syms),
                                     create,
                                     destroy,
                                     state,
                                     evaluate,
                                     run,
                                     next_delay,
                                     trace};
}

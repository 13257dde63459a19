#pragma once

#include <optional>

#include "models/lcd_setup.h"
#include "sim/commands/command.h"
#include "sim/discovery/discovery.h"
#include "tb/criteria.h"

namespace lcdsim {

/// The module, its corner and bus, and what the run is held to: for every command that judges.
Flags bench_flags();
/// --delay and --edge.
Flags board_flags();
/// --warm, for the commands that simulate.
Flags warm_flags();

/// The module that --module names. The default is WC1602A, or WH1602B on its own serial buses.
Module module_from(const Arguments& arguments, std::optional<Bus> bus = {});
std::optional<Bus> bus_from(const Arguments& arguments);
LcdSetup setup_from(const Arguments& arguments, Bus bus);
Criteria criteria_from(const Arguments& arguments);
/// All but its time limit.
DiscoveryRequest discovery_request_from(const Arguments& arguments);

/// Throws Error for any of these flags that is malformed, before long work begins.
void validate_bench_flags(const Arguments& arguments);

}  // namespace lcdsim

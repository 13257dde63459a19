// The only code that knows Verilator's XML.
#pragma once

#include <string_view>

#include "sim/hdl/tree/design_tree.h"

namespace lcdsim {

/// Reads what `verilator --xml-only` writes, and flattens its hierarchy. Throws Error.
DesignTree read_xml_tree(std::string_view xml);

}  // namespace lcdsim

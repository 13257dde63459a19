#include "sim/hdl/vhdl/tree/forms.h"

#include <algorithm>
#include <cstdint>
#include <set>

#include "models/base/text.h"
#include "sim/hdl/vhdl/tree/copies.h"
#include "sim/hdl/vhdl/tree/operators.h"
#include "sim/hdl/vhdl/tree/sensitivity.h"
#include "sim/hdl/vhdl/tree/slices.h"

namespace lcdsim::vhdl {
namespace {

/// Kinds of node that have no effect on the board, or are looked at where they are used.
const std::initializer_list<std::string_view> kSkippedKinds = {"assertion_statement",
                                                               "report_statement",
                                                               "attribute_declaration",
                                                               "attribute_specification",
                                                               "use_clause",
                                                               "component_declaration",
                                                               "constant_declaration",
                                                               "function_declaration",
                                                               "procedure_declaration",
                                                               "function_body",
                                                               "procedure_body",
                                                               "type_declaration",
                                                               "anonymous_type_declaration",
                                                               "subtype_declaration"};

/// Operators are judged by the function behind them.
const std::initializer_list<std::string_view> kCoveredKinds = {
    // Units and declarations
    "entity_declaration", "architecture_body", "signal_declaration", "variable_declaration",
    "interface_signal_declaration", "interface_constant_declaration", "iterator_declaration",
    "object_alias_declaration", "integer_subtype_definition", "enumeration_subtype_definition",
    "array_subtype_definition", "range_expression",
    // Concurrent statements
    "sensitized_process_statement", "process_statement", "block_statement",
    "for_generate_statement", "if_generate_statement", "if_generate_else_clause",
    "generate_statement_body", "component_instantiation_statement", "entity_aspect_entity",
    "association_element_by_name", "association_element_by_expression", "association_element_open",
    "concurrent_simple_signal_assignment",
    // Sequential statements
    "simple_signal_assignment_statement", "variable_assignment_statement", "waveform_element",
    "conditional_signal_assignment_statement", "conditional_waveform", "if_statement", "elsif",
    "case_statement", "for_loop_statement", "while_loop_statement", "exit_statement",
    "null_statement", "return_statement", "wait_statement", "procedure_call_statement",
    "procedure_call",
    // Expressions
    "simple_name", "selected_name", "reference_name", "indexed_name", "slice_name",
    "selected_element", "function_call", "parenthesis_expression", "qualified_expression",
    "type_conversion", "aggregate", "aggregate_info", "simple_aggregate", "choice_by_none",
    "choice_by_name", "choice_by_expression", "choice_by_range", "choice_by_others",
    "integer_literal", "floating_point_literal", "physical_int_literal", "physical_fp_literal",
    "character_literal", "string_literal8", "enumeration_literal",
    // Attributes
    "event_attribute", "pos_attribute", "val_attribute", "left_type_attribute",
    "right_type_attribute", "high_type_attribute", "low_type_attribute", "left_array_attribute",
    "right_array_attribute", "high_array_attribute", "low_array_attribute",
    "length_array_attribute", "range_array_attribute", "reverse_range_array_attribute"};

/// What is done with a value decides which of std_logic's nine levels it may have.
enum class Use : std::uint8_t { Assigned, Compared, Matched };

const char* covered_levels(Use use) {
  if (use == Use::Assigned) return "01Z";
  return use == Use::Matched ? "01-" : "01";
}

bool is_std_ulogic(const Syntax& type) {
  return type.base_type()["type_declarator"].name() == "std_ulogic";
}

/// The levels of std_logic in a literal.
std::string_view levels_in(const Syntax& literal) {
  const Syntax type = literal["type"];
  if (literal.is("character_literal") && is_std_ulogic(type)) return literal.name().substr(1, 1);
  if (!literal.is("string_literal8")) return {};
  return is_std_ulogic(type.base_type()["element_subtype"]) ? literal["string8_id"].text("content")
                                                            : "";
}

/// "the VHDL form `block header`"
std::string described(const Syntax& node) {
  std::string words(node.kind());
  std::replace(words.begin(), words.end(), '_', ' ');
  return "the VHDL form `" + words + '`';
}

// NOLINTBEGIN(misc-no-recursion): it follows a tree, and each declaration once for each use.
class FormChecker {
 public:
  explicit FormChecker(const Instance& instance) : instance_(instance), slices_(instance.values) {}

  std::vector<Doubt> run() {
    if (instance_.architectures.size() > 1) {
      doubt(instance_.architectures[1], "an entity with several architectures");
    }
    check(instance_.entity, Use::Assigned);
    for (const Syntax& architecture : instance_.architectures) check(architecture, Use::Assigned);
    if (has_z_ && self_assignment_) doubt(self_assignment_, "an inout that is assigned to itself");
    return doubts_;
  }

 private:
  void doubt(const Syntax& node, std::string form) {
    doubts_.push_back(node.doubt(std::move(form)));
  }

  void check(const Syntax& node, Use use) {
    if (!node || node.is_any(kSkippedKinds)) return;
    if (!node.is_any(kCoveredKinds) && !ends_with(node.kind(), "_operator")) {
      return doubt(node, described(node));
    }
    check_levels(node, use);
    check_statement(node);
    check_declaration(node);
    if (node.is("slice_name") && slices_.may_be_misplaced(node)) {
      doubt(node, "a slice with such moving bounds");
    }
    if (node["implementation"]) use = check_call(node, use);
    if (node.is_any({"simple_name", "selected_name"})) follow(node.denoted(), use);
    for (const Syntax& child : node.children()) {
      check(child, child.field() == "choice_expression" ? Use::Compared : use);
    }
  }

  void check_levels(const Syntax& literal, Use use) {
    const std::string_view levels = levels_in(literal);
    has_z_ = has_z_ || levels.find('Z') != std::string_view::npos;
    const std::size_t odd = levels.find_first_not_of(covered_levels(use));
    if (odd == std::string_view::npos) return;
    doubt(literal, std::string(use == Use::Assigned ? "the level '" : "a comparison with '") +
                       levels[odd] + "'");
  }

  void check_statement(const Syntax& node) {
    if (ends_with(node.kind(), "process_statement")) {
      if (const std::optional<Doubt> found = doubt_about_waking(node)) doubts_.push_back(*found);
    }
    if (node.is("waveform_element") && node["time"]) doubt(node["time"], "an `after` delay");
    if (node["actual_conversion"] || node["formal_conversion"]) {
      doubt(node, "a conversion in a port map");
    }
    if (node.text("postponed_flag") == "true") doubt(node, "a postponed process");
    if (may_change_its_source(node)) doubt(node, "a second copy of a variable, in an `if`");
    const Syntax target = node["target"].object();
    if (!ends_with(target.kind(), "signal_declaration")) return;
    // Synthesis drops it.
    if (node.within({"function_body"})) doubt(node, "a signal assignment in a function");
    // In the netlist this looks like leaving the port alone.
    for (const Syntax& element : node.list("waveform_chain")) {
      const bool is_itself = element["we_value"].object() == target;
      if (is_itself && target.text("mode") == "inout") self_assignment_ = node;
    }
  }

  void check_declaration(const Syntax& node) {
    if (node.text("shared_flag") == "true") doubt(node, "a shared variable");
    const bool is_stored = node.is_any({"signal_declaration", "interface_signal_declaration"}) ||
                           (node.is("variable_declaration") && !node.within({"function_body"}));
    if (is_stored && !is_made_of_bits(node["type"]))
      doubt(node, "a signal or variable of such a type");
  }

  static bool is_made_of_bits(const Syntax& type) {
    const Syntax base = type.base_type();
    if (base.is("array_type_definition")) return is_made_of_bits(base["element_subtype"]);
    const std::vector<Syntax> fields = base.list("elements_declaration_list");
    return base.is_any({"integer_type_definition", "enumeration_type_definition",
                        "record_type_definition"}) &&
           std::all_of(fields.begin(), fields.end(),
                       [](const Syntax& field) { return is_made_of_bits(field["type"]); });
  }

  /// Returns the use of its operands.
  Use check_call(const Syntax& call, Use use) {
    const Syntax subprogram = call["implementation"];
    if (!subprogram.is_standard()) {
      const Syntax body = subprogram["subprogram_body"];
      if (slices_.notice_call(call)) followed_.erase({body, use});
      follow(body, use);
    } else if (const auto form = doubted_operation(call, instance_.values)) {
      doubt(call, *form);
    }
    if (subprogram.name() == "std_match") return Use::Matched;
    const bool keeps_levels = call.is("concatenation_operator") || !subprogram.is_standard();
    const bool compares = ends_with(call.kind(), "equality_operator");
    return keeps_levels && !compares ? use : Use::Compared;
  }

  void follow(const Syntax& declaration, Use use) {
    const bool has_code =
        declaration.is_any({"constant_declaration", "function_body", "procedure_body"});
    if (!has_code || declaration.is_standard() || !followed_.emplace(declaration, use).second)
      return;
    follow(declaration["deferred_declaration"], use);
    for (const Syntax& child : declaration.children()) check(child, use);
  }

  const Instance& instance_;
  MovingSlices slices_;
  std::vector<Doubt> doubts_;
  std::set<std::pair<Syntax, Use>> followed_;
  bool has_z_ = false;
  Syntax self_assignment_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::vector<Doubt> doubted_forms(const Instance& instance) { return FormChecker(instance).run(); }

}  // namespace lcdsim::vhdl

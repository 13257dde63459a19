#include "sim/hdl/vhdl/tree/sensitivity.h"

#include <algorithm>
#include <set>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

// NOLINTBEGIN(misc-no-recursion): it follows a tree, and each subprogram once.

/// The signal whose edge a condition needs.
Syntax clock_in(const Syntax& condition) {
  const Syntax node = condition.denoted();
  if (node.is("event_attribute")) return node["prefix"];
  if (node.is("and_operator")) {
    const Syntax left = clock_in(node["left"]);
    return left ? left : clock_in(node["right"]);
  }
  const Syntax function = node["implementation"];
  const bool is_edge = function.name() == "rising_edge" || function.name() == "falling_edge";
  return is_edge && function.is_standard() ? node.operands().at(0) : Syntax();
}

bool is_signal(const Syntax& object) {
  const bool is_parameter = bool(object.within({"function_declaration", "procedure_declaration"}));
  return object.is("signal_declaration") ||
         (object.is("interface_signal_declaration") && !is_parameter);
}

bool is_spelled_alike(const Syntax& one, const Syntax& other) {
  const std::vector<Syntax> ones = one.children();
  const std::vector<Syntax> others = other.children();
  return one.kind() == other.kind() && one.name() == other.name() &&
         one.text("value") == other.text("value") &&
         std::equal(ones.begin(), ones.end(), others.begin(), others.end(), is_spelled_alike);
}

/// Whether it is the association for an `out` parameter of a procedure.
bool is_written(const Syntax& association, const Syntax& call) {
  if (!call.is("procedure_call")) return false;
  if (association["formal"]) return association["formal"].object().text("mode") == "out";
  const std::vector<Syntax> given = call.list("parameter_association_chain");
  const std::vector<Syntax> formals = call["implementation"].list("interface_declaration_chain");
  const auto index =
      static_cast<std::size_t>(std::find(given.begin(), given.end(), association) - given.begin());
  return index < formals.size() && formals[index].text("mode") == "out";
}

/// Gathers the names that a process reads where no edge guards them.
class Reads {
 public:
  /// Returns whether it assigns to anything between edges.
  bool add_statement(const Syntax& statement) {
    if (statement.is_any({"null_statement", "assertion_statement", "report_statement"}))
      return false;
    if (statement.is_any({"if_statement", "elsif"})) return add_if(statement);
    add_expression(statement);
    return true;
  }

  bool add_statements(const Syntax& owner) {
    bool assigns = false;
    for (const Syntax& statement : owner.list("sequential_statement_chain")) {
      assigns = add_statement(statement) || assigns;
    }
    return assigns;
  }

  std::vector<Syntax> names;

 private:
  /// An enable around the clocked `if` need not wake the process, but a reset must.
  bool add_if(const Syntax& clause) {
    const Syntax clock = clock_in(clause["condition"]);
    if (clock) add_expression(clock);
    const bool first_assigns = !clock && add_statements(clause);
    const bool rest_assigns = clause["else_clause"] && add_if(clause["else_clause"]);
    if (!first_assigns && !rest_assigns) return false;
    add_expression(clause["condition"]);
    return true;
  }

  void add_expression(const Syntax& node, bool is_target = false) {
    if (ends_with(node.kind(), "_array_attribute")) return;  // `bus'length` reads no value.
    const bool is_name = node.is_any(
        {"simple_name", "selected_name", "indexed_name", "slice_name", "selected_element"});
    const bool is_read = is_name && !is_target && is_signal(node.object());
    if (is_read) names.push_back(node);
    const Syntax body = node["implementation"]["subprogram_body"];
    if (body && !body.is_standard() && bodies_.insert(body).second) add_statements(body);
    for (const Syntax& child : node.children()) {
      if (ends_with(child.kind(), "_statement")) {
        add_statement(child);
      } else if (is_written(child, node)) {
        add_expression(child["actual"], true);
      } else {
        const bool is_prefix = child.field() == "prefix" && (is_read || is_target);
        add_expression(child, is_prefix || child == node["target"]);
      }
    }
  }

  std::set<Syntax> bodies_;
};

/// A list may name a whole signal, or the very part that is read.
bool is_listed(const Syntax& name, const std::vector<Syntax>& list) {
  return std::any_of(list.begin(), list.end(), [&](const Syntax& listed) {
    return listed.denoted() == name.object() || is_spelled_alike(listed, name);
  });
}
// NOLINTEND(misc-no-recursion)

std::optional<Doubt> doubt_about_wait(const Syntax& process) {
  const std::vector<Syntax> statements = process.list("sequential_statement_chain");
  const Syntax wait = statements.empty() ? process : statements[0];
  const Syntax condition = wait["condition_clause"].denoted();
  const bool is_level = condition.is("equality_operator") && condition["left"].is("simple_name") &&
                        condition["right"].is("character_literal");
  const bool waits_for_more = wait["timeout_clause"] || !wait.list("sensitivity_list").empty();
  if ((is_level || is_edge_condition(condition)) && !waits_for_more) return {};
  return wait.doubt("a process that waits for more than a clock's edge");
}

}  // namespace

bool is_edge_condition(const Syntax& condition) { return bool(clock_in(condition)); }

std::optional<Doubt> doubt_about_waking(const Syntax& process) {
  if (process.is("process_statement")) return doubt_about_wait(process);
  if (process.list_is_all("sensitivity_list")) return {};
  Reads reads;
  reads.add_statements(process);
  const bool is_concurrent = bool(process["process_origin"]);
  const std::vector<Syntax> list = process.list("sensitivity_list");
  for (const Syntax& name : reads.names) {
    // A concurrent statement wakes for all that it names itself.
    if (is_concurrent && !name.within({"function_body", "procedure_body"})) continue;
    if (is_listed(name, list)) continue;
    return process.doubt("a process whose sensitivity list lacks " +
                         in_quotes(name.object().name()));
  }
  return {};
}

}  // namespace lcdsim::vhdl

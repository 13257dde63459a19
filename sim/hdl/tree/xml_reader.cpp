#include "sim/hdl/tree/xml_reader.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <unordered_map>

#include <pugixml.hpp>

#include <lcdsim/error.h>

#include "models/base/text.h"

// NOLINTBEGIN(misc-no-recursion): types, scopes, statements and expressions all nest.
namespace lcdsim {
namespace {

using Kind = Node::Kind;
using Xml = pugi::xml_node;

/// A recursive function is followed this far.
constexpr int kDeepestCall = 8;
/// A larger memory counts as this large.
constexpr std::int64_t kMostBits = std::int64_t{1} << 30;

bool is(const Xml& xml, std::string_view tag) { return tag == xml.name(); }
std::string text_of(const Xml& xml, const char* attribute) {
  return xml.attribute(attribute).value();
}

std::vector<std::string> words(const char* list) { return split(list, ' '); }

/// An element that becomes one node with the same children.
struct PlainForm {
  Kind kind;
  bool is_signed = false;
  bool swaps = false;  ///< `a > b` becomes `b < a`.
};

const std::map<std::string, PlainForm>& plain_forms() {
  static const std::map<std::string, PlainForm> kForms = [] {
    std::map<std::string, PlainForm> forms;
    const auto add = [&](const char* tags, PlainForm form) {
      for (const std::string& tag : words(tags)) forms[tag] = form;
    };
    const auto add_pair = [&](const char* tags, const char* signed_tags, Kind kind, bool swaps) {
      add(tags, {kind, false, swaps});
      add(signed_tags, {kind, true, swaps});
    };
    add_pair("extend", "extends", Kind::Extend, false);
    add_pair("mul", "muls", Kind::Multiply, false);
    add_pair("div", "divs", Kind::Divide, false);
    add_pair("moddiv", "moddivs", Kind::Modulo, false);
    add_pair("pow powus", "powsu powss", Kind::Power, false);
    add_pair("shiftr", "shiftrs", Kind::ShiftRight, false);
    add_pair("lt", "lts", Kind::Less, false);
    add_pair("gt", "gts", Kind::Less, true);
    add_pair("lte", "ltes", Kind::LessOrEqual, false);
    add_pair("gte", "gtes", Kind::LessOrEqual, true);
    add("assign", {Kind::Blocking, false, true});
    add("assigndly", {Kind::NonBlocking, false, true});
    add("contassign assignw", {Kind::Continuous, false, true});
    add("readmem", {Kind::ReadMemory, false, true});
    for (const auto& [tags, kind] : std::initializer_list<std::pair<const char*, Kind>>{
             {"pull", Kind::Pull},
             {"stmtexpr", Kind::Block},
             {"case", Kind::Case},
             {"jumpblock", Kind::Escapable},
             {"jumpgo", Kind::Escape},
             {"delay", Kind::Delay},
             {"wait eventcontrol", Kind::Wait},
             {"sentree", Kind::Events},
             {"display finish stop timeformat", Kind::Message},
             {"arraysel", Kind::Element},
             {"concat", Kind::Concat},
             {"cond", Kind::Conditional},
             {"bufif1", Kind::Buffer},
             {"not lognot", Kind::Not},
             {"and logand", Kind::And},
             {"or logor", Kind::Or},
             {"xor", Kind::Xor},
             {"redand", Kind::ReduceAnd},
             {"redor", Kind::ReduceOr},
             {"redxor", Kind::ReduceXor},
             {"negate", Kind::Negate},
             {"add", Kind::Add},
             {"sub", Kind::Subtract},
             {"shiftl", Kind::ShiftLeft},
             {"eq eqcase", Kind::Equal},
             {"neq neqcase", Kind::NotEqual},
             {"eqwild", Kind::Matches},
             {"addd subd muld divd powd negated eqd neqd ltd lted gtd gted", Kind::Real},
             {"itord istord rtois rtoirounds ceild floord", Kind::Real},
             {"sformatf scopename cvtpackstring", Kind::Text},
             {"time timed", Kind::Now}}) {
      add(tags, {kind});
    }
    return forms;
  }();
  return kForms;
}

/// The bits of a constant such as `8'sh2a` or `8'b1z`; nothing for a real or a string.
std::string constant_bits(const std::string& text, int width) {
  const std::size_t base = text.find_first_of("bh");
  if (width == 0 || base == std::string::npos || text[0] == '"') return {};
  std::string bits(static_cast<std::size_t>(width), '0');
  for (const char digit : text.substr(base + 1)) {
    const std::size_t value = std::string_view("0123456789abcdef").find(digit);
    if (text[base] == 'b') bits += digit;
    for (int bit = 3; text[base] == 'h' && bit >= 0; --bit) {
      bits += (value >> bit & 1) != 0 ? '1' : '0';
    }
  }
  return bits.substr(bits.size() - static_cast<std::size_t>(width));
}

int small_constant(const Xml& xml) {
  const std::string text = text_of(xml, "name");
  return static_cast<int>(std::strtoll(text.c_str() + text.find('h') + 1, nullptr, 16));
}

/// `lanes__BRA__0__KET__` is `lanes[0]`, and `a___05Fb` is `a__b`.
std::string decoded(std::string path) {
  constexpr std::size_t kCodeSize = 5;
  for (std::size_t at = 0; (at = path.find("__0", at)) != std::string::npos; ++at) {
    const std::string code = path.substr(at + 3, 2);
    const bool is_index = at >= kCodeSize && path.compare(at - kCodeSize, kCodeSize, "__BRA") == 0;
    if (is_index || code.size() != 2) continue;
    path.replace(at, kCodeSize, 1, static_cast<char>(std::strtol(code.c_str(), nullptr, 16)));
  }
  for (const auto& [code, bracket] : {std::pair{"__BRA__", "["}, std::pair{"__KET__", "]"}}) {
    for (std::size_t at = 0; (at = path.find(code)) != std::string::npos;) {
      path.replace(at, std::string_view(code).size(), bracket);
    }
  }
  return path;
}

Direction direction_of(const Xml& variable) {
  const std::string text = text_of(variable, "dir");
  if (text == "input") return Direction::Input;
  if (text == "output") return Direction::Output;
  return text == "inout" ? Direction::Inout : Direction::Unknown;
}

class Types {
 public:
  explicit Types(const Xml& table) {
    for (const Xml& type : table) by_id_[type.attribute("id").as_int()] = type;
  }

  Xml of(const Xml& user, const char* attribute = "dtype_id") const {
    const auto found = by_id_.find(user.attribute(attribute).as_int());
    if (found == by_id_.end()) return {};
    return is(found->second, "refdtype") ? of(found->second, "sub_dtype_id") : found->second;
  }

  /// Zero for a type that is not made of bits.
  int width(const Xml& type) const {
    if (is(type, "basicdtype")) {
      const std::string name = text_of(type, "name");
      if (name == "real" || name == "string" || name == "event" || name == "chandle") return 0;
      return std::abs(type.attribute("left").as_int() - type.attribute("right").as_int()) + 1;
    }
    if (is(type, "structdtype") || is(type, "uniondtype")) {
      int total = 0;
      for (const Xml& member : type) {
        total = is(type, "structdtype") ? total + width(member) : std::max(total, width(member));
      }
      return total;
    }
    if (!type || is(type, "queuedtype") || is(type, "dynarraydtype") || is(type, "assocarraydtype"))
      return 0;
    const Xml range = type.child("range");
    const std::int64_t count =
        range
            ? std::abs(small_constant(range.first_child()) - small_constant(range.last_child())) + 1
            : 1;
    return static_cast<int>(std::min(count * width(of(type, "sub_dtype_id")), kMostBits));
  }

 private:
  std::unordered_map<int, Xml> by_id_;
};

/// An instance, a named block, or one call of a function.
struct Scope {
  std::string prefix;  ///< Its path and a dot; nothing for the top module.
  std::string module;
  const Scope* parent = nullptr;
  bool is_local = false;
};

/// What a name stands for: a variable, or else an element to be read in its own scope.
struct Meaning {
  std::optional<VariableId> variable;
  Xml xml = {};
  const Scope* scope = nullptr;
};

class XmlReader {
 public:
  explicit XmlReader(const Xml& root)
      : netlist_(root.child("netlist")), types_(netlist_.child("typetable")) {
    for (const Xml& file : root.child("files")) {
      file_indices_[text_of(file, "id")] = tree_.files.size();
      tree_.files.push_back(text_of(file, "filename"));
    }
    for (const Xml& unit : netlist_) modules_[text_of(unit, "name")] = unit;
  }

  DesignTree read() {
    const Xml top = netlist_.find_child_by_attribute("module", "topModule", "1");
    // All is declared first, since a dotted name may refer to an instance that comes later.
    for (const Xml& package : netlist_.children("package")) {
      const std::string name = text_of(package, "name");
      packages_.push_back(&open({name + "::", name}));
      declare(package, *packages_.back());
    }
    const Scope& scope = open({"", decoded(text_of(top, "origName"))});
    declare(top, scope);
    add_processes(top, scope);
    add_ports(top);
    return std::move(tree_);
  }

 private:
  const Scope& open(const Scope& scope) {
    return scopes_.try_emplace(scope.prefix, scope).first->second;
  }

  const Scope& block_scope(const Xml& xml, const Scope& outer) {
    const std::string name = is(xml, "begin") ? text_of(xml, "name") : "";
    if (name.empty()) return outer;
    return open({outer.prefix + name + '.', outer.module, &outer, outer.is_local});
  }

  Xml definition(const Xml& instance) const {
    const auto found = modules_.find(text_of(instance, "defName"));
    return found == modules_.end() ? Xml() : found->second;
  }

  /// The declaration of the port that an instance connects, by name or by position.
  Xml declaration_of(const Xml& port) const {
    const Xml module = definition(port.parent());
    const std::string name = text_of(port, "name");
    if (!starts_with(name, "__pinNumber")) {
      return module.find_child_by_attribute("var", "name", name.c_str());
    }
    return module.find_child_by_attribute("var", "pinIndex", port.attribute("portIndex").value());
  }

  const Scope& instance_scope(const Xml& instance, const Scope& outer) {
    return open({outer.prefix + text_of(instance, "name") + '.',
                 decoded(text_of(definition(instance), "origName")), &outer});
  }

  SourcePlace place_of(const Xml& xml) const {
    const std::string_view location = xml.attribute("loc").value();
    const std::size_t comma = location.find(',');
    const auto file = file_indices_.find(location.substr(0, comma));
    if (file == file_indices_.end()) return {};
    return {file->second, std::atoi(location.data() + comma + 1)};
  }

  void declare(const Xml& parent, const Scope& scope) {
    for (const Xml& xml : parent) {
      if (is(xml, "var")) {
        declare_variable(xml, scope);
      } else if (is(xml, "func") || is(xml, "task")) {
        functions_[scope.prefix + text_of(xml, "name")] = {{}, xml, &scope};
      } else if (is(xml, "instance")) {
        declare_instance(xml, scope);
      } else {
        declare(xml, block_scope(xml, scope));
      }
    }
  }

  /// An inout is no variable of its own: it is the net that it is connected to.
  void declare_instance(const Xml& instance, const Scope& outer) {
    const Scope& inner = instance_scope(instance, outer);
    for (const Xml& port : instance.children("port")) {
      if (text_of(port, "direction") != "inout" || !port.first_child()) continue;
      names_[inner.prefix + text_of(declaration_of(port), "name")] = {
          {}, port.first_child(), &outer};
    }
    declare(definition(instance), inner);
  }

  void declare_variable(const Xml& xml, const Scope& scope) {
    const std::string name = text_of(xml, "name");
    const auto [entry, is_new] = names_.try_emplace(scope.prefix + name);
    if (!is_new) return;
    const bool is_parameter = xml.attribute("param") || xml.attribute("localparam");
    if (is_parameter && xml.first_child()) {
      entry->second = {{}, xml.first_child(), &scope};
      return;
    }
    const Xml type = types_.of(xml);
    entry->second.variable = tree_.variables.size();
    tree_.variables.push_back({scope.prefix + name, name, scope.module, place_of(xml),
                               types_.width(type), direction_of(xml),
                               xml.attribute("pinIndex").as_int(), is(type, "unpackarraydtype"),
                               text_of(type, "name") == "real", scope.is_local});
  }

  /// Looks outwards from `scope`, and then in the packages.
  const Meaning* find(const std::unordered_map<std::string, Meaning>& table, const Xml& use,
                      const Scope& scope) const {
    const std::string dotted = decoded(text_of(use, "dotted"));
    const std::string name = (dotted.empty() ? "" : dotted + '.') + text_of(use, "name");
    std::vector<const Scope*> searched;
    for (const Scope* at = &scope; at != nullptr; at = at->parent) searched.push_back(at);
    searched.insert(searched.end(), packages_.begin(), packages_.end());
    for (const Scope* at : searched) {
      if (const auto found = table.find(at->prefix + name); found != table.end()) {
        return &found->second;
      }
    }
    return nullptr;
  }

  void add_ports(const Xml& top) {
    std::multimap<int, TreePort> by_position;
    for (const Xml& xml : top.children("var")) {
      if (direction_of(xml) == Direction::Unknown) continue;
      const VariableId id = names_.at(text_of(xml, "name")).variable.value();
      const Variable& variable = tree_.variables[id];
      if (variable.width == 0 || variable.is_array) continue;
      const Xml type = types_.of(xml);
      const Signal signal{variable.name, variable.width,
                          type.attribute("left").as_int(variable.width - 1),
                          type.attribute("right").as_int(0), variable.direction};
      by_position.emplace(variable.position,
                          TreePort{signal, id, variable.width > 1 || type.attribute("left")});
    }
    for (const auto& [position, port] : by_position) tree_.ports.push_back(port);
  }

  /// As `supply1` has. It matters only beside a second driver.
  static bool is_strength_of_constant(const Xml& xml) {
    return is(xml, "strengthspec") && is(xml.parent().first_child(), "const");
  }

  static bool is_declaration(const Xml& xml) {
    return is(xml, "func") || is(xml, "task") || is(xml, "typedef") || is(xml, "jumplabel") ||
           is(xml, "comment") || is(xml, "var") || is_strength_of_constant(xml);
  }

  void add_processes(const Xml& parent, const Scope& scope) {
    for (const Xml& xml : parent) {
      if (is(xml, "begin")) {
        add_processes(xml, block_scope(xml, scope));
      } else if (is(xml, "instance") && !xml.child("range")) {
        add_connections(xml, scope);
        add_processes(definition(xml), instance_scope(xml, scope));
      } else if (!is_declaration(xml)) {
        tree_.processes.push_back(convert(xml, scope));
      }
    }
  }

  void add_connections(const Xml& instance, const Scope& outer) {
    for (const Xml& port : instance.children("port")) {
      const std::string direction = text_of(port, "direction");
      if (!port.first_child()) continue;
      if (direction == "inout") {
        for_each_node(convert(port.first_child(), outer), [&](const Node& node) {
          if (node.kind == Kind::Reference) tree_.inout_nets.insert(node.variable);
        });
        continue;
      }
      Node connection = made(Kind::Continuous, port);
      connection.name = Node::kConnection;
      connection.children = {reference(declaration_of(port), instance_scope(instance, outer)),
                             convert(port.first_child(), outer)};
      if (direction == "out") std::swap(connection.children[0], connection.children[1]);
      tree_.processes.push_back(fitted(std::move(connection)));
    }
  }

  /// Verilator writes the change of width at an output around the target, and not the value.
  static Node fitted(Node assignment) {
    Node& target = assignment.children[0];
    Node& value = assignment.children[1];
    if (target.kind == Kind::Extend) target = Node(target[0]);
    if (target.width != value.width) {
      value = {Kind::Extend, false, target.width, 0, value.place, {}, {value}};
    }
    return assignment;
  }

  Node made(Kind kind, const Xml& xml, std::vector<Node> children = {}) const {
    return {kind, false, types_.width(types_.of(xml)), 0, place_of(xml), {}, std::move(children)};
  }

  Node other(const Xml& xml, std::vector<Node> children = {}) const {
    Node node = made(Kind::Other, xml, std::move(children));
    node.name = xml.name();
    return node;
  }

  /// `first` and the elements after it.
  std::vector<Node> convert_from(const Xml& first, const Scope& scope) {
    std::vector<Node> nodes;
    for (Xml xml = first; xml; xml = xml.next_sibling()) {
      if (!is_declaration(xml)) nodes.push_back(convert(xml, scope));
    }
    return nodes;
  }

  Node block_from(const Xml& first, const Scope& scope) {
    return made(Kind::Block, first, convert_from(first, scope));
  }

  Node convert(const Xml& xml, const Scope& scope) {
    const Xml first = xml.first_child();
    const Xml second = first.next_sibling();
    if (is(xml, "const")) return constant(xml);
    if (is(xml, "varref") || is(xml, "varxref")) return reference(xml, scope);
    if (is(xml, "funcref") || is(xml, "taskref")) return call(xml, scope);
    if (is(xml, "begin")) return block_from(first, block_scope(xml, scope));
    if (is(xml, "initarray")) return array_value(xml, scope);
    if (is(xml, "replicate")) return made(Kind::Replicate, xml, {convert(first, scope)});
    if (is(xml, "sel"))
      return with(made(Kind::Select, xml), convert(first, scope), convert(second, scope));
    if (is(xml, "always")) return always(xml, scope);
    if (starts_with(xml.name(), "initial"))
      return with(made(Kind::Initial, xml), block_from(first, scope));
    if (is(xml, "senitem")) return event(xml, scope);
    if (is(xml, "caseitem")) return case_item(xml, scope);
    if (is(xml, "while")) return loop(xml, scope);
    if (is(xml, "if")) {
      Node node = made(Kind::If, xml, convert_from(first, scope));
      while (node.children.size() < 3) node.children.push_back(made(Kind::Block, xml));
      return node;
    }
    const auto form = plain_forms().find(xml.name());
    if (form == plain_forms().end()) return other(xml, convert_from(first, scope));
    Node node = made(form->second.kind, xml, convert_from(first, scope));
    node.is_signed = form->second.is_signed;
    if (form->second.swaps) std::swap(node.children.at(0), node.children.at(1));
    return node;
  }

  /// Moves the children in, which a list in braces would copy.
  template <typename... Children>
  static Node with(Node node, Children... children) {
    (node.children.push_back(std::move(children)), ...);
    return node;
  }

  Node constant(const Xml& xml) const {
    Node node = made(Kind::Constant, xml);
    node.name = constant_bits(text_of(xml, "name"), node.width);
    if (node.name.empty()) {
      node.kind = text_of(types_.of(xml), "name") == "real" ? Kind::Real : Kind::Text;
      node.name = text_of(xml, "name");
    }
    return node;
  }

  Node reference(const Xml& xml, const Scope& scope) {
    const Meaning* meaning = find(names_, xml, scope);
    if (meaning == nullptr) return other(xml);
    if (!meaning->variable) return convert(meaning->xml, *meaning->scope);
    Node node = made(Kind::Reference, xml);
    node.variable = *meaning->variable;
    node.width = tree_.variables[node.variable].width;
    return node;
  }

  Node array_value(const Xml& xml, const Scope& scope) {
    Node node = made(Kind::Concat, xml);
    int width = 0;
    for (Xml item = xml.last_child(); is(item, "inititem"); item = item.previous_sibling()) {
      node.children.push_back(convert(item.first_child(), scope));
      width += node.children.back().width;
    }
    return width == node.width ? node : other(xml);
  }

  Node always(const Xml& xml, const Scope& scope) {
    const Xml first = xml.first_child();
    const bool has_events = is(first, "sentree");
    return with(made(Kind::Always, xml),
                has_events ? convert(first, scope) : made(Kind::Events, xml),
                block_from(has_events ? first.next_sibling() : first, scope));
  }

  Node event(const Xml& xml, const Scope& scope) {
    static const std::map<std::string, Kind> kEvents = {
        {"POS", Kind::Rise}, {"NEG", Kind::Fall}, {"CHANGED", Kind::Change}};
    const auto kind = kEvents.find(text_of(xml, "edgeType"));
    std::vector<Node> signal = convert_from(xml.first_child(), scope);
    if (kind != kEvents.end() && !signal.empty()) return made(kind->second, xml, std::move(signal));
    Node odd = other(xml, std::move(signal));
    odd.name = Node::kOddEvent;
    return odd;
  }

  /// Labels and statements stand in one row, and only a label has a type and assigns nothing.
  Node case_item(const Xml& xml, const Scope& scope) {
    Node item = made(Kind::CaseItem, xml);
    Xml next = xml.first_child();
    for (; next.attribute("dtype_id") && !starts_with(next.name(), "assign");
         next = next.next_sibling()) {
      item.children.push_back(convert(next, scope));
    }
    return with(std::move(item), block_from(next, scope));
  }

  /// Its parts are what comes before the condition, the condition, the body and the step.
  Node loop(const Xml& xml, const Scope& scope) {
    const Xml condition = xml.first_child().next_sibling();
    if (xml.first_child().first_child()) return other(xml, convert_from(xml.first_child(), scope));
    return with(made(Kind::While, xml), convert(condition.first_child(), scope),
                block_from(condition.next_sibling(), scope));
  }

  Node call(const Xml& xml, const Scope& caller) {
    const Meaning* function = find(functions_, xml, caller);
    if (function == nullptr || call_depth_ == kDeepestCall) return other(xml);
    const Scope& home = *function->scope;
    const std::string name = text_of(xml, "name");
    const Scope& scope =
        open({home.prefix + name + '#' + std::to_string(++calls_) + '.', home.module, &home, true});
    declare(function->xml, scope);
    ++call_depth_;
    Node body = block_from(function->xml.first_child(), scope);
    --call_depth_;
    // One that is imported from C has no statements.
    if (body.children.empty()) return other(xml);

    Node node = made(Kind::Call, xml, {made(Kind::Block, xml)});
    std::vector<Node> steps;
    std::vector<Node> copies_out;
    Xml argument = xml.child("arg");
    for (const Xml& formal : function->xml.children("var")) {
      const std::string direction = text_of(formal, "dir");
      if (is(xml, "funcref") && text_of(formal, "name") == name) {
        node.children.push_back(reference(formal, scope));
      } else if (!direction.empty()) {
        if (!argument.first_child() || direction == "ref") return other(xml);
        const Node inner = reference(formal, scope);
        const Node outer = convert(argument.first_child(), caller);
        if (direction != "output")
          steps.push_back(fitted(made(Kind::Blocking, xml, {inner, outer})));
        if (direction != "input")
          copies_out.push_back(fitted(made(Kind::Blocking, xml, {outer, inner})));
        argument = argument.next_sibling("arg");
      }
    }
    steps.push_back(std::move(body));
    steps.insert(steps.end(), copies_out.begin(), copies_out.end());
    node.children[0].children = std::move(steps);
    return node;
  }

  Xml netlist_;
  Types types_;
  std::map<std::string, std::size_t, std::less<>> file_indices_;
  std::map<std::string, Xml> modules_;
  std::map<std::string, Scope> scopes_;  ///< By prefix.
  std::vector<const Scope*> packages_;
  std::unordered_map<std::string, Meaning> names_;  ///< By path.
  std::unordered_map<std::string, Meaning> functions_;
  int calls_ = 0;
  int call_depth_ = 0;
  DesignTree tree_;
};

}  // namespace

DesignTree read_xml_tree(std::string_view xml) {
  pugi::xml_document document;
  if (!document.load_buffer(xml.data(), xml.size())) {
    throw Error("cannot read Verilator's description of the design");
  }
  return XmlReader(document.child("verilator_xml")).read();
}

}  // namespace lcdsim
// NOLINTEND(misc-no-recursion)

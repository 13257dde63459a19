// GHDL's analysed parse tree, as `ghdl --file-to-xml` prints it.
//
// The kinds of node and their fields are those of GHDL's src/vhdl/vhdl-nodes.ads, in lower case.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <pugixml.hpp>

#include "sim/hdl/doubt.h"

namespace lcdsim::vhdl {

class SyntaxTree;

/// A node, or none. All that is asked of none is empty.
class Syntax {
 public:
  Syntax() = default;
  Syntax(const SyntaxTree* tree, pugi::xml_node node) : tree_(tree), node_(node) {}

  explicit operator bool() const { return !node_.empty(); }
  bool operator==(const Syntax& other) const { return node_ == other.node_; }
  bool operator<(const Syntax& other) const { return node_ < other.node_; }

  std::string_view text(const char* attribute) const { return node_.attribute(attribute).value(); }
  std::string_view kind() const { return text("kind"); }
  std::string_view name() const { return text("identifier"); }
  /// The field of its owner that it is in.
  std::string_view field() const { return node_.name(); }
  bool is(std::string_view other) const { return kind() == other; }
  bool is_any(std::initializer_list<std::string_view> kinds) const;
  int line() const { return node_.attribute("line").as_int(); }
  int column() const { return node_.attribute("col").as_int(); }
  Doubt doubt(std::string form) const {
    return {std::string(text("file")), line(), std::move(form)};
  }

  /// The node in a field, whether it is owned or referred to.
  Syntax operator[](const char* field) const;
  std::vector<Syntax> list(const char* field) const;
  bool list_is_all(const char* field) const;
  /// The nodes that it owns, and an assignment's target.
  std::vector<Syntax> children() const;
  /// Those of the list that it is in, itself too.
  std::vector<Syntax> siblings() const;
  /// The nearest node above it of one of these kinds.
  Syntax within(std::initializer_list<std::string_view> kinds) const;

  /// What a name denotes; anything else is itself. Brackets are skipped.
  Syntax denoted() const;
  /// The declaration of `s` in `s(3).field`, also through aliases.
  Syntax object() const;
  Syntax base_type() const;
  /// The actual parameters of a call, or the operands of an operator.
  std::vector<Syntax> operands() const;
  /// Whether it is declared in the library `std` or `ieee`.
  bool is_standard() const;

 private:
  Syntax resolved(pugi::xml_node node) const;

  const SyntaxTree* tree_ = nullptr;
  pugi::xml_node node_;
};

class SyntaxTree {
 public:
  /// Throws Unsupported if the text is damaged.
  explicit SyntaxTree(const std::string& xml);

  /// The design's own entities, architectures, packages and so on.
  const std::vector<Syntax>& units() const { return units_; }
  Syntax entity(std::string_view name) const;

 private:
  friend class Syntax;

  pugi::xml_document document_;
  std::unordered_map<int, pugi::xml_node> nodes_;
  std::unordered_map<int, pugi::xml_node> lists_;
  std::unordered_map<int, pugi::xml_node> fixed_lists_;
  std::vector<Syntax> units_;
};

}  // namespace lcdsim::vhdl

// What a design's VHDL types are made of, as far as their declarations tell.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "sim/hdl/reference/vhdl_text.h"

namespace lcdsim::reference {

struct VhdlType {
  enum class Kind : std::uint8_t { Logic, Bit, Discrete, Array, Record, Other };

  /// An element of an array, or a field of a record.
  struct Part {
    std::string field;
    std::size_t type = 0;  ///< Its place in VhdlTypes.
  };

  Kind kind = Kind::Other;
  std::string left = {};  ///< For a scalar, an expression for its leftmost value.
  std::vector<Part> parts = {};
  bool is_unconstrained = false;
};

class VhdlTypes {
 public:
  /// The text of a value for one element of type std_ulogic, and for one of type bit.
  struct Levels {
    std::string logic;
    std::string bit;
  };

  /// Knows the standard packages' types, and all that the files declare.
  explicit VhdlTypes(const std::vector<VhdlText>& files);

  /// Takes note if the item at `index` opens a type's declaration. It hides any before it.
  void notice(const VhdlText& file, std::size_t index);
  /// The type of the subtype indication from `from` up to `to`.
  VhdlType type_of(const VhdlText& file, std::size_t from, std::size_t to) const;
  VhdlType type_of(const VhdlText& file, const Declaration& declaration) const {
    return type_of(file, declaration.type, declaration.type_end);
  }

  /// Whether it is an array of one dimension of std_ulogic or bit.
  bool is_vector(const VhdlType& type) const;
  bool holds(const VhdlType& type, VhdlType::Kind kind) const;
  /// A value with each element at its level, or else leftmost. Empty if none can be written.
  std::string filled(const VhdlType& type, const Levels& levels) const;

 private:
  VhdlType::Part part_of(VhdlType type, std::string field = {});
  VhdlType array_at(const VhdlText& file, std::size_t open);
  VhdlType record_at(const VhdlText& file, std::size_t first_field);

  std::map<std::string, VhdlType> named_;
  std::vector<VhdlType> parts_;
};

}  // namespace lcdsim::reference

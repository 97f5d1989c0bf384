#pragma once

#include <optional>
#include <string_view>

namespace isohyet {

/// A cell's number and the annotation written beside it, as in "48.2*", "12.5 E" or "(3.1)".
struct MarkedNumber {
  std::string_view number;
  std::string_view mark;
};

/// Splits a cell such as "48.2*" into its number and its annotation. Returns nothing if the cell is not of that form,
/// or if the annotation is a letter that could be a mistyped digit, such as O or l.
std::optional<MarkedNumber> split_marked_number(std::string_view cell);

}  // namespace isohyet

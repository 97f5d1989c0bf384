#pragma once

#include <optional>
#include <string_view>

namespace isohyet {

/// "48.2*", "12.5 E" and "(3.1)".
struct MarkedNumber {
  std::string_view number;
  std::string_view mark;
};

/// Empty unless the cell is a number with signs or a letter beside it that cannot be a mistyped digit.
std::optional<MarkedNumber> split_marked_number(std::string_view cell);

}  // namespace isohyet

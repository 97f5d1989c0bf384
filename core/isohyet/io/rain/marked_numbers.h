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

/// A smaller depth is a code only where it is improbable too.
inline constexpr double kLeastCode = 888;

/// Whether a number such as 8888, 999.9 or 32766 cannot be the rain of a step of that length. `rain_mm` is what it
/// would be.
bool is_missing_code(double number, double rain_mm, double step_seconds);

}  // namespace isohyet

#pragma once

#include <string>
#include <string_view>

namespace isohyet {

/// Converts UTF-8 text to lower case and strips its accents, for comparison: "MÜNSTER" becomes "munster". Only the
/// Latin, Greek and Cyrillic alphabets are changed.
std::string folded(std::string_view text);

}  // namespace isohyet

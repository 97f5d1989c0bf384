#pragma once

#include <string>
#include <string_view>

namespace isohyet {

/// UTF-8 text in small letters and without accents, for comparing: "MÜNSTER" is "munster".
/// It knows the Latin, Greek and Cyrillic alphabets, and leaves the others as they are.
std::string folded(std::string_view text);

}  // namespace isohyet

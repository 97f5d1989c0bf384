#pragma once

#include <span>
#include <string>

namespace isohyet {

/// " Did you mean NAME?" for the name that `typed` is most likely a slip for, or nothing if none is close.
std::string suggestion(const std::string& typed, std::span<const std::string> names);

}  // namespace isohyet

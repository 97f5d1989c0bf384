#pragma once

#include <span>
#include <string>

namespace isohyet {

/// Returns " Did you mean NAME?" with the name of which `typed` is most likely a misspelling, or "" if none is close.
std::string suggestion(const std::string& typed, std::span<const std::string> names);

}  // namespace isohyet

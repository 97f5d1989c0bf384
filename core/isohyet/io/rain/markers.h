#pragma once

#include <string>
#include <vector>

namespace isohyet {

/// Special cell values that mark a missing, trace or accumulated reading, in addition to the built-in ones.
struct Markers {
  std::vector<std::string> missing;
  std::vector<std::string> trace;
  std::vector<std::string> accumulated;  ///< markers of a step whose rain is included in a later reading
};

}  // namespace isohyet

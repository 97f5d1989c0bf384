#pragma once

#include <string>
#include <vector>

namespace isohyet {

/// Cells that stand for something other than a depth, besides the usual ones.
struct Markers {
  std::vector<std::string> missing;
  std::vector<std::string> trace;
  std::vector<std::string> accumulated;  ///< the step's rain is counted in a later reading
};

}  // namespace isohyet

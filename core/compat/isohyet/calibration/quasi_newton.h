#pragma once

#include "isohyet/optimizers/bfgs.h"

namespace isohyet {

using DescentLimits = BfgsLimits;

inline std::vector<double> descend(const SmoothFunction& function, std::vector<double> start,
                                   const BfgsLimits& limits) {
  return bfgs(function, std::move(start), limits);
}

}  // namespace isohyet

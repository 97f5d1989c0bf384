#pragma once

#include "isohyet/calibration/search.h"

namespace isohyet {

/// Walks downhill from `start` by Nelder and Mead's simplex, which needs no gradient: absolute errors and the
/// min and max operators have kinks. The result is never worse than the start.
Solution polish(Landscape& landscape, const Genome& start, Progress& progress);

/// Also walks downhill from `restarts` further places spread over the ranges, and returns the lowest end of all.
Solution polish_with_restarts(Landscape& landscape, const Genome& start, std::size_t restarts, Progress& progress);

}  // namespace isohyet

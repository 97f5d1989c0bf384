#pragma once

#include "isohyet/calibration/search.h"

namespace isohyet {

/// Walks downhill from `start` by Nelder and Mead's simplex, which needs no gradient: absolute errors and the
/// min and max operators have kinks. The result is never worse than the start.
Solution polish(Landscape& landscape, const Genome& start, Progress& progress);

}  // namespace isohyet

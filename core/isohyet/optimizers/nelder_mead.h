#pragma once

#include "isohyet/optimizers/search.h"

namespace isohyet {

/// A local minimum near `start`, by Nelder and Mead's simplex. It needs no gradient, so the objective may have
/// kinks. The result is never worse than the start.
Solution nelder_mead(CachedObjective& objective, const Genome& start, Progress& progress);

/// Runs Nelder-Mead from `start` and from `restarts` further points spread over the parameters' ranges, and returns the
/// best result.
Solution nelder_mead_with_restarts(CachedObjective& objective, const Genome& start, std::size_t restarts,
                                   Progress& progress);

/// A single Nelder-Mead run from `start`. It stops once the errors at the simplex's vertices agree to within the
/// relative `tolerance`.
Solution simplex_descent(CachedObjective& objective, const Genome& start, double tolerance, Progress& progress);

}  // namespace isohyet

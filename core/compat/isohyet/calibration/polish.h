#pragma once

#include "isohyet/optimizers/nelder_mead.h"

namespace isohyet {

inline Solution polish(CachedObjective& objective, const Genome& start, Progress& progress) {
  return nelder_mead(objective, start, progress);
}

inline Solution polish_with_restarts(CachedObjective& objective, const Genome& start, std::size_t restarts,
                                     Progress& progress) {
  return nelder_mead_with_restarts(objective, start, restarts, progress);
}

}  // namespace isohyet

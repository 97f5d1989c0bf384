#pragma once

#include <cstddef>
#include <cstdint>

#include "isohyet/optimizers/search.h"

namespace isohyet {

/// Settings of particle swarm optimisation. The default inertia and attraction are the standard constriction
/// coefficients, with which the swarm converges without velocity clamping.
struct SwarmControls {
  std::size_t particles = 20;
  std::size_t iterations = 25;
  double inertia = 0.7298;
  double attraction = 1.49618;  ///< the pull toward both the particle's own best position and the swarm's best
};

/// Minimises the objective by particle swarm optimisation, from random starting positions.
SearchResult swarm_search(CachedObjective& objective, const SwarmControls& controls, std::uint64_t seed,
                          Progress& progress);

}  // namespace isohyet

#pragma once

#include <cstddef>
#include <cstdint>

#include "isohyet/optimizers/search.h"

namespace isohyet {

/// The default coefficients are the usual constriction values, with which a swarm settles without a speed limit.
struct SwarmControls {
  std::size_t particles = 20;
  std::size_t iterations = 25;
  double inertia = 0.7298;
  double attraction = 1.49618;  ///< toward the particle's own best place, and as much toward the swarm's
};

/// Particle swarm optimisation.
SearchResult swarm_search(CachedObjective& objective, const SwarmControls& controls, std::uint64_t seed,
                          Progress& progress);

}  // namespace isohyet

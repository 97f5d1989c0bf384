#include "isohyet/optimizers/swarm.h"

#include <algorithm>

#include "isohyet/base/random.h"

namespace isohyet {

SearchResult swarm_search(CachedObjective& objective, const SwarmControls& controls, std::uint64_t seed,
                          Progress& progress) {
  Random random(seed);
  const std::size_t genes = objective.genes().size();
  std::vector<Genome> places(controls.particles, Genome(genes));
  std::vector<Genome> speeds = places;
  for (Genome& place : places) std::generate(place.begin(), place.end(), [&] { return random.uniform(); });
  std::vector<Solution> own_best = objective.evaluate(places);
  SearchResult result;
  result.record(own_best);

  ProgressCounter counter(progress, controls.iterations);
  for (std::size_t iteration = 0; iteration < controls.iterations; ++iteration) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      for (std::size_t gene = 0; gene < genes; ++gene) {
        double& place = places[i][gene];
        const double to_own = random.uniform() * (own_best[i].genome[gene] - place);
        const double to_swarm = random.uniform() * (result.best.genome[gene] - place);
        const double wanted = place + controls.inertia * speeds[i][gene] + controls.attraction * (to_own + to_swarm);
        // A particle that would leave a parameter's range moves only halfway to the bound, so that the swarm does not
        // stick there.
        const double reached = wanted < 0 || wanted > 1 ? (place + std::clamp(wanted, 0.0, 1.0)) / 2 : wanted;
        speeds[i][gene] = reached - place;
        place = reached;
      }
    }
    const std::vector<Solution> scored = objective.evaluate(places);
    for (std::size_t i = 0; i < scored.size(); ++i) {
      if (scored[i].error < own_best[i].error) own_best[i] = scored[i];
    }
    result.record(scored);
    counter.add();
  }
  return result;
}

}  // namespace isohyet

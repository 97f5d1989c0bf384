#pragma once

#include <cstddef>
#include <cstdint>

#include "isohyet/optimizers/chromosome.h"
#include "isohyet/optimizers/search.h"

namespace isohyet {

enum class Selection { kTournament, kRoulette };

struct GeneticControls {
  Encoding encoding = Encoding::kReal;
  int decimals = 3;
  std::size_t population = 20;
  std::size_t generations = 25;
  std::size_t elites = 3;  ///< how many of the best individuals pass unchanged to the next generation
  Selection selection = Selection::kTournament;
  std::size_t tournament_size = 2;
  Crossover crossover = Crossover::kSinglePoint;
  double crossover_rate = 0.8;  ///< the chance that two parents are crossed rather than copied
  Mutation mutation = Mutation::kUniform;
  double mutation_rate = 0.15;  ///< the chance that a child in the genetic algorithm mutates
};

/// Minimises the objective with a genetic algorithm, and returns the best individual of any generation. Throws
/// InputError for settings that cannot work, such as a population made up entirely of elites.
SearchResult genetic_search(CachedObjective& objective, const GeneticControls& controls, std::uint64_t seed,
                            Progress& progress);

/// Draws the index of a parent, by tournament or roulette selection. With roulette, an individual's chance is inversely
/// proportional to its error.
std::size_t select_parent(std::span<const Solution> population, const GeneticControls& controls, Random& random);

}  // namespace isohyet

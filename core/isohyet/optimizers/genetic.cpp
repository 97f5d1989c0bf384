#include "isohyet/optimizers/genetic.h"

#include <algorithm>
#include <numeric>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

double roulette_fitness(const Solution& solution) { return 1 / std::max(solution.error, 1e-100); }

std::size_t spin_roulette(std::span<const Solution> population, Random& random) {
  double total = 0;
  for (const Solution& solution : population) total += roulette_fitness(solution);
  if (total == 0) return random.index(population.size());
  double rest = random.uniform(0, total);
  for (std::size_t i = 0; i + 1 < population.size(); ++i) {
    rest -= roulette_fitness(population[i]);
    if (rest < 0) return i;
  }
  return population.size() - 1;
}

std::vector<Chromosome> next_generation(const std::vector<Chromosome>& parents, const std::vector<Solution>& scored,
                                        const ChromosomeCode& code, const GeneticControls& controls, Random& random) {
  std::vector<std::size_t> order(parents.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return scored[a].error < scored[b].error; });
  std::vector<Chromosome> children;
  for (std::size_t i = 0; i < controls.elites; ++i) children.push_back(parents[order[i]]);
  while (children.size() < parents.size()) {
    Chromosome first = parents[select_parent(scored, controls, random)];
    Chromosome second = parents[select_parent(scored, controls, random)];
    if (random.uniform() < controls.crossover_rate) code.cross(first, second, controls.crossover, random);
    for (Chromosome* child : {&first, &second}) {
      if (random.uniform() < controls.mutation_rate) code.mutate(*child, controls.mutation, random);
      if (children.size() < parents.size()) children.push_back(*child);
    }
  }
  return children;
}

void check_genetic_controls(const GeneticControls& controls, const ChromosomeCode& code) {
  if (controls.elites >= controls.population) {
    throw InputError("With {} elites in a population of {}, there is no room for offspring. Lower {} or raise {}.",
                     controls.elites, controls.population, setting("elites"), setting("population"));
  }
  if (controls.mutation == Mutation::kSwap && code.length() < 2) {
    throw InputError("Swap mutation needs two values to swap, but there is only one real-valued gene. {} or {}.",
                     pass("genes", "binary"), setting("mutation", "uniform"));
  }
}

}  // namespace

std::size_t select_parent(std::span<const Solution> population, const GeneticControls& controls, Random& random) {
  if (controls.selection == Selection::kRoulette) return spin_roulette(population, random);
  std::size_t winner = random.index(population.size());
  for (std::size_t round = 1; round < controls.tournament_size; ++round) {
    const std::size_t rival = random.index(population.size());
    if (population[rival].error < population[winner].error) winner = rival;
  }
  return winner;
}

SearchResult genetic_search(CachedObjective& objective, const GeneticControls& controls, std::uint64_t seed,
                            Progress& progress) {
  const ChromosomeCode code(objective.genes(), controls.encoding, controls.decimals);
  check_genetic_controls(controls, code);
  Random random(seed);
  std::vector<Chromosome> population(controls.population);
  for (Chromosome& chromosome : population) chromosome = code.draw(random);

  SearchResult result;
  ProgressCounter counter(progress, controls.generations + 1);
  while (true) {
    std::vector<Genome> genomes;
    genomes.reserve(population.size());
    for (const Chromosome& chromosome : population) genomes.push_back(code.decode(chromosome));
    const std::vector<Solution> scored = objective.evaluate(genomes);
    result.record(scored);
    counter.add();
    if (result.history.size() > controls.generations) return result;
    population = next_generation(population, scored, code, controls, random);
  }
}

}  // namespace isohyet

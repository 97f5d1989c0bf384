#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/compat/released_names.h"

namespace isohyet {

/// A parameter to be optimised, with its search range.
struct Gene {
  std::string name;
  double low = 0;
  double high = 1;
  bool logarithmic = false;

  /// The length of this parameter's search range: in the parameter's unit, or in powers of ten if it is logarithmic.
  double span() const;
  double value_at(double share) const;
  double share_of(double value) const;
};

/// A point in the search space: for each parameter (gene), its position within its range, from 0 to 1.
using Genome = std::vector<double>;

struct Solution {
  Genome genome;
  double error = std::numeric_limits<double>::infinity();
};

/// The function that an optimiser minimises, with every value cached, so that no parameter vector is evaluated twice.
class CachedObjective {
 public:
  /// A function that returns the objective value (error) of each candidate parameter vector (genome). It takes many at
  /// once, because that is faster than one at a time.
  using Errors = std::function<std::vector<double>(std::span<const Genome>)>;

  CachedObjective(std::vector<Gene> genes, Errors errors) : genes_(std::move(genes)), errors_(std::move(errors)) {}

  const std::vector<Gene>& genes() const { return genes_; }
  /// Returns each candidate parameter vector (genome) with its objective value (error), computing only those not yet
  /// cached. An error of NaN is stored as infinity.
  std::vector<Solution> evaluate(std::span<const Genome> genomes);
  Solution evaluate(const Genome& genome) { return evaluate(std::span(&genome, 1)).front(); }
  std::size_t evaluations() const { return known_.size(); }

 private:
  std::vector<Gene> genes_;
  Errors errors_;
  std::map<Genome, double> known_;
};

struct SearchResult {
  Solution best;
  /// The lowest objective value that the optimiser has found so far, recorded at the start and after each generation.
  std::vector<double> history;

  void record(std::span<const Solution> generation);
};

/// Exhaustive grid search, in steps of `step` along each parameter, or of a factor of sqrt(10) along a logarithmic one.
/// Throws InputError if the grid has over two million points.
SearchResult grid_search(CachedObjective& objective, double step, Progress& progress);

}  // namespace isohyet

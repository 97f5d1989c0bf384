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

/// A parameter that is searched for, and its range.
struct Gene {
  std::string name;
  double low = 0;
  double high = 1;
  bool logarithmic = false;

  /// The range's length: in the parameter's unit, or in decades.
  double span() const;
  double value_at(double share) const;
  double share_of(double value) const;
};

/// For each gene, how far along its range it lies, from 0 to 1.
using Genome = std::vector<double>;

struct Solution {
  Genome genome;
  double error = std::numeric_limits<double>::infinity();
};

/// The function that an optimiser minimises, with every value cached, so that a repeated genome costs nothing.
class CachedObjective {
 public:
  /// Takes a whole generation, which is faster than its members one by one.
  using Errors = std::function<std::vector<double>(std::span<const Genome>)>;

  CachedObjective(std::vector<Gene> genes, Errors errors) : genes_(std::move(genes)), errors_(std::move(errors)) {}

  const std::vector<Gene>& genes() const { return genes_; }
  /// An undefined error counts as infinite.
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
  /// The lowest error so far, at the start and after each generation.
  std::vector<double> history;

  void record(std::span<const Solution> generation);
};

/// Tries every multiple of `step` along each gene; logarithmic genes go in half decades.
/// Throws InputError if that is millions of points.
SearchResult grid_search(CachedObjective& objective, double step, Progress& progress);

}  // namespace isohyet

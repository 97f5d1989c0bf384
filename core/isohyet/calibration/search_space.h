#pragma once

#include <vector>

#include "isohyet/calibration/calibration_options.h"
#include "isohyet/calibration/leave_one_out_error.h"
#include "isohyet/optimizers/search.h"

namespace isohyet {

/// What a calibration may vary, and what it holds.
struct SearchSpace {
  /// Throws InputError for an empty range, or if `fuzzy` lacks heights.
  SearchSpace(const CalibrationOptions& options, const Network& network);

  std::vector<Gene> genes;
  /// Whole sets of parameters, with the genes at their customary values: one for `idw`, and one for each operator
  /// that `fuzzy` may use. Operators have no order for a gene to follow, so each gets a search of its own.
  std::vector<Parameters> variants;
  /// Whether `fuzzy` was reduced to distances, as all gauges stand at one height.
  bool level = false;
  /// For a search that only goes downhill: values of some genes, one set in each basin. None if there is one basin.
  std::vector<Parameters> basins;

  /// Adds a gene, and its customary value to `held`, unless `held` fixes that parameter.
  void vary(const Gene& gene, double customary, Parameters& held);
  Parameters parameters_at(Parameters variant, const Genome& genome) const;
  Genome genome_of(const Parameters& parameters) const;
  /// `error` and this must outlive the result.
  CachedObjective cached_objective(const LeaveOneOutError& error, const Parameters& variant) const;

  // A released name.
  CachedObjective landscape(const LeaveOneOutError& error, const Parameters& variant) const {
    return cached_objective(error, variant);
  }
};

/// Throws InputError for a range that is empty or too high.
Gene exponent_gene(const std::string& name, SearchRange range);

/// "idw and fuzzy", for messages.
std::string searched_method_names();

}  // namespace isohyet

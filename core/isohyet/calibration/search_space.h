#pragma once

#include <vector>

#include "isohyet/calibration/calibration_options.h"
#include "isohyet/calibration/leave_one_out_error.h"
#include "isohyet/optimizers/search.h"

namespace isohyet {

/// The parameters that a calibration optimises (`genes`), and the values of those that it holds fixed.
struct SearchSpace {
  /// Throws InputError if a parameter's search range is empty, or if the method is fuzzy IDW and a gauge has no height.
  SearchSpace(const CalibrationOptions& options, const Network& network);

  std::vector<Gene> genes;
  /// Complete parameter sets to search from, with the optimised parameters at their defaults: one for `idw`, and one
  /// for each operator by which `fuzzy` may combine its distance and height weights. The operator is categorical, so
  /// each gets a search of its own.
  std::vector<Parameters> variants;
  /// True if all gauges are at the same height, so that `fuzzy` is fitted on distances alone.
  bool level = false;
  /// Starting values of some parameters for a local search, one set in each basin of attraction of the leave-one-out
  /// error. Empty if a single start, from the defaults, is enough.
  std::vector<Parameters> basins;

  /// Adds `gene` to the optimised parameters, and its default value `customary` to `held`. Does nothing if `held`
  /// already fixes that parameter.
  void vary(const Gene& gene, double customary, Parameters& held);
  Parameters parameters_at(Parameters variant, const Genome& genome) const;
  Genome genome_of(const Parameters& parameters) const;
  /// Wraps `error` as a function for the optimisers, with the fixed parameters taken from `variant`. Both `error` and
  /// this SearchSpace must outlive the result.
  CachedObjective cached_objective(const LeaveOneOutError& error, const Parameters& variant) const;

  // The former name of `cached_objective`, kept for backward compatibility.
  CachedObjective landscape(const LeaveOneOutError& error, const Parameters& variant) const {
    return cached_objective(error, variant);
  }
};

/// Describes a weighting exponent to be optimised, such as IDW's power, by its name and search range. Throws InputError
/// if the range is empty or outside 0 to kLargestCalibratedExponent.
Gene exponent_gene(const std::string& name, SearchRange range);

/// The names of the methods that `calibrate` optimises, joined for use in messages: "idw and fuzzy".
std::string searched_method_names();

}  // namespace isohyet

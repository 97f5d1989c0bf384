#pragma once

#include "isohyet/merging/grid_samples.h"
#include "isohyet/methods/model.h"

namespace isohyet {

enum class Merge : std::uint8_t { kAuto, kDrift, kAdditive, kRatio, kBias, kNone };
inline constexpr std::array kMergeNames{"auto", "drift", "additive", "ratio", "bias", "none"};

/// Throws InputError for an unknown name.
Merge merge_named(const std::string& name);
inline std::string name_of(Merge merge) { return kMergeNames.at(static_cast<std::size_t>(merge)); }
/// Whether a merge can use a climatology, which gives the spatial pattern of rain but not a step's amount.
inline bool suits_climatology(Merge merge) { return merge != Merge::kAdditive && merge != Merge::kNone; }

/// The inputs of the merge formula at one target and step.
struct MergeTerms {
  double gauges_mm;     ///< the estimate from the gauges alone
  double grid_mm;       ///< the weighted sum of the grid terms at the target
  double interpolated;  ///< the grid, or the gauge/grid ratio, interpolated from the gauges' positions
};

/// The merge's parameters for one step, estimated by comparing the grid with that step's readings.
struct StepAdjustment {
  double factor = 1;    ///< the slope or mean-field bias of rain against the grid; kMissing if the grid is unusable
  double floor_mm = 0;  ///< the smallest grid value that may be the denominator of a gauge/grid ratio
  /// A slope fitted to few gauges applies only to grid values in this range. Outside it, `outer_slope` applies.
  double lowest_mm = -std::numeric_limits<double>::infinity();
  double highest_mm = std::numeric_limits<double>::infinity();
  double outer_slope = 0;
};

/// How a grid is merged with the gauges. A model file stores it.
struct MergeModel {
  Merge merge = Merge::kAuto;
  bool climatology = false;
  TermWeights weights = kCellAlone;
  /// For `auto`: the slope is fixed at 1 instead of fitted at each step. With the weights kCellAlone, the merge then
  /// equals `additive`.
  bool fixed_slope = false;

  /// Reads a merge from a model file's parameters. Throws InputError for an unknown or invalid parameter.
  static MergeModel from(const Parameters& parameters);
  Parameters parameters() const;

  bool uses_grid() const { return weights != TermWeights{}; }
  bool takes_ratios() const { return merge == Merge::kRatio || (merge == Merge::kAuto && climatology); }
  /// Whether the merge interpolates between the gauges. `bias` and `none` use only the grid, times one factor.
  bool interpolates_gauges() const { return merge != Merge::kBias && merge != Merge::kNone; }

  /// The value to interpolate from a gauge: the grid's value there, or the gauge/grid ratio if the merge takes ratios.
  double at_gauge(double reading_mm, double grid_mm, const StepAdjustment& step) const;
  /// The merged estimate, not yet clipped at 0. It is kMissing where the grid has no data or is unusable.
  double rain_mm(const MergeTerms& terms, const StepAdjustment& step) const;
};

}  // namespace isohyet

#pragma once

#include "isohyet/merging/grid_samples.h"
#include "isohyet/methods/model.h"

namespace isohyet {

enum class Merge : std::uint8_t { kAuto, kDrift, kAdditive, kRatio, kBias, kNone };
inline constexpr std::array kMergeNames{"auto", "drift", "additive", "ratio", "bias", "none"};

/// Throws InputError for an unknown name.
Merge merge_named(const std::string& name);
inline std::string name_of(Merge merge) { return kMergeNames.at(static_cast<std::size_t>(merge)); }
/// Whether this way of merging a rain grid with the gauges can use a climatology, which gives the spatial pattern of
/// rain but not a step's amount.
inline bool suits_climatology(Merge merge) { return merge != Merge::kAdditive && merge != Merge::kNone; }

/// The inputs of the formula that merges a rain grid with the gauges, at one target and step.
struct MergeTerms {
  double gauges_mm;     ///< the estimate from the gauges alone
  double grid_mm;       ///< the weighted sum of the rain grid's smoothed and lagged values at the target
  double interpolated;  ///< the grid, or the gauge/grid ratio, interpolated from the gauges' positions
};

/// How a rain grid is scaled to the gauges at one step, estimated by comparing it with that step's readings.
struct StepAdjustment {
  double factor = 1;    ///< the slope or mean-field bias of rain against the grid; kMissing if the grid is unusable
  double floor_mm = 0;  ///< the smallest grid value that may be the denominator of a gauge/grid ratio
  /// A slope of gauge rain against grid rain that was fitted to few gauges applies only to grid values in this range.
  /// Outside it, `outer_slope` applies.
  double lowest_mm = -std::numeric_limits<double>::infinity();
  double highest_mm = std::numeric_limits<double>::infinity();
  double outer_slope = 0;
};

/// How a rain grid is merged with the gauges. A model file stores it.
struct MergeModel {
  Merge merge = Merge::kAuto;
  bool climatology = false;
  TermWeights weights = kCellAlone;
  /// For Merge::kAuto: whether the slope of gauge rain against grid rain is fixed at 1 instead of fitted at each step.
  /// If only the grid's raw cell values have weight (kCellAlone), the result then equals the additive merge.
  bool fixed_slope = false;

  /// Reads the settings for merging a rain grid from a model file's parameters. Throws InputError for an unknown or
  /// invalid parameter.
  static MergeModel from(const Parameters& parameters);
  Parameters parameters() const;

  bool uses_grid() const { return weights != TermWeights{}; }
  bool takes_ratios() const { return merge == Merge::kRatio || (merge == Merge::kAuto && climatology); }
  /// Whether merging the rain grid involves interpolation between gauges. Merge::kBias only scales the grid by its
  /// mean-field bias, and Merge::kNone uses it unchanged.
  bool interpolates_gauges() const { return merge != Merge::kBias && merge != Merge::kNone; }

  /// The value to interpolate from a gauge: the grid's value there, or the gauge/grid ratio if the merge takes ratios.
  double at_gauge(double reading_mm, double grid_mm, const StepAdjustment& step) const;
  /// The rain from the gauges and the rain grid merged, not yet clipped at 0. It is kMissing where the grid has no data
  /// or is unusable.
  double rain_mm(const MergeTerms& terms, const StepAdjustment& step) const;
};

}  // namespace isohyet

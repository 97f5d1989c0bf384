#pragma once

#include <array>
#include <cstdint>

#include "isohyet/base/matrix.h"
#include "isohyet/merging/footprints.h"

namespace isohyet {

/// How a place's value is taken from a grid: from the cells under it, by bilinear interpolation, from the square roots
/// of the cells, or from a 3 x 3 or 9 x 9 moving average.
enum GridLayer : std::uint8_t { kCellLayer, kBilinearLayer, kRootLayer, kMean3Layer, kMean9Layer, kGridLayers };

/// A smoothed, transformed or time-lagged version of a rain grid, which can be given a weight when the grid is merged
/// with gauges. Model files store its name.
struct GridTerm {
  const char* name;
  GridLayer layer;
  int lag;  ///< the grid is read this many time steps after the gauges' step
};

inline constexpr std::array<GridTerm, 9> kGridTerms{{{"cell", kCellLayer, 0},
                                                     {"bilinear", kBilinearLayer, 0},
                                                     {"mean_3x3", kMean3Layer, 0},
                                                     {"mean_9x9", kMean9Layer, 0},
                                                     {"square_root", kRootLayer, 0},
                                                     {"step_before", kMean3Layer, -1},
                                                     {"step_after", kMean3Layer, 1},
                                                     {"two_steps_before", kMean3Layer, -2},
                                                     {"two_steps_after", kMean3Layer, 2}}};
using TermWeights = std::array<double, kGridTerms.size()>;

inline constexpr TermWeights kCellAlone{1};
inline constexpr TermWeights kAllTerms{1, 1, 1, 1, 1, 1, 1, 1, 1};
TermWeights term_alone(std::size_t term);

/// The values of a rain grid's raw, smoothed and lagged versions (kGridTerms) at given places and steps. For an area,
/// each value is the mean over the part that has data.
class GridSamples {
 public:
  /// Reads the rain grid once, and samples those of its smoothed and lagged versions (kGridTerms) whose weight in
  /// `wanted` is not 0.
  GridSamples(const GridSteps& grid, const TimeAxis& time, std::span<const std::size_t> steps, const Footprints& places,
              const TermWeights& wanted, Progress& progress);

  std::size_t steps() const { return rows_.size(); }
  std::size_t places() const { return cover_.columns(); }
  /// Writes the weighted sum of the rain grid's versions (kGridTerms) at each place to `sums`, with kMissing for no
  /// data. `step` is an index into the steps that were sampled. Where a time-lagged version has no data, its unlagged
  /// value is used.
  void weigh(const TermWeights& weights, std::size_t step, std::span<double> sums) const;
  Matrix<double> weighed(const TermWeights& weights) const;
  /// The fraction of a place's area for which the grid has data at this step.
  double cover(std::size_t step, std::size_t place) const { return cover_(rows_[step].front(), place); }

  GridSamples with_places(std::span<const std::size_t> kept) const;
  GridSamples with_steps(std::span<const std::size_t> kept) const;

 private:
  GridSamples() = default;
  void sample_field(std::size_t row, std::span<const float> cells, const CellBox& box, const Footprints& places);

  /// For each step and each of kGridTerms, the row of `layers_` and `cover_` that holds its values.
  std::vector<std::array<std::uint32_t, kGridTerms.size()>> rows_;
  std::array<Matrix<float>, kGridLayers> layers_;  ///< the sampled values for each GridLayer; empty if not needed
  Matrix<float> cover_;
};

}  // namespace isohyet

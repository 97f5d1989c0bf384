#pragma once

#include <array>
#include <cstdint>

#include "isohyet/base/matrix.h"
#include "isohyet/merging/footprints.h"

namespace isohyet {

/// A way to read a value off a field.
enum GridLayer : std::uint8_t { kCellLayer, kBilinearLayer, kRootLayer, kMean3Layer, kMean9Layer, kGridLayers };

/// A predictor that a merge can give weight to. Model files hold its name.
struct GridTerm {
  const char* name;
  GridLayer layer;
  int lag;  ///< in steps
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

/// A grid's terms at some places and steps. Over an area, each is the mean of the part that has data.
class GridSamples {
 public:
  /// Reads the grid once, for the terms that have weight in `wanted`.
  GridSamples(const GridSteps& grid, const TimeAxis& time, std::span<const std::size_t> steps, const Footprints& places,
              const TermWeights& wanted, Progress& progress);

  std::size_t steps() const { return rows_.size(); }
  std::size_t places() const { return cover_.columns(); }
  /// The weighted sum of the terms, with kMissing for no data. Steps count in the order that they were given.
  /// Where only a neighbouring step has no data, the step itself stands in.
  void weigh(const TermWeights& weights, std::size_t step, std::span<double> sums) const;
  Matrix<double> weighed(const TermWeights& weights) const;
  /// The share of a place that has data.
  double cover(std::size_t step, std::size_t place) const { return cover_(rows_[step].front(), place); }

  GridSamples with_places(std::span<const std::size_t> kept) const;
  GridSamples with_steps(std::span<const std::size_t> kept) const;

 private:
  GridSamples() = default;
  void sample_field(std::size_t row, std::span<const float> cells, const CellBox& box, const Footprints& places);

  /// For each step, the row of each term.
  std::vector<std::array<std::uint32_t, kGridTerms.size()>> rows_;
  std::array<Matrix<float>, kGridLayers> layers_;  ///< empty if not wanted
  Matrix<float> cover_;
};

}  // namespace isohyet

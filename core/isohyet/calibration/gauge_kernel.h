#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "isohyet/compat/released_names.h"
#include "isohyet/methods/model.h"
#include "isohyet/methods/network.h"
#include "isohyet/methods/recipe.h"
#include "isohyet/records/gap_patterns.h"

/// The operators by which fuzzy IDW can combine a gauge's distance weight with its height weight.
namespace isohyet {

inline constexpr std::array<const char*, 5> kCalibratedOperators = {"root-squares", "sum", "product", "max", "min"};

/// The gauges that one gauge may be estimated from, nearest first.
struct GaugeNeighbours {
  /// Lists the neighbours of gauge `target` within the search radius, nearest first. If the number of neighbours is
  /// limited, the list ends at the farthest one needed for any of the gap patterns in `groups`.
  GaugeNeighbours(const Network& network, std::size_t target, const Neighbourhood& neighbourhood,
                  std::span<const StepGroup> groups);

  std::size_t gauge;
  std::vector<std::uint32_t> neighbours;
  /// The distance and height difference to each neighbour, padded with ones to a multiple of 64 for SIMD code.
  std::vector<double> distances_m;
  std::vector<double> height_gaps_m;
  double mean_distance_m = 1;
  double mean_height_gap_m = 1;
  std::size_t coincident = 0;  ///< how many neighbours are within 1 mm of the gauge; they are listed first
  std::size_t readings = 0;    ///< how many of the gauge's readings have a reporting neighbour to be estimated from
};

class GaugeKernel {
 public:
  /// Weighs by IDW if `parameters` contains `power`, and otherwise by fuzzy IDW. Throws InputError for an invalid
  /// value.
  explicit GaugeKernel(const Parameters& parameters);

  /// Writes each neighbour's weight to `by_gauge`, at that neighbour's network index. The weights are not normalised.
  void weigh(const GaugeNeighbours& around, std::span<double> by_gauge) const;

 private:
  struct Formula;
  std::shared_ptr<const Formula> formula_;
};

}  // namespace isohyet

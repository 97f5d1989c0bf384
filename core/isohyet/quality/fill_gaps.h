#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/quality/neighbours.h"
#include "isohyet/records/records.h"

namespace isohyet {

struct FillOptions {
  /// Gauges farther than this from a gauge are not used to fill its gaps.
  double radius_m = std::numeric_limits<double>::infinity();
  /// Gaps of more than this many steps are not filled.
  std::size_t longest_gap = std::numeric_limits<std::size_t>::max();
  /// Whether to fill before a gauge's first reading and after its last.
  bool extend = true;
};

struct Estimate {
  std::uint32_t step = 0;
  float rain_mm = 0;
  std::uint32_t nearest_gauge = 0;  ///< the nearest gauge that reported at this step
  float distance_m = 0;
};

/// For each gauge, estimates of its missing readings in order of time. There is none where no neighbour reported.
std::vector<std::vector<Estimate>> estimate_gaps(const Records& records, const FillOptions& options,
                                                 Progress& progress);

/// The accuracy of gap filling, measured on known readings that were held out of the whole fit.
struct FillTrial {
  std::size_t readings = 0;
  std::size_t block_steps = 0;  ///< the length in steps of each stretch of readings held out to test gap filling
  double rmse_mm = kMissing;
  double mae_mm = kMissing;
  double bias = kMissing;  ///< the relative error of the filled readings' total: 0.1 is 10% too much
  /// The RMSE of a baseline, IDW with power 2, on the readings held out to test gap filling.
  double idw_rmse_mm = kMissing;
};

/// Tests gap filling by holding out a tenth of the record and filling it. Each held-out block is about a year long, or
/// an eighth of a short record.
FillTrial try_filling(const Records& records, double radius_m, std::uint64_t seed, Progress& progress);

/// Fills gaps and tests the filling on one record, and finds each gauge's neighbours only once for both.
class GapFiller {
 public:
  /// Gaps are filled only from gauges within `radius_m`. `records` must outlive this object.
  GapFiller(const Records& records, double radius_m);

  /// For each gauge, estimates of its missing readings in order of time. `options.radius_m` is ignored, in favour of
  /// the search radius given to the constructor.
  std::vector<std::vector<Estimate>> estimates(const FillOptions& options, Progress& progress) const;
  /// Measures the accuracy of gap filling, by holding out a random tenth of the record and filling it.
  FillTrial trial(std::uint64_t seed, Progress& progress) const;

 private:
  const Records& records_;
  Neighbours neighbours_;
  Matrix<float> series_mm_;  ///< the readings, with a row for each gauge and a column for each step
};

}  // namespace isohyet

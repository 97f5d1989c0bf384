#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/quality/neighbours.h"
#include "isohyet/records/records.h"

namespace isohyet {

struct FillOptions {
  /// Gauges farther away are not used.
  double radius_m = std::numeric_limits<double>::infinity();
  /// Longer gaps are left as they are.
  std::size_t longest_gap = std::numeric_limits<std::size_t>::max();
  /// Whether to fill before a gauge's first reading and after its last.
  bool extend = true;
};

struct Estimate {
  std::uint32_t step = 0;
  float rain_mm = 0;
  std::uint32_t nearest_gauge = 0;  ///< that reported
  float distance_m = 0;
};

/// For each gauge, estimates of its missing readings in order of time. There is none where no neighbour reported.
std::vector<std::vector<Estimate>> estimate_gaps(const Records& records, const FillOptions& options,
                                                 Progress& progress);

/// The errors on known readings that were hidden from the whole fit.
struct FillTrial {
  std::size_t readings = 0;
  std::size_t block_steps = 0;  ///< how many were hidden in a row
  double rmse_mm = kMissing;
  double mae_mm = kMissing;
  double bias = kMissing;         ///< of the total, as a share of it
  double idw_rmse_mm = kMissing;  ///< of IDW with power 2, on the same readings
};

/// Hides a tenth of the record, in blocks of about a year (an eighth of a short record), and fills it.
FillTrial try_filling(const Records& records, double radius_m, std::uint64_t seed, Progress& progress);

/// Does both on one record, and finds each gauge's neighbours only once.
class GapFiller {
 public:
  /// `records` must outlive this.
  GapFiller(const Records& records, double radius_m);

  /// As `estimate_gaps`, within this filler's radius.
  std::vector<std::vector<Estimate>> estimates(const FillOptions& options, Progress& progress) const;
  /// As `try_filling`.
  FillTrial trial(std::uint64_t seed, Progress& progress) const;

 private:
  const Records& records_;
  Neighbours neighbours_;
  Matrix<float> series_mm_;  ///< gauges x steps
};

}  // namespace isohyet

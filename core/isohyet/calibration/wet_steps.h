#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/records/gap_patterns.h"

namespace isohyet {

/// The time steps of a record, packed for the thousands of leave-one-out evaluations of a calibration. Steps at which
/// every gauge is dry have no error with any weights, so they are counted but their readings are not stored.
class WetSteps {
 public:
  static constexpr std::size_t kWidestVector = 8;
  static constexpr std::size_t kMostColumns = 192;

  /// A batch of time steps small enough for the processor's cache. It is divided into segments, within each of which
  /// the same gauges reported.
  struct Block {
    /// A row for each gauge: its readings (0 where missing), then 1 or 0 for whether it reported in each segment (a run
    /// of steps with one gap pattern). One product with a vector of weights therefore gives both the weighted sums and
    /// the total weights that normalise them.
    AlignedVector<double> values;
    /// The length of one gauge's row in `values`, padded with zeros to whole SIMD vectors; `values` ends with one more
    /// vector of padding.
    std::size_t width = 0;
    std::vector<std::size_t> run_ends;  ///< the end index of each run of steps with one gap pattern
    GapPattern reported;                ///< for each gauge, whether it reported at any step in this batch

    std::span<const double> row(std::size_t gauge) const { return {&values[gauge * width], width}; }
    std::size_t steps() const { return run_ends.back(); }
    std::size_t segments() const { return run_ends.size(); }
    std::size_t segment_end(std::size_t segment) const { return run_ends[segment]; }
  };

  WetSteps(const Matrix<double>& rain_mm, std::span<const std::size_t> steps);

  const std::vector<Block>& blocks() const { return blocks_; }
  /// All the time steps, including the dry ones, grouped by which gauges reported.
  const std::vector<StepGroup>& groups() const { return groups_; }

 private:
  std::vector<StepGroup> groups_;
  std::vector<Block> blocks_;
};

/// Whether any gauge has a reading other than 0. Negative readings, as in a record of anomalies, count as wet.
bool is_wet_step(std::span<const double> readings_mm);

}  // namespace isohyet

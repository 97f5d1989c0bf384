#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"
#include "isohyet/kernels/aligned.h"
#include "isohyet/records/gap_patterns.h"

namespace isohyet {

/// Some steps of a record, laid out to be estimated thousands of times. A step at which every gauge is dry is
/// estimated without error by any weights, so it is only counted.
class WetSteps {
 public:
  static constexpr std::size_t kWidestVector = 8;
  static constexpr std::size_t kMostColumns = 192;

  /// Few enough steps to stay in the cache, in segments that share a gap pattern.
  struct Block {
    /// A row for each gauge: its readings (0 where missing), then 1 or 0 for whether it reported in each segment.
    /// So one product with a row of weights gives both the weighted sums and what to divide them by.
    AlignedVector<double> values;
    std::size_t width = 0;  ///< of a row, with the zeros that pad it to whole vectors; one more vector ends `values`
    std::vector<std::size_t> run_ends;  ///< holds `segment_end`, under its released name
    GapPattern reported;                ///< in any of the segments

    std::span<const double> row(std::size_t gauge) const { return {&values[gauge * width], width}; }
    std::size_t steps() const { return run_ends.back(); }
    std::size_t segments() const { return run_ends.size(); }
    std::size_t segment_end(std::size_t segment) const { return run_ends[segment]; }
  };

  WetSteps(const Matrix<double>& rain_mm, std::span<const std::size_t> steps);

  const std::vector<Block>& blocks() const { return blocks_; }
  /// All the steps, dry ones too.
  const std::vector<StepGroup>& groups() const { return groups_; }

 private:
  std::vector<StepGroup> groups_;
  std::vector<Block> blocks_;
};

/// Whether any gauge read more than 0.
bool is_wet_step(std::span<const double> readings_mm);

}  // namespace isohyet

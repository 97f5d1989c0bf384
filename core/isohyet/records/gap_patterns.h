#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// For each gauge, 1 if it reported and 0 if not.
using GapPattern = std::vector<std::uint8_t>;

/// Time steps at which the same gauges reported (the same gap pattern), and which therefore share station weights.
struct StepGroup {
  GapPattern reported;
  std::vector<std::size_t> steps;
};

/// Groups the given steps (rows of `rain_mm`) by which gauges reported, with the groups in order of first appearance.
/// Steps at which no gauge reported are left out.
std::vector<StepGroup> group_by_gap_pattern(const Matrix<double>& rain_mm, std::span<const std::size_t> steps);

std::vector<std::size_t> reporting_gauges(const GapPattern& reported);

}  // namespace isohyet

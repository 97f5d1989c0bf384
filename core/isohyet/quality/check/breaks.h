#pragma once

#include <optional>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// The result of Alexandersson's standard normal homogeneity test (SNHT) for one shift of the mean.
struct HomogeneityTest {
  std::size_t split = 0;  ///< the index of the first value after the shift
  double statistic = 0;
  /// From a permutation test with 1,999 shuffles, so it is valid for any distribution. It is at least 0.0005.
  double p_value = 1;
};

/// Runs the standard normal homogeneity test on a series of two or more values.
HomogeneityTest snht(std::span<const double> values);

/// A change point (inhomogeneity) in a gauge's rain relative to its neighbours', as when it was moved or replaced.
struct Break {
  std::size_t step = 0;  ///< the first compared step of the first year after the break
  double change = 0;     ///< 0.1 for a rise of 10%
  double p_value = 1;

  /// Whether the break is significant at the level 0.05^caution, and its change is at least 0.5%.
  bool is_significant(double caution) const;
};

/// Finds the most likely break by SNHT on the logarithms of the gauge's yearly ratios to its neighbours. Returns
/// nothing if fewer than ten years can be compared.
std::optional<Break> likeliest_break(const Comparison& comparison, const TimeAxis& time);
Flag break_flag(std::size_t gauge, const Break& found);

}  // namespace isohyet

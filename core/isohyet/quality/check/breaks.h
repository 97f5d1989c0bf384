#pragma once

#include <optional>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// The result of Alexandersson's standard normal homogeneity test (SNHT) for one shift of the mean.
struct HomogeneityTest {
  std::size_t split = 0;  ///< the index of the first value after the shift of the mean
  double statistic = 0;
  /// The p-value of the homogeneity test. It comes from a permutation test with 1,999 shuffles, so it is valid for any
  /// distribution. It is at least 0.0005.
  double p_value = 1;
};

/// Runs the standard normal homogeneity test on a series of two or more values.
HomogeneityTest snht(std::span<const double> values);

/// A change point (inhomogeneity) in a gauge's rain relative to its neighbours', as when it was moved or replaced.
struct Break {
  /// In the first year after the change point, the first step at which the gauge could be compared with its neighbours.
  std::size_t step = 0;
  double change = 0;  ///< the relative change in the gauge's ratio to its neighbours: 0.1 for a rise of 10%
  double p_value = 1;

  /// Whether the change point's p-value is at most 0.05^caution, and the gauge's ratio to its neighbours changes by at
  /// least 0.5%.
  bool is_significant(double caution) const;
};

/// Finds the most likely change point, by the standard normal homogeneity test on the logarithms of the gauge's yearly
/// ratios to its neighbours. Returns nothing if fewer than ten years can be compared.
std::optional<Break> likeliest_break(const Comparison& comparison, const TimeAxis& time);
Flag break_flag(std::size_t gauge, const Break& found);

}  // namespace isohyet

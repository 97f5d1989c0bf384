#pragma once

#include <optional>

#include "isohyet/quality/check/consensus.h"
#include "isohyet/quality/check/flag.h"

namespace isohyet {

/// The result of Alexandersson's standard normal homogeneity test (SNHT) for one shift of the mean.
struct HomogeneityTest {
  std::size_t split = 0;  ///< the first value after the shift
  double statistic = 0;
  /// From 1,999 random orders of the values, so that it holds whatever their distribution. At least 0.0005.
  double p_value = 1;
};

/// Needs two values or more.
HomogeneityTest snht(std::span<const double> values);

/// A lasting change in a gauge's rain against its neighbours', as when it was moved or replaced.
struct Break {
  std::size_t step = 0;  ///< the first reading of the first year after it
  double change = 0;     ///< 0.1 for a rise of 10%
  double p_value = 1;

  /// At the 5% level for a caution of 1.
  bool is_significant(double caution) const;
};

/// By SNHT on the logarithms of the yearly ratios to the neighbours. None with fewer than ten years to compare.
std::optional<Break> likeliest_break(const Comparison& comparison, const TimeAxis& time);
Flag break_flag(std::size_t gauge, const Break& found);

}  // namespace isohyet

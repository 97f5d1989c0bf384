#pragma once

#include <cmath>

#include "isohyet/base/missing.h"

namespace isohyet {

/// Accumulates Pearson's correlation coefficient from pairs of values that are added one at a time.
class Correlation {
 public:
  /// Adds a pair of values. The pair is ignored if either value is missing.
  void add(double x, double y) {
    if (is_missing(x + y)) return;
    ++count_;
    x_ += x;
    y_ += y;
    xx_ += x * x;
    xy_ += x * y;
    yy_ += y * y;
  }

  /// The correlation coefficient, or kMissing if x or y is constant.
  double value() const {
    const double x_scatter = count_ * xx_ - x_ * x_;
    const double y_scatter = count_ * yy_ - y_ * y_;
    const bool varies = x_scatter > 1e-9 * x_ * x_ && y_scatter > 1e-9 * y_ * y_;
    return varies ? (count_ * xy_ - x_ * y_) / std::sqrt(x_scatter * y_scatter) : kMissing;
  }

  double count() const { return count_; }
  /// The mean of x (or of y) over the pairs, or kMissing if there are no pairs.
  double mean_x() const { return count_ > 0 ? x_ / count_ : kMissing; }
  double mean_y() const { return count_ > 0 ? y_ / count_ : kMissing; }

 private:
  double count_ = 0;
  double x_ = 0;
  double y_ = 0;
  double xx_ = 0;
  double xy_ = 0;
  double yy_ = 0;
};

}  // namespace isohyet

#pragma once

#include <span>
#include <vector>

#include "isohyet/methods/interpolator.h"

/// The keep-dry transform. Interpolation gives small amounts of rain at steps when most gauges were dry. This transform
/// sets them to 0, and preserves each series' total.
namespace isohyet {

/// Sets estimates below a threshold to 0, and scales up the others so that the series' total is unchanged.
struct DryRule {
  /// Finds the threshold that makes the fraction `dry_share` of the series' steps dry, and the factor that restores its
  /// total. The wettest step always stays wet.
  static DryRule of(std::vector<double> series_mm, double dry_share);

  double operator()(double estimate_mm) const { return estimate_mm < threshold_mm ? 0 : factor * estimate_mm; }

  double threshold_mm = 0;
  double factor = 1;
};

/// Estimates the fraction of steps that are dry at a place, from the dry fractions of the gauges.
class DryShares {
 public:
  /// The interpolator must outlive this.
  explicit DryShares(const Interpolator& interpolator);

  /// The fraction of steps that are dry at a place: the mean over the nearest gauges, weighted by inverse squared
  /// distance and by record length.
  double around(const Location& place) const;
  /// The weighted mean, over the gauges, of the fraction of each gauge's readings that are 0. Negative weights are
  /// ignored.
  double weighted(std::span<const double> weights) const;

 private:
  const Network& network_;
  std::vector<double> dry_;
  std::vector<double> reported_;
};

/// For each column of `series_mm`, the rule that zeroes its lightest rain until the fraction `dry_share_of(column)` of
/// its steps is dry, and keeps its total.
std::vector<DryRule> dry_rules(const Matrix<double>& series_mm, const std::function<double(std::size_t)>& dry_share_of);
void keep_dry(Matrix<double>& series_mm, std::span<const DryRule> rules);

}  // namespace isohyet

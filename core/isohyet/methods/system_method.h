#pragma once

#include <mutex>
#include <optional>

#include "isohyet/methods/method.h"

namespace isohyet {

class NetworkSystem;

/// What the weights must reproduce exactly. Each value is its number of terms.
enum class Trend { kNone = 0, kConstant = 1, kHeight = 2 };

/// Covariates whose products are a part of the similarities. Both are gauges x covariates.
struct LeftOutCovariates {
  Matrix<double> at_gauges;
  Matrix<double> shifts;  ///< how far a gauge's own are off when the other gauges give them
};

/// A method whose weights solve a linear system: the gauges' similarities to each other on the left, and to the
/// target on the right.
class SystemMethod : public Method {
 public:
  using Method::Method;

  /// Fills a tile row of `rows` for each of `gauges`, which are distinct. Unless `own_variance` is null, fills that
  /// row with the variance of each target's rain before any gauge is known.
  virtual void similarity(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                          double* own_variance) const = 0;
  /// The system's left side: element (i, j) is gauge i's similarity to a target at gauge j.
  Matrix<double> gauge_covariance(std::span<const std::size_t> gauges) const { return among(gauges); }
  /// Override this where that differs from what `similarity` gives, as with a nugget.
  virtual Matrix<double> make_gauge_covariance(std::span<const std::size_t> gauges) const;
  virtual Trend trend() const { return Trend::kNone; }
  virtual bool is_symmetric() const { return true; }
  /// Override this if, but for these shifts, a gauge that is left out is as similar to the others as
  /// `gauge_covariance` says. Leave-one-out then needs no product with the inverse.
  virtual std::optional<LeftOutCovariates> left_out_covariates() const { return {}; }

  std::size_t trend_terms() const { return static_cast<std::size_t>(trend()); }
  /// The value of a term of the trend at a height.
  static double trend_term(std::size_t term, double elevation_m) { return term == 0 ? 1 : elevation_m / 1000; }
  /// Fills a tile row for each term.
  void trend_rows(const Tile& tile, double* rows) const;

  bool has_negative_weights() const override { return true; }
  bool solves_systems() const override { return true; }
  std::vector<double> weights(const Location& target, const GapPattern& reported) const override;
  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override;
  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const override;

  /// Made at first use, and shared by all later work with this method.
  const NetworkSystem& network_system() const;

  // A released name, which subclasses may override.
  virtual Matrix<double> among(std::span<const std::size_t> gauges) const { return make_gauge_covariance(gauges); }

 private:
  mutable std::once_flag network_system_is_made_;
  mutable std::shared_ptr<const NetworkSystem> network_system_;
};

}  // namespace isohyet

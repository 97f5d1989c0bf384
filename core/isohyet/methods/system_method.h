#pragma once

#include <mutex>
#include <optional>

#include "isohyet/methods/method.h"

namespace isohyet {

class NetworkSystem;

/// The trend that the weights must reproduce exactly: none, a constant (ordinary kriging), or a constant plus a slope
/// with height (external drift). Each enumerator's value is its number of terms.
enum class Trend { kNone = 0, kConstant = 1, kHeight = 2 };

/// The gauges' covariates, for leave-one-out kriging in which the dot product of two places' covariates is added to
/// their covariance. Both matrices are gauges x covariates.
struct LeftOutCovariates {
  Matrix<double> at_gauges;
  Matrix<double> shifts;  ///< each gauge's covariates as estimated from the other gauges, minus `at_gauges`
};

/// A method whose weights solve a linear system, such as kriging or radial basis functions. The matrix holds the
/// similarities (covariances or basis values) between gauges, and the right-hand side their similarities to the target.
class SystemMethod : public Method {
 public:
  using Method::Method;

  /// For each of `gauges`, which must be distinct, fills a row of `rows` with its similarity (covariance or basis
  /// value) to the tile's 64 targets. Unless `own_variance` is null, fills it with each target's prior variance, before
  /// any gauge is taken into account.
  virtual void similarity(const Tile& tile, std::span<const std::size_t> gauges, double* rows,
                          double* own_variance) const = 0;
  /// The system matrix for these gauges: element (i, j) is gauge i's similarity (covariance or basis value) to a target
  /// at gauge j.
  Matrix<double> gauge_covariance(std::span<const std::size_t> gauges) const { return among(gauges); }
  /// Builds the gauges' covariance (or basis function) matrix by calling `similarity` at the gauges' locations.
  /// Override this if the matrix needs more than that, such as a nugget on its diagonal.
  virtual Matrix<double> make_gauge_covariance(std::span<const std::size_t> gauges) const;
  virtual Trend trend() const { return Trend::kNone; }
  virtual bool is_symmetric() const { return true; }
  /// Enables a faster leave-one-out that needs no product with the full inverse. Return a value only if a held-out
  /// gauge's covariances with the other gauges equal its column of `gauge_covariance`, apart from the returned shifts
  /// in its covariates.
  virtual std::optional<LeftOutCovariates> left_out_covariates() const { return {}; }

  std::size_t trend_terms() const { return static_cast<std::size_t>(trend()); }
  /// The value of a trend term at a height: term 0 is the constant 1, and term 1 is the height in kilometres.
  static double trend_term(std::size_t term, double elevation_m) { return term == 0 ? 1 : elevation_m / 1000; }
  /// For each trend term (the constant, then the height in kilometres), fills a row of `rows` with its value at the
  /// tile's 64 targets.
  void trend_rows(const Tile& tile, double* rows) const;

  bool has_negative_weights() const override { return true; }
  bool solves_systems() const override { return true; }
  std::vector<double> weights(const Location& target, const GapPattern& reported) const override;
  void zone_weights(std::span<const Zone> zones, std::span<const StepGroup> groups, const WeightSink& sink,
                    Progress& progress) const override;
  std::unique_ptr<Estimator> estimator(const Matrix<double>& rain_mm, std::span<const StepGroup> groups,
                                       const EstimatorOptions& options) const override;

  /// The linear system of all the gauges. It is built on the first call and then cached.
  const NetworkSystem& network_system() const;

  // The former name of `gauge_covariance`, kept because subclasses written against a release may override it.
  virtual Matrix<double> among(std::span<const std::size_t> gauges) const { return make_gauge_covariance(gauges); }

 private:
  mutable std::once_flag network_system_is_made_;
  mutable std::shared_ptr<const NetworkSystem> network_system_;
};

}  // namespace isohyet

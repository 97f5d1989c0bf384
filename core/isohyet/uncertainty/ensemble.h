#pragma once

#include <cstdint>

#include "isohyet/pipeline/pipeline.h"
#include "isohyet/uncertainty/random_field.h"
#include "isohyet/uncertainty/unseen_rain.h"

namespace isohyet {

/// The pipeline's simulation stage: equally likely fields of rain, and the intervals that follow from them.
///
/// A member starts as an unconditional field with kriging's covariance. Less its own kriging from the gauges that
/// reported, and over the standard error, that is a normal score with the correlation of kriging's errors. The
/// ErrorModel turns the score into rain. Members have dry steps of their own, so they are drawn around the estimate as
/// it is before dry steps are kept dry.
class Ensemble {
 public:
  /// The pipeline's method gives a variance. The pipeline must outlive this, and this its quantities.
  /// `whole` is the record that the pipeline's steps were taken from, if they are only a part of it.
  Ensemble(const Pipeline& pipeline, ErrorModel model, std::uint64_t seed, const Records* whole = nullptr);

  /// A layer for each member, and then one of the estimate.
  Quantity members(std::size_t count) const;
  /// A layer of lower bounds and one of upper, which hold the pipeline's rain. `confidence` is a share. Those of a
  /// single step at a point are exact quantiles, and others are taken from `members` members.
  Quantity bounds(double confidence, std::size_t members) const;
  /// Of single steps. Unlike kriging's, it follows the local rain.
  Quantity standard_error() const;

 private:
  Quantity exact_bounds(double confidence) const;
  RainDistribution distribution_at(const TileStep& at, std::size_t lane) const;
  void simulate_points(const TileStep& at, std::size_t count, double* out, std::size_t stride) const;
  void simulate_zone(const TileStep& at, const Targets& targets, std::size_t count, double* out,
                     std::size_t stride) const;
  void simulate_dry_zone(const TileStep& at, const Targets& targets, std::span<double> members_mm) const;
  void simulate_wet_zone(const TileStep& at, const Targets& targets, double estimate_mm,
                         std::span<double> members_mm) const;
  void simulate_lane(const TileStep& at, std::size_t lane, const RainDistribution& distribution,
                     std::span<float> depths_mm) const;
  double zone_error_mm(const TileStep& at, const Targets& targets) const;

  const Pipeline& pipeline_;
  ErrorModel model_;
  std::vector<double> step_errors_mm_;
  std::vector<FieldBasis> bases_;  ///< for each part of the interpolator
  FieldAmplitudes amplitudes_;
  std::uint64_t seed_;
  UnseenRain unseen_;
};

}  // namespace isohyet

#pragma once

#include <cstdint>

#include "isohyet/uncertainty/local_errors.h"
#include "isohyet/uncertainty/random_field.h"

namespace isohyet {

/// Conditional simulation: equally likely fields of rain.
///
/// A member starts as an unconditional field with kriging's covariance. Less its own kriging from the gauges that
/// reported, and over the standard error, that is a normal score with the correlation of kriging's errors. The
/// ErrorModel turns the score into rain.
class Ensemble {
 public:
  /// `errors` must outlive this, and this its quantity.
  Ensemble(const LocalErrors& errors, std::uint64_t seed);

  /// A layer for each member.
  Quantity members(std::size_t count) const;

 private:
  /// A tile row for each member.
  Matrix<float> depths_mm(const TileStep& at, std::span<const RainMoments> places, std::size_t count) const;
  void simulate_points(const TileStep& at, std::size_t count, double* out, std::size_t stride) const;
  void simulate_zone(const TileStep& at, const Targets& targets, std::size_t count, double* out,
                     std::size_t stride) const;

  const LocalErrors& errors_;
  std::vector<FieldBasis> bases_;  ///< for each part of the interpolator
  FieldAmplitudes amplitudes_;
  std::uint64_t seed_;
};

}  // namespace isohyet

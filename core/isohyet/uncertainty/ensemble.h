#pragma once

#include <cstdint>

#include "isohyet/uncertainty/local_errors.h"
#include "isohyet/uncertainty/random_field.h"

namespace isohyet {

/// Conditional simulation of equally likely rain fields (ensemble members).
///
/// Each member starts as an unconditional random field with the kriging covariance. Subtracting the field's own kriged
/// estimate from the reporting gauges, and dividing by the standard error, gives normal scores that are correlated like
/// kriging's errors. The ErrorModel transforms the scores to rain.
class Ensemble {
 public:
  /// `errors` must outlive this object, and this object must outlive the Quantity that `members` returns.
  Ensemble(const LocalErrors& errors, std::uint64_t seed);

  /// The simulated rain of `count` ensemble members, as a result with one value (layer) per member for each target and
  /// period.
  Quantity members(std::size_t count) const;

 private:
  /// The simulated depths at one step, with a row for each ensemble member and a column for each of up to 64 places.
  Matrix<float> depths_mm(const TileStep& at, std::span<const RainMoments> places, std::size_t count) const;
  void simulate_points(const TileStep& at, std::size_t count, double* out, std::size_t stride) const;
  void simulate_zone(const TileStep& at, const Targets& targets, std::size_t count, double* out,
                     std::size_t stride) const;

  const LocalErrors& errors_;
  std::vector<FieldBasis> bases_;  ///< the random fields' plane waves, for each of the model's parameter sets
  FieldAmplitudes amplitudes_;
  std::uint64_t seed_;
};

}  // namespace isohyet

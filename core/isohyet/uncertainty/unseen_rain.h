#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "isohyet/records/records.h"
#include "isohyet/uncertainty/rain_distribution.h"

namespace isohyet {

/// Models the rain that falls between the gauges at steps when all gauges are dry. It resamples what one gauge read
/// when all the others were dry, separately for steps that have 0, 1 or 2 adjacent wet steps.
class UnseenRain {
 public:
  explicit UnseenRain(const Records& whole);

  /// Draws a catchment's mean unseen rain for each member, at the step with this `step_number`. A member's value does
  /// not depend on how many members there are.
  void draw(std::int64_t number, std::uint64_t seed, std::span<double> members_mm) const;
  /// The mean and standard deviation of the values that `draw` gives at this step.
  RainMoments moments(std::int64_t number) const;

 private:
  struct Pool {
    std::vector<float> wet_mm;
    std::size_t readings = 0;  ///< the number of readings, including the dry ones
    double sum_mm = 0;
    double squares_mm2 = 0;
  };

  std::size_t wet_steps_beside(std::int64_t number) const;
  /// The pool of readings to resample at this step. Null if the pool has no rain, or too few readings.
  const Pool* pool_at(std::int64_t number) const;

  std::vector<std::int64_t> wet_steps_;  ///< the `step_number` of each wet step, in ascending order
  std::array<Pool, 3> pools_;
};

/// The number of steps from 1970 to this step, which is the same in every slice of the record. An undated step gets its
/// index.
std::int64_t step_number(const TimeAxis& time, std::size_t step);

}  // namespace isohyet

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "isohyet/records/records.h"
#include "isohyet/uncertainty/rain_distribution.h"

namespace isohyet {

/// Rain that falls between the gauges while all of them are dry. It is drawn from what one gauge read when all the
/// others were dry, at steps with as many wet steps beside them: none, one or two.
class UnseenRain {
 public:
  explicit UnseenRain(const Records& whole);

  /// A catchment's mean at the step with this `step_number`. Each member is the same for any number of members.
  void draw(std::int64_t number, std::uint64_t seed, std::span<double> members_mm) const;
  /// Of those draws.
  RainMoments moments(std::int64_t number) const;

 private:
  struct Pool {
    std::vector<float> wet_mm;
    std::size_t readings = 0;  ///< the dry ones too
    double sum_mm = 0;
    double squares_mm2 = 0;
  };

  std::size_t wet_steps_beside(std::int64_t number) const;
  /// Null if it holds no rain, or too few readings to go by.
  const Pool* pool_at(std::int64_t number) const;

  std::vector<std::int64_t> wet_steps_;  ///< their numbers, in order
  std::array<Pool, 3> pools_;
};

/// Counted from 1970, so that a step has the same number in every slice of the record.
std::int64_t step_number(const TimeAxis& time, std::size_t step);

}  // namespace isohyet

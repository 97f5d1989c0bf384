#pragma once

#include <cstdint>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/quality/gauge_series.h"
#include "isohyet/quality/neighbours.h"

namespace isohyet {

/// Each gauge's usual rain in a step of each calendar month. Dividing by it takes out what height and exposure do,
/// and makes gauges comparable. It comes from ratios to the neighbours over shared steps, so a gauge that ran only in
/// wet years does not seem wetter; a short record is drawn toward its surroundings.
class Normals {
 public:
  static constexpr std::size_t kSeasons = 12;

  /// `series_mm` is gauges x steps.
  Normals(const Matrix<float>& series_mm, const TimeAxis& time, const Neighbours& neighbours, Progress& progress);

  /// Always above 0.
  float mm(std::size_t gauge, std::size_t step) const { return normals_mm_(gauge, seasons_[step]); }
  /// `month` is from 1 to 12.
  float month_mm(std::size_t gauge, int month) const { return normals_mm_(gauge, static_cast<std::size_t>(month - 1)); }
  /// Over all seasons.
  float mean_mm(std::size_t gauge) const;
  /// 0 for January, and for every step of a record that has no seasons.
  std::size_t season(std::size_t step) const { return seasons_[step]; }
  /// Each reading over its normal.
  Matrix<float> ratios(const Matrix<float>& series_mm) const;

 private:
  std::vector<std::uint8_t> seasons_;
  Matrix<float> normals_mm_;
};

/// The mean of the readings above zero at a gauge and its neighbours: the scale of "much" and "little" rain there.
std::vector<float> typical_wet_step_mm(const Matrix<float>& series_mm, const Neighbours& neighbours);

}  // namespace isohyet

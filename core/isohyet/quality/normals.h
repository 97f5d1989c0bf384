#pragma once

#include <cstdint>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/quality/gauge_series.h"
#include "isohyet/quality/neighbours.h"

namespace isohyet {

/// Each gauge's normal: its mean rain per step in each calendar month. Dividing by it removes the effects of height and
/// exposure, and makes gauges comparable. It is estimated from ratios to the neighbours over shared steps, so a gauge
/// that ran only in wet years does not seem wetter. A short record's normal is shrunk toward the region's.
class Normals {
 public:
  static constexpr std::size_t kSeasons = 12;

  /// Estimates each gauge's mean rain per step in each calendar month. `series_mm` is gauges x steps.
  Normals(const Matrix<float>& series_mm, const TimeAxis& time, const Neighbours& neighbours, Progress& progress);

  /// The gauge's normal (mean rain per step) for the calendar month of this step. It is always above 0.
  float mm(std::size_t gauge, std::size_t step) const { return normals_mm_(gauge, seasons_[step]); }
  /// The gauge's normal rain per step in a calendar month, from 1 to 12.
  float month_mm(std::size_t gauge, int month) const { return normals_mm_(gauge, static_cast<std::size_t>(month - 1)); }
  /// The mean of the gauge's twelve monthly normals.
  float mean_mm(std::size_t gauge) const;
  /// The step's calendar month, from 0 for January. It is always 0 if the steps are yearly or undated.
  std::size_t season(std::size_t step) const { return seasons_[step]; }
  /// Each reading divided by its gauge's mean rain per step in that calendar month, as gauges x steps.
  Matrix<float> ratios(const Matrix<float>& series_mm) const;

 private:
  std::vector<std::uint8_t> seasons_;
  Matrix<float> normals_mm_;
};

/// For each gauge, the typical depth of a wet reading: the median, over the gauge and its neighbours, of their mean
/// readings above zero.
std::vector<float> typical_wet_step_mm(const Matrix<float>& series_mm, const Neighbours& neighbours);

}  // namespace isohyet

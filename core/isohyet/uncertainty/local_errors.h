#pragma once

#include <array>
#include <vector>

#include "isohyet/pipeline/pipeline.h"
#include "isohyet/uncertainty/error_model.h"
#include "isohyet/uncertainty/unseen_rain.h"

namespace isohyet {

/// The relative standard deviation of a zone's total rain, for each metre by which the zone lies above its gauges. Rain
/// often increases by 50% in a kilometre of height, but about as often it levels off.
inline constexpr double kExtrapolationErrorPerM = 0.5e-3;

/// Describes the distribution of the true rain in one zone at one step.
struct ZoneStep {
  double estimate_mm;
  /// If every gauge was dry, the factor from 0 to 1 that scales, for this zone, the rain that may have fallen between
  /// the gauges (UnseenRain). Otherwise 0.
  double unseen_share = 0;
  /// The mean and standard deviation of the true rain at the zone's sample cells. Empty if the zone is dry or missing,
  /// or its rain has no uncertainty.
  std::vector<RainMoments> places;
  /// Scales the rain at the sample cells to correct for the difference between their mean and the whole zone's
  /// estimate.
  double factor = 1;
};

/// Applies an ErrorModel to a pipeline's estimates, to give the rain's mean and standard deviation at each target and
/// step. Prediction intervals and ensembles are both built on it.
///
/// The errors are relative to the estimates before any drizzle is zeroed (Transforms::keep_dry).
class LocalErrors {
 public:
  /// The pipeline's method must give a variance. `whole` is the full record, of which the pipeline may cover only some
  /// steps. The pipeline must outlive this object, and this object must outlive any Quantity made from it.
  LocalErrors(const Pipeline& pipeline, ErrorModel model, const Records& whole);

  const Pipeline& pipeline() const { return pipeline_; }
  const ErrorModel& model() const { return model_; }
  const UnseenRain& unseen() const { return unseen_; }
  std::int64_t number_of(std::size_t step) const { return step_number(pipeline_.interpolator().records().time, step); }
  /// Whether the step's estimates have a standard error above 0. False if every gauge was dry.
  bool is_uncertain(std::size_t step) const { return step_errors_mm_[step] > 0; }

  /// The mean and standard deviation of the true rain at the target with index `lane` among those in `at`. Both are
  /// missing if the estimate is.
  RainMoments at_place(const TileStep& at, std::size_t lane) const;
  ZoneStep in_zone(const TileStep& at, const Targets& targets) const;

  /// The standard error of single steps. Unlike the kriging standard error, it depends on the local estimate of rain.
  Quantity standard_error() const;

 private:
  double zone_error_mm(const TileStep& at, const Targets& targets) const;

  const Pipeline& pipeline_;
  ErrorModel model_;
  std::vector<double> step_errors_mm_;
  UnseenRain unseen_;
};

}  // namespace isohyet

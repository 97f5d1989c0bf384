#pragma once

#include <array>
#include <vector>

#include "isohyet/pipeline/pipeline.h"
#include "isohyet/uncertainty/error_model.h"
#include "isohyet/uncertainty/unseen_rain.h"

namespace isohyet {

/// The standard deviation of a zone's total rain, as a share of it, for each metre by which the zone lies above its
/// gauges. Rain often gains half again in a kilometre, and about as often it stops gaining.
inline constexpr double kExtrapolationErrorPerM = 0.5e-3;

/// The true rain in one zone at one step.
struct ZoneStep {
  double estimate_mm;
  /// Where every gauge was dry, this share of the rain that UnseenRain gives may have fallen. Otherwise it is 0.
  double unseen_share = 0;
  /// At the places that stand for the zone. Empty if the zone is dry or missing, or its rain is known.
  std::vector<RainMoments> places;
  /// Scales the rain at those places to the whole zone's estimate, which their mean misses a little.
  double factor = 1;
};

/// An ErrorModel applied to a pipeline's steps. Bounds and ensembles both start from it.
///
/// Errors are those around the estimate as it is before dry steps are kept dry.
class LocalErrors {
 public:
  /// The pipeline's method gives a variance. `whole` is the record that the pipeline's steps were taken from. The
  /// pipeline must outlive this, and this the quantities that are made from it.
  LocalErrors(const Pipeline& pipeline, ErrorModel model, const Records& whole);

  const Pipeline& pipeline() const { return pipeline_; }
  const ErrorModel& model() const { return model_; }
  const UnseenRain& unseen() const { return unseen_; }
  std::int64_t number_of(std::size_t step) const { return step_number(pipeline_.interpolator().records().time, step); }
  /// False if every gauge was dry.
  bool is_uncertain(std::size_t step) const { return step_errors_mm_[step] > 0; }

  /// The mean is missing where the estimate is.
  RainMoments at_place(const TileStep& at, std::size_t lane) const;
  ZoneStep in_zone(const TileStep& at, const Targets& targets) const;

  /// Of single steps. Unlike kriging's, it follows the local rain.
  Quantity standard_error() const;

 private:
  double zone_error_mm(const TileStep& at, const Targets& targets) const;

  const Pipeline& pipeline_;
  ErrorModel model_;
  std::vector<double> step_errors_mm_;
  UnseenRain unseen_;
};

}  // namespace isohyet

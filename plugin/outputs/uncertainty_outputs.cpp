#include "outputs/uncertainty_outputs.h"

#include "inputs/method_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/uncertainty/bounds.h"
#include "isohyet/uncertainty/ensemble.h"
#include "isohyet/uncertainty/fit_error_model.h"

namespace isohyet {
namespace {

ErrorModel calibrate_errors(const Estimation& estimation, Progress& progress) {
  ErrorModel model =
      fit_error_model(estimation.interpolator().model(), estimation.whole_record(), progress, estimation.merger());
  const ErrorPersistence& persistence = model.persistence();
  std::string text = "The errors were calibrated on left-out gauges, over the whole record.";
  if (persistence.persistent_variance_fraction > 0 || persistence.lag_one != 0) {
    text += formatted(
        " At one place, {}% of their variance is persistent, and the rest has a correlation of {} from step to step.",
        fixed(100 * persistence.persistent_variance_fraction, 0), fixed(persistence.lag_one, 2));
  }
  progress.note(text);
  return model;
}

void write_members(const UncertaintyRequest& request, const Estimation& estimation, const ErrorModel& errors,
                   QuantitySink& sink, Progress& progress) {
  const Pipeline& pipeline = estimation.pipeline();
  // A map's cell centres do not coincide with the gauges, so with a nugget the ensemble members would not reproduce the
  // readings. For a map, switch to the variant of the model that passes through the gauges.
  const Model& model = pipeline.interpolator().model();
  const Interpolator interpolator(sink.map_cells() > 0 ? through_gauges(model) : model,
                                  pipeline.interpolator().records());
  const Pipeline conditioned(interpolator, pipeline.aggregation(), pipeline.transforms());
  const LocalErrors local(conditioned, errors, estimation.whole_record());
  sink.write(conditioned, Ensemble(local, request.seed).members(request.members),
             std::array{OutputLayer{"ensemble", "rain", "rainfall", 0, request.members}}, progress);
}

}  // namespace

void write_uncertainty(const UncertaintyRequest& request, const Estimation& estimation, QuantitySink& sink,
                       Progress& progress) {
  const Pipeline& pipeline = estimation.pipeline();
  const bool is_map = sink.map_cells() > 0;
  // Share out the progress bar. Fitting the error model takes about as long as computing prediction bounds for a table,
  // and far less than computing them for a map.
  auto [calibrating, of_errors, of_bounds, of_members] =
      stages(progress, is_map ? 0.3 : 10, request.local_error ? 5 : 0, request.bounds ? 10 : 0,
             0.7 * static_cast<double>(request.members));
  if (request.standard_error && !request.local_error && !is_map)
    sink.write(pipeline, pipeline.standard_error(), std::array{kStandardErrorLayer}, calibrating);
  if (!request.needs_error_model()) return;

  const ErrorModel errors = calibrate_errors(estimation, calibrating);
  const LocalErrors local(pipeline, errors, estimation.whole_record());
  if (request.local_error) sink.write(pipeline, local.standard_error(), std::array{kStandardErrorLayer}, of_errors);
  if (request.bounds) {
    constexpr std::array kBounds{OutputLayer{"lower", "lower", "lower bound of rainfall", 0},
                                 OutputLayer{"upper", "upper", "upper bound of rainfall", 1}};
    sink.write(pipeline, rain_bounds(local, request.confidence), kBounds, of_bounds);
  }
  if (request.members > 0) write_members(request, estimation, errors, sink, of_members);
}

}  // namespace isohyet

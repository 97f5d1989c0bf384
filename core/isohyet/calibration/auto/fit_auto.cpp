#include "isohyet/calibration/auto/fit_auto.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/calibration/auto/covariance_fit.h"
#include "isohyet/calibration/auto/gauge_traits.h"
#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

// Multiplications for one evaluation of the error on the whole record, and on one season.
constexpr double kGeneralWork = 4e8;
constexpr double kSeasonWork = 2e8;

/// None if too few gauges have a height, or they are all about the same.
std::optional<HeightEffect> height_span(const Records& records) {
  std::vector<double> heights;
  for (const Site& gauge : records.gauges) {
    if (!is_missing(gauge.elevation_m)) heights.push_back(gauge.elevation_m);
  }
  if (heights.size() < 3 || 4 * heights.size() < 3 * records.gauges.size()) return {};
  const auto [lowest, highest] = std::ranges::minmax(heights);
  if (highest - lowest < 10) return {};
  const double margin = kTrustedHeightMargin * (highest - lowest);
  return HeightEffect{lowest - margin, highest + margin, mean_of(heights)};
}

/// 0 for December to February, 1 for March to May, and so on.
std::size_t season_of(int month) { return static_cast<std::size_t>(month % 12 / 3); }

/// The steps of each season; none unless the record shows every season more than once.
std::vector<std::vector<std::size_t>> steps_by_season(const TimeAxis& time, std::span<const std::size_t> steps) {
  if (!time.dated() || steps.empty() || time.length.months > 3) return {};
  if (time.starts[steps.back()] - time.starts[steps.front()] < std::chrono::years(2)) return {};
  std::vector<std::vector<std::size_t>> seasons(4);
  for (const std::size_t step : steps) seasons[season_of(month_of(time.starts[step]))].push_back(step);
  return seasons;
}

class AutoFit {
 public:
  AutoFit(const Neighbourhood& neighbourhood, const Records& records, const CompletionOptions& options)
      : records_(records),
        network_(records.gauges, records.crs),
        heights_(options.targets_have_heights ? height_span(records) : std::nullopt),
        places_(places_with_heights(network_, heights_ ? heights_->reference_m : 0)),
        steps_(varying_steps(records.rain_mm, 3)),
        seasons_(steps_by_season(records.time, steps_)),
        sampled_steps_(affordable_steps(records, steps_, neighbourhood)),
        sample_(records.with_steps(sampled_steps_)),
        options_(options),
        model_{.method = "auto", .neighbourhood = neighbourhood} {}

  Model run(Progress& progress) {
    ProgressStage fitting(progress, 0, 0.7);
    fit_covariances(fitting);
    if (steps_.empty()) {
      progress.note("Method: auto. No step has three gauges that differ, so it is kriging with a usual covariance.");
      return model_;
    }
    ProgressStage tracing(progress, 0.7, 0.83);
    add_gauge_traits(tracing);
    ProgressStage measuring(progress, 0.83, 1);
    measure(measuring);
    progress.note(summary());
    return model_;
  }

 private:
  void fit_covariances(Progress& progress) {
    const CovarianceFit fit(network_, heights_);
    const TrainingSource source{records_, network_, places_};
    Random random(options_.seed);
    ProgressStage general_stage(progress, 0, 0.5);
    const Departures general = fit.fit(training_set(source, steps_, kGeneralWork, random), general_stage);
    model_.parameters = auto_parameters(fit.covariance(general));
    if (seasons_.empty()) return;

    std::vector<Parameters> by_season;
    for (const std::vector<std::size_t>& steps : seasons_) {
      const double done = 0.5 + 0.125 * static_cast<double>(by_season.size());
      ProgressStage stage(progress, done, done + 0.125);
      by_season.push_back(auto_parameters(
          fit.covariance(fit.adjust(training_set(source, steps, kSeasonWork, random), general, stage))));
    }
    model_.split = PeriodSplit::kCalendarMonth;
    for (int month = 1; month <= 12; ++month) model_.local.push_back({{}, month, by_season[season_of(month)]});
  }

  void add_gauge_traits(Progress& progress) {
    if (steps_.size() < 8) return;
    const LeaveOneOutEstimates trial(model_, sample_, progress);
    const std::vector<double> noise = noise_factors(trial);
    const Matrix<double> climate = trial.interpolator.method().neighbourhood().limited()
                                       ? Matrix<double>()
                                       : climate_figures(records_, steps_, trial, !seasons_.empty());
    for (std::size_t gauge = 0; gauge < noise.size(); ++gauge) {
      Parameters traits{{kNoiseName, noise[gauge]}};
      for (std::size_t i = 0; i < climate.rows() && !is_missing(climate(i, gauge)); ++i) {
        traits[kClimateNames[i]] = climate(i, gauge);
        has_climate_ = true;
      }
      model_.local.push_back({network_.id(gauge), {}, std::move(traits)});
    }
  }

  void measure(Progress& progress) {
    ProgressStage own_stage(progress, 0, 0.8);
    const LeaveOneOutEstimates trial(model_, sample_, own_stage);
    model_.parameters[kErrorScaleName] = trial.error_scale();
    if (options_.estimates != nullptr) *options_.estimates = {sampled_steps_, trial.estimates.rain_mm};
    ProgressStage idw_stage(progress, 0.8, 1);
    const LeaveOneOutEstimates idw({.method = "idw", .neighbourhood = model_.neighbourhood}, sample_, idw_stage);
    const double rmse = trial.rmse_mm();
    if (is_missing(rmse)) return;
    // The steps that were passed over are dry or even, and have no error by either method.
    const double dilution = std::sqrt(share_of_readings_in_steps());
    model_.parameters["rmse"] = dilution * rmse;
    model_.parameters["idw_rmse"] = dilution * idw.rmse_mm();
  }

  double share_of_readings_in_steps() const {
    std::size_t readings = 0;
    for (const std::size_t step : steps_) readings += count_present(records_.rain_mm.row(step));
    return static_cast<double>(readings) / static_cast<double>(count_present(records_.rain_mm.values()));
  }

  std::string summary() const {
    const auto [short_m, long_m] =
        std::minmax({number_or(model_.parameters, "near_range", 0), number_or(model_.parameters, "far_range", 0)});
    std::string text = concat("Method: auto. It chose kriging ", heights_ ? "with" : "without",
                              " heights, on scales of ", significant(short_m / 1000, 3), " and ",
                              significant(long_m / 1000, 3), " km", seasons_.empty() ? "" : ", adjusted by season",
                              has_climate_ ? ", with each gauge's climatology" : "", ".");
    if (!model_.parameters.contains("rmse")) return text;
    return concat(
        text, " Cross-validated RMSE (leave-one-out): ", significant(number_or(model_.parameters, "rmse", 0), 4),
        " mm, against ", significant(number_or(model_.parameters, "idw_rmse", 0), 4), " mm for IDW with power 2",
        sample_.time.size() < steps_.size() ? concat(", from a sample of ", counted(sample_.time.size(), "step")) : "",
        ".");
  }

  const Records& records_;
  Network network_;
  std::optional<HeightEffect> heights_;
  std::vector<Location> places_;
  std::vector<std::size_t> steps_;
  std::vector<std::vector<std::size_t>> seasons_;
  std::vector<std::size_t> sampled_steps_;
  Records sample_;
  CompletionOptions options_;
  Model model_;
  bool has_climate_ = false;
};

}  // namespace

Model fit_auto(const Neighbourhood& neighbourhood, const Records& records, const CompletionOptions& options,
               Progress& progress) {
  return AutoFit(neighbourhood, records, options).run(progress);
}

}  // namespace isohyet

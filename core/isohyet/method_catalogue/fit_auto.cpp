#include "isohyet/method_catalogue/fit_auto.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/calibration/auto/covariance_fit.h"
#include "isohyet/calibration/auto/dem_scale.h"
#include "isohyet/calibration/auto/gauge_traits.h"
#include "isohyet/method_catalogue/fit_normals.h"
#include "isohyet/methods/kriging/kriging.h"
#include "isohyet/records/sampling.h"
#include "isohyet/records/step_statistics.h"
#include "isohyet/validation/cross_validation.h"
#include "isohyet/validation/scores.h"

namespace isohyet {
namespace {

// The budgets, in multiplications, for one evaluation of the leave-one-out error on the whole record and on one season.
constexpr double kGeneralWork = 4e8;
constexpr double kSeasonWork = 2e8;

/// Splits the time steps into the four seasons. Returns nothing if the record is undated, spans under two years, or has
/// steps longer than three months.
std::vector<std::vector<std::size_t>> steps_by_season(const TimeAxis& time, std::span<const std::size_t> steps) {
  if (!time.dated() || steps.empty() || time.length.months > 3) return {};
  if (time.starts[steps.back()] - time.starts[steps.front()] < std::chrono::years(2)) return {};
  std::vector<std::vector<std::size_t>> seasons(4);
  for (const std::size_t step : steps) seasons[season_of(month_of(time.starts[step]))].push_back(step);
  return seasons;
}

class AutoFit {
 public:
  /// `gauges` are the record's gauges with the heights to be used in the fit, which may come from a DEM.
  AutoFit(const Neighbourhood& neighbourhood, const Records& records, const std::vector<Site>& gauges,
          const CompletionOptions& options)
      : records_(records),
        network_(gauges, records.crs),
        heights_(options.targets_have_heights ? height_span(gauges) : std::nullopt),
        places_(places_with_heights(network_, heights_ ? heights_->reference_m : 0)),
        steps_(varying_steps(records.rain_mm, 3)),
        seasons_(steps_by_season(records.time, steps_)),
        scored_steps_(varying_steps(records.rain_mm, 2)),
        sampled_steps_(affordable_steps(records, scored_steps_, neighbourhood)),
        sample_(records.with_steps(sampled_steps_)),
        options_(options),
        model_{.method = "auto", .neighbourhood = neighbourhood} {
    sample_.gauges = gauges;
  }

  /// Fits the model. `dem_scale_m` is the width over which the DEM was averaged to give the gauges' heights, or
  /// kMissing if the heights are not from a DEM.
  Model run(double dem_scale_m, Progress& progress) {
    auto [fitting, fitting_gauges, measuring] = stages(progress, 70, 13, is_scored_by_folds() ? 400 : 17);
    fit_covariances(fitting);
    if (heights_ && !is_missing(dem_scale_m)) model_.parameters[kDemScaleName] = dem_scale_m;
    if (steps_.empty()) {
      progress.note(
          "Method: auto. No step has three gauges and unequal readings, so kriging uses a default covariance.");
      return model_;
    }
    add_gauge_traits(fitting_gauges);
    if (model_.neighbourhood.limited()) thin_sample();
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
      by_season.back()[kSeasonName] = static_cast<double>(by_season.size() - 1);
    }
    model_.split = PeriodSplit::kCalendarMonth;
    for (int month = 1; month <= 12; ++month) model_.local.push_back({{}, month, by_season[season_of(month)]});
  }

  /// The model whose leave-one-out errors give each gauge's own parameters, such as its nugget factor. If the search
  /// neighbourhood is limited, it has at most 16 neighbours and no seasonal parameters. A limited neighbourhood needs a
  /// kriging system for each held-out reading, so this is much faster, and it shows a gauge's noise and bias just as
  /// well.
  Model model_for_traits() const {
    constexpr std::size_t kMostNeighbours = 16;
    if (!model_.neighbourhood.limited()) return model_;
    Model quicker{.method = model_.method, .parameters = model_.parameters, .neighbourhood = model_.neighbourhood};
    quicker.neighbourhood.max_gauges = std::min(model_.neighbourhood.max_gauges, kMostNeighbours);
    return quicker;
  }

  void add_gauge_traits(Progress& progress) {
    if (steps_.size() < 8) return;
    const LeaveOneOutEstimates trial(model_for_traits(), sample_, progress);
    const std::vector<double> noise = noise_factors(trial);
    const Matrix<double> climate = trial.interpolator.method().neighbourhood().limited()
                                       ? Matrix<double>()
                                       : climate_figures(records_, steps_, trial, !seasons_.empty());
    const std::vector<Parameters> normals = fit_normals(records_, trial, !seasons_.empty());
    for (std::size_t gauge = 0; gauge < noise.size(); ++gauge) {
      Parameters traits = normals.empty() ? Parameters() : normals[gauge];
      traits[kNoiseName] = noise[gauge];
      gauges_with_credible_normals_ += number_or(traits, kCredibilityName, 0) > 0 ? 1 : 0;
      for (std::size_t i = 0; i < climate.rows() && !is_missing(climate(i, gauge)); ++i) {
        traits[kClimateNames[i]] = climate(i, gauge);
        has_climate_ = true;
      }
      model_.local.push_back({network_.id(gauge), {}, std::move(traits)});
    }
  }

  /// Thins the sampled time steps to about 200,000 readings. The RMSE and the scale of the error variance are pooled
  /// over all gauges, so they need fewer steps than each gauge's own parameters do.
  void thin_sample() {
    constexpr std::size_t kMostReadings = 200'000;
    const std::vector<std::size_t> kept =
        spread_sample(all_indices(sampled_steps_.size()), kMostReadings / network_.size() + 1);
    sample_ = sample_.with_steps(kept);
    for (std::size_t i = 0; i < kept.size(); ++i) sampled_steps_[i] = sampled_steps_[kept[i]];
    sampled_steps_.resize(kept.size());
  }

  /// Whether the reported RMSE comes from refitting without the scored gauges. Only a small network needs that: in a
  /// large one, a single gauge has too little influence on the fit to bias its own leave-one-out error.
  bool is_scored_by_folds() const {
    constexpr std::size_t kSmallNetwork = 30;
    return options_.scores_by_folds && network_.size() <= kSmallNetwork;
  }

  /// The leave-one-out RMSE, with each gauge estimated by a model that was fitted without it.
  double rmse_by_folds(Progress& progress) const {
    constexpr std::size_t kFitsForEach = 8;
    const std::size_t gauges = network_.size();
    const HoldOut plan = HoldOut::leave_one_out(gauges, gauges <= kFitsForEach ? gauges : 5, options_.seed);
    const Estimates held_out =
        cross_validate(sample_, {"auto", {.method = "auto", .neighbourhood = model_.neighbourhood}}, plan,
                       {.use_heights = heights_.has_value(), .seed = options_.seed}, progress);
    return score_estimates(sample_.rain_mm, held_out, 0).overall.rmse_mm;
  }

  void measure(Progress& progress) {
    auto [own_stage, idw_stage, folds_stage] = stages(progress, 4, 1, is_scored_by_folds() ? 100 : 0);
    const LeaveOneOutEstimates trial(model_, sample_, own_stage);
    const double error_scale = trial.error_scale();
    model_.parameters[kErrorScaleName] = error_scale;
    if (options_.estimates != nullptr) *options_.estimates = trial.scaled(sampled_steps_, error_scale);
    const LeaveOneOutEstimates idw({.method = "idw", .neighbourhood = model_.neighbourhood}, sample_, idw_stage);
    if (is_missing(trial.rmse_mm())) return;
    // The RMSEs of `auto` and IDW were computed without the steps at which all gauges read the same, where neither has
    // any error. This factor scales the RMSEs down to include those steps.
    const double dilution = std::sqrt(share_of_readings_in_steps());
    model_.parameters["rmse"] = dilution * (is_scored_by_folds() ? rmse_by_folds(folds_stage) : trial.rmse_mm());
    model_.parameters["idw_rmse"] = dilution * idw.rmse_mm();
    if (is_scored_by_folds()) model_.parameters["rmse_by_folds"] = "yes";
  }

  /// The fraction of readings that lie in time steps at which the gauges' readings differ, among all readings at steps
  /// with two or more gauges.
  double share_of_readings_in_steps() const {
    std::size_t in_steps = 0;
    for (const std::size_t step : scored_steps_) in_steps += count_present(records_.rain_mm.row(step));
    std::size_t all = 0;
    for (std::size_t step = 0; step < records_.time.size(); ++step) {
      if (const std::size_t present = count_present(records_.rain_mm.row(step)); present > 1) all += present;
    }
    return static_cast<double>(in_steps) / static_cast<double>(all);
  }

  std::string summary() const {
    const auto number = [this](const char* name) { return number_or(model_.parameters, name, 0); };
    const auto [short_m, long_m] = std::minmax({number("near_range"), number("far_range")});
    const std::string heights = number(kDemScaleName) > 0 ? formatted("with heights from the DEM, averaged over {} km",
                                                                      number(kDemScaleName) / 1000)
                                                          : formatted("{} heights", heights_ ? "with" : "without");
    std::string text = formatted("Method: auto. It chose kriging {}, on scales of {} and {} km{}{}.", heights,
                                 significant(short_m / 1000, 3), significant(long_m / 1000, 3),
                                 seasons_.empty() ? "" : ", adjusted by season",
                                 has_climate_ ? ", with each gauge's climatology" : "");
    if (gauges_with_credible_normals_ > 0)
      text += formatted(" For {} of {}, gaps are corrected with the gauge's long-term ratio to its neighbours.",
                        gauges_with_credible_normals_, counted(network_.size(), "gauge"));
    if (!model_.parameters.contains("rmse")) return text;
    const auto rmse_mm = significant(number("rmse"), 4);
    const auto idw_rmse_mm = significant(number("idw_rmse"), 4);
    const std::string from_a_sample = sample_.time.size() < scored_steps_.size()
                                          ? formatted(", from a sample of {}", counted(sample_.time.size(), "step"))
                                          : "";
    if (is_scored_by_folds()) {
      return formatted(
          "{} Cross-validated RMSE (refitted without the gauges scored): {} mm, against {} mm for IDW with power 2{}.",
          text, rmse_mm, idw_rmse_mm, from_a_sample);
    }
    return formatted("{} Leave-one-out RMSE (with the fit to all gauges): {} mm, against {} mm for IDW with power 2{}.",
                     text, rmse_mm, idw_rmse_mm, from_a_sample);
  }

  const Records& records_;
  Network network_;
  std::optional<HeightEffect> heights_;
  std::vector<Location> places_;
  std::vector<std::size_t> steps_;
  std::vector<std::vector<std::size_t>> seasons_;
  std::vector<std::size_t> scored_steps_;
  std::vector<std::size_t> sampled_steps_;
  Records sample_;
  CompletionOptions options_;
  Model model_;
  bool has_climate_ = false;
  std::size_t gauges_with_credible_normals_ = 0;
};

}  // namespace

Model fit_auto(const Neighbourhood& neighbourhood, const Records& records, const CompletionOptions& options,
               Progress& progress) {
  const bool uses_dem = options.terrain != nullptr && options.targets_have_heights && height_span(records.gauges);
  auto [scaling, fitting] = stages(progress, uses_dem ? 1 : 0, 4);
  std::vector<Site> gauges = records.gauges;
  const double dem_scale_m = uses_dem ? best_dem_scale(records, *options.terrain, options.seed, scaling) : kMissing;
  if (uses_dem) AveragedTerrain(*options.terrain, dem_scale_m).give_heights(gauges, records.crs);
  return AutoFit(neighbourhood, records, gauges, options).run(dem_scale_m, fitting);
}

}  // namespace isohyet

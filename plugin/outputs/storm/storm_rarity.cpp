#include "outputs/storm/storm_rarity.h"

#include <algorithm>

#include "inputs/design_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/storms/rarity_map.h"
#include "outputs/extremes/extremes_cautions.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

/// The return period of `depth_mm` with its confidence bounds, interpolated in `depths`, which holds the design depth
/// and its bounds at each of a fixed list of return periods.
template <typename Depth>
ReturnPeriod rarity_among(std::span<const Depth> depths, double depth_mm, double step_factor) {
  const auto years_on = [depths](double mm, double Depth::*figure) {
    std::vector<double> curve_mm(depths.size());
    std::ranges::transform(depths, curve_mm.begin(), figure);
    return return_period_years(mm, curve_mm);
  };
  // A catchment's design depths are for sliding windows, but the storm was measured in fixed steps. So the upper bound
  // and the fixed-step return period first multiply the depth by `step_factor`, the usual ratio of the two maxima.
  return {years_on(depth_mm, &Depth::depth_mm), years_on(depth_mm, &Depth::upper_mm),
          years_on(step_factor * depth_mm, &Depth::lower_mm), years_on(step_factor * depth_mm, &Depth::depth_mm)};
}

void rate_gauge(const DesignRainfall& design, std::size_t duration, StormPeak& peak, StormSeries& series) {
  if (!design.fitted()) return;
  peak.rarity = rarity_among<DesignDepth>(design.curves[duration].depths, peak.peak.depth_mm, 1);
  series.years_of_evidence = design.years_of_evidence();
  series.is_discordant = series.is_discordant || design.pool.is_discordant;
}

void rate_catchment(const DesignResult& design, std::size_t catchment, std::size_t duration, StormPeak& peak,
                    StormSeries& series) {
  const std::span depths(&design.depth(catchment, duration, 0), design.periods().size());
  peak.rarity = rarity_among(depths, peak.peak.depth_mm, design.durations[duration].step_factor());
  const std::span<const double> weights = design.weights.row(catchment);
  const auto main_gauge = static_cast<std::size_t>(std::ranges::max_element(weights) - weights.begin());
  series.years_of_evidence = design.at_gauges.designs[main_gauge].years_of_evidence();
}

std::vector<Message> notes_on(const DesignResult& design) {
  const ExtremesResult& fits = design.at_gauges;
  const Calendar& season = fits.options.calendar;
  std::vector<Message> notes;
  notes.emplace_back() = Message(
      "Return periods come from {} distributions, fitted by {} to the annual maxima{} at {}. The storm is among those "
      "maxima, and years with over {}% of their steps missing are not. A stationary climate is assumed.",
      fits.options.distribution == Distribution::kGev ? "GEV" : "Gumbel",
      is_pooled(fits) ? "regional L-moments (Hosking and Wallis 1997)" : "L-moments",
      season.counts_all() ? "" : " of " + describe_months(season.counted_months()),
      counted(std::ranges::count_if(fits.designs, &DesignRainfall::fitted), "gauge"), 100 * fits.options.tolerance);
  // The fits were evaluated at a fixed list of return periods that the user did not choose. Clear that list in a copy
  // of the options, so that no warning is given about extrapolating to them.
  DesignOptions options = fits.options;
  options.return_periods_years.clear();
  ExtremesResult briefly{fits.time, options, fits.unit, fits.designs};
  for (DesignRainfall& gauge : briefly.designs) gauge.years_left_out.clear();
  std::ranges::copy(extremes_warnings(briefly), std::back_inserter(notes));
  return notes;
}

/// A note that explains why measuring a storm in fixed time steps biases a catchment's return periods low. Empty if
/// there are no catchments, or if sliding windows of the shortest duration hold under 1% more rain than fixed steps.
std::string fixed_step_note(const DesignResult& design) {
  const StormDuration& shortest = design.durations.front();
  if (design.depths.empty() || shortest.step_factor() < 1.01) return {};
  return formatted(
      "A catchment is compared with its areal design depths, as Design storm gives them. Those depths are for sliding "
      "windows, which for {} hold {}% more than the fixed steps in which the storm was measured. So the catchment's "
      "return periods err on the low side. The return periods for fixed steps correct for this, and are comparable "
      "with a gauge's.",
      shortest.name, fixed(100 * (shortest.step_factor() - 1), 0));
}

}  // namespace

StormRarity::StormRarity(const Arguments& arguments, const DesignRun::Inputs& inputs, DesignOptions options,
                         const Duration& whole_storm, Progress& progress)
    : storm_steps_(whole_storm.steps) {
  options.return_periods_years = tabulated_return_periods();
  std::vector<std::vector<Duration>> lists{options.durations};
  if (std::ranges::count(options.durations, whole_storm.steps, &Duration::steps) == 0) lists.push_back({whole_storm});
  // Validate --areal-factor now, or the catch below would report a bad value as a mere lack of return periods.
  given_areal_factor(arguments);
  const TimeAxis& time = inputs.records.time;
  // A fit needs ten annual maxima, and even ten short seasons span more than nine years. So for a record under nine
  // years, warn and give no return periods. For a longer record, the fit itself reports too few years.
  if (static_cast<double>(time.size()) * time.length.mean_seconds() < (kLeastYears - 1) * 365.0 * 86'400) {
    progress.warn("There are no return periods, since they need at least {} years, and the record runs from {}.",
                  kLeastYears, describe_period(time));
    return;
  }
  for (std::size_t i = 0; i < lists.size() && runs_.size() == i; ++i) {
    ProgressStage stage = nth_stage(progress, i, lists.size());
    options.durations = lists[i];
    std::vector<StormDuration> durations = fitted_durations(arguments, lists[i], time.length);
    try {
      runs_.push_back(std::make_unique<DesignRun>(arguments, inputs, options, std::move(durations), stage));
    } catch (const InputError& error) {
      progress.warn("{}. {}", i == 0 ? "There are no return periods" : "The storm's total has no return period",
                    error.message());
    }
  }
}

StormRarity::Fit StormRarity::fit_of(std::size_t steps) const {
  for (const std::unique_ptr<DesignRun>& run : runs_) {
    const std::vector<Duration>& durations = run->result().at_gauges.options.durations;
    if (const auto found = std::ranges::find(durations, steps, &Duration::steps); found != durations.end())
      return {run.get(), static_cast<std::size_t>(found - durations.begin())};
  }
  return {};
}

void StormRarity::rate(StormResult& result) const {
  for (std::size_t i = 0; i < result.durations.size(); ++i) {
    const auto [run, duration] = fit_of(result.durations[i].steps);
    if (run == nullptr) continue;
    for (std::size_t gauge = 0; StormSeries & series : result.gauges)
      rate_gauge(run->result().at_gauges.designs[gauge++], duration, series.peaks[i], series);
    for (std::size_t catchment = 0; StormSeries & series : result.of_catchments)
      rate_catchment(run->result(), catchment++, duration, series.peaks[i], series);
  }
  if (runs_.empty()) return;
  result.frequency_notes = notes_on(runs_.front()->result());
  result.fixed_step_note = fixed_step_note(runs_.front()->result());
}

void StormRarity::write_map(const MemoryRaster& total, const Grid& grid, RasterSink& sink, Progress& progress) const {
  if (const auto [run, duration] = fit_of(storm_steps_); run != nullptr) {
    SilentProgress quiet(progress);
    write_rarity_map(run->map(), duration, total, grid, sink, quiet);
    return;
  }
  progress.warn("{} is empty, since the storm's total has no return period.", setting("rarity-map"));
  for (const Window& window : grid.all().split(kBlockSide, kBlockSide))
    sink.write(0, window, std::vector<float>(window.size(), kNoData));
}

}  // namespace isohyet

#include "isohyet/extremes/design_rainfall.h"

#include <algorithm>

#include "isohyet/base/parallel.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/extremes/curve_fitter.h"
#include "isohyet/extremes/pooling.h"

namespace isohyet {
namespace {

void fit_curves(DesignRainfall& design, const CurveFitter& fitter) {
  for (std::size_t duration = 0; duration < design.years.front().maxima.size(); ++duration) {
    std::vector<double> maxima_mm(design.years.size());
    std::ranges::transform(design.years, maxima_mm.begin(),
                           [duration](const YearOfMaxima& year) { return year.maxima[duration].depth_mm; });
    design.curves.push_back(fitter.fit(std::move(maxima_mm)));
  }
  keep_from_crossing(design.curves);
}

void refuse_durations_beyond_the_season(const TimeAxis& time, const DesignOptions& options) {
  if (options.calendar.counts_all() || options.durations.empty()) return;
  const std::vector<std::vector<int>> seasons = options.calendar.seasons();
  const std::vector<int>& longest = *std::ranges::max_element(seasons, {}, &std::vector<int>::size);
  const Time start = make_time(2001, static_cast<unsigned>(longest.front()));
  const auto season_seconds =
      static_cast<double>((StepLength{static_cast<int>(longest.size())}.after(start) - start).count());
  const Duration& duration = options.durations.back();
  const auto steps = static_cast<double>(duration.steps);
  const bool fits = time.length.is_even() ? steps * time.length.mean_seconds() <= season_seconds
                                          : steps * time.length.mean_seconds() <=
                                                StepLength{static_cast<int>(longest.size())}.mean_seconds() + 1;
  if (fits) return;
  throw InputError("{}: {} is longer than the season, {}. Leave that duration out, or add months to {}.",
                   setting("durations"), duration.name, describe_months(longest), setting("months"));
}

[[noreturn]] void refuse_short_records(std::span<const DesignRainfall> designs, double tolerance) {
  const DesignRainfall& longest =
      *std::ranges::max_element(designs, {}, [](const DesignRainfall& design) { return design.years.size(); });
  std::string message = formatted("Design rainfall needs at least {} years, and {} has {}. ", kLeastYears,
                                  designs.size() > 1 ? "the longest series, " + longest.series + "," : longest.series,
                                  longest.years.size());
  if (!longest.years_left_out.empty()) {
    message += formatted("That count leaves out {} with over {}% of steps missing. ",
                         counted(longest.years_left_out.size(), "year"), 100 * tolerance);
  }
  const bool gaps_decide = longest.years.size() + longest.years_left_out.size() >= kLeastYears;
  throw InputError(message + (gaps_decide
                                  ? Message("Fill the gaps, allow more with {}, or use only the wet season with {}.",
                                            setting("max-missing"), setting("months"))
                                  : "Use a longer record."));
}

}  // namespace

std::vector<DesignRainfall> design_rainfall(const TimeAxis& time, std::span<const std::string> names,
                                            const Matrix<double>& rain_mm, const DesignOptions& options,
                                            Progress& progress) {
  refuse_durations_beyond_the_season(time, options);
  const AnnualMaxima annual_maxima(time, options.calendar);
  const CurveFitter fitter(options.distribution, options.return_periods_years, options.seed);
  std::vector<DesignRainfall> designs(names.size());
  ProgressCounter counter(progress, names.size());
  const auto fit_series = [&](std::size_t column, std::span<const double> series_mm) {
    DesignRainfall& design = designs[column];
    design.series = names[column];
    for (YearOfMaxima& year : annual_maxima.of(series_mm, options.durations)) {
      const bool is_kept = year.is_complete(options.tolerance);
      (is_kept ? design.years : design.years_left_out).push_back(std::move(year));
    }
    if (design.years.size() >= kLeastYears) fit_curves(design, fitter);
    counter.add();
  };
  // Adjacent columns share cache lines, so copy several series out of the matrix in one pass.
  const std::size_t at_once = std::clamp<std::size_t>(names.size() / 16, 1, 8);
  parallel_for((names.size() + at_once - 1) / at_once, [&](std::size_t job) {
    Matrix<double> series_mm(std::min(at_once, names.size() - job * at_once), rain_mm.rows());
    for (std::size_t step = 0; step < rain_mm.rows(); ++step) {
      for (std::size_t i = 0; i < series_mm.rows(); ++i) series_mm(i, step) = rain_mm(step, job * at_once + i);
    }
    for (std::size_t i = 0; i < series_mm.rows(); ++i) fit_series(job * at_once + i, series_mm.row(i));
  });
  if (std::ranges::none_of(designs, &DesignRainfall::fitted)) refuse_short_records(designs, options.tolerance);
  return designs;
}

std::vector<DesignRainfall> regional_design_rainfall(const TimeAxis& time, std::span<const std::string> names,
                                                     const Matrix<double>& rain_mm, const Network& network,
                                                     const DesignOptions& options, Progress& progress) {
  auto [at_sites, pooling] = stages(progress, 1, 1);
  DesignOptions without_depths = options;
  without_depths.return_periods_years.clear();
  std::vector<DesignRainfall> designs = design_rainfall(time, names, rain_mm, without_depths, at_sites);
  pool_regionally(designs, network, options, pooling);
  return designs;
}

}  // namespace isohyet

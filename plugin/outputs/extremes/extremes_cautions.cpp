#include "outputs/extremes/extremes_cautions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

// A fitted GEV shape parameter larger than this in absolute value gets a warning, because the distribution then has
// infinite variance or an abrupt upper bound. For rain the shape is seldom far from -0.1.
constexpr double kPlausibleShape = 0.5;

/// Lists each rainfall series for which `detail` returns some text, in the form "name (text)".
std::string series_with(const ExtremesResult& result, const std::function<std::string(const DesignRainfall&)>& detail) {
  std::vector<std::string> items;
  for (const DesignRainfall& design : result.designs) {
    if (const std::string text = detail(design); !text.empty())
      items.push_back(formatted("{} ({})", design.series, text));
  }
  return listed(items);
}

std::string series_with_curves(const ExtremesResult& result, const std::function<bool(const FrequencyCurve&)>& chosen) {
  return series_with(result, [&](const DesignRainfall& design) {
    std::vector<std::string> durations;
    for (std::size_t i = 0; i < design.curves.size(); ++i) {
      if (chosen(design.curves[i])) durations.push_back(result.options.durations[i].name);
    }
    return listed(durations);
  });
}

std::string names_of_years_left_out(const DesignRainfall& design) {
  std::vector<std::string> years(design.years_left_out.size());
  std::ranges::transform(design.years_left_out, years.begin(), &YearOfMaxima::name);
  return listed(years, 12);
}

}  // namespace

std::vector<Message> extremes_warnings(const ExtremesResult& result) {
  std::vector<Message> warnings;
  const auto warn = [&warnings](const std::string& lead, const std::string& series, const Message& advice) {
    if (!series.empty()) warnings.emplace_back() = Message("{}: {}. {}", lead, series, advice);
  };
  const auto years_of = [](const DesignRainfall& design) { return counted(design.years.size(), "year"); };

  warn(formatted("Years with over {}% of their steps missing were left out", 100 * result.options.tolerance),
       series_with(result, names_of_years_left_out),
       Message("The report lists all the years left out, and {} sets how much of a year may be missing.",
               setting("max-missing")));
  warn(formatted("These series have under {} years, and were not fitted", kLeastYears),
       series_with(result, [&](const DesignRainfall& design) { return design.fitted() ? "" : years_of(design); }),
       "They have no design depths.");
  const std::vector<double>& periods = result.options.return_periods_years;
  warn("A return period over twice the record is an extrapolation",
       series_with(result,
                   [&](const DesignRainfall& design) {
                     const auto beyond =
                         std::ranges::upper_bound(periods, 2.0 * static_cast<double>(design.years_of_evidence()));
                     if (!design.fitted() || beyond == periods.end()) return std::string();
                     return formatted("{} years{} from {}", *beyond, beyond + 1 == periods.end() ? "" : " and over",
                                      counted(design.years_of_evidence(), "year"));
                   }),
       "For those return periods, rely on the confidence bounds and not on the single depth.");
  warn("These gauges are discordant with those around them, and were kept out of every pool",
       series_with(result,
                   [](const DesignRainfall& design) {
                     return design.pool.is_discordant ? formatted("D = {}", fixed(design.pool.discordancy, 1))
                                                      : std::string();
                   }),
       "Check their largest and smallest maxima for faulty readings.");
  warn("The pools of these gauges are heterogeneous",
       series_with(result,
                   [](const DesignRainfall& design) {
                     return design.pool.heterogeneity > 2 ? formatted("H = {}", fixed(design.pool.heterogeneity, 1))
                                                          : std::string();
                   }),
       "Their confidence bounds are widened to allow for that.");
  warn("These fits have a shape that rain seldom has",
       series_with_curves(result,
                          [](const FrequencyCurve& curve) { return std::abs(curve.fit.shape) > kPlausibleShape; }),
       Message("Check their largest and smallest maxima for faulty readings, or {}.", pass("distribution", "gumbel")));
  warn("These series have the same maximum in every year",
       series_with_curves(result, [](const FrequencyCurve& curve) { return curve.fit.scale == 0; }),
       "Check the series.");
  warn("Some fitted depths fell below the depth of a shorter duration",
       series_with_curves(
           result, [](const FrequencyCurve& curve) { return std::ranges::any_of(curve.depths, &DesignDepth::raised); }),
       "They were raised to the shorter duration's depth, so that the curves do not cross.");
  return warnings;
}

std::optional<Message> warning_if_interpolated(std::span<const std::string> names, const Matrix<double>& rain_mm) {
  // A gauge's reading is a whole multiple of 0.001 mm or of 0.001 inch, and an interpolated value seldom is.
  const auto is_a_reading = [](double mm) {
    return std::ranges::any_of(std::array{0.001, 0.0254},
                               [mm](double unit) { return std::abs(std::remainder(mm, unit)) < 3e-5; });
  };
  std::vector<std::string> estimated;
  for (std::size_t column = 0; column < names.size(); ++column) {
    std::size_t wet = 0;
    std::size_t readings = 0;
    for (std::size_t step = 0; step < rain_mm.rows() && wet < 1000; ++step) {
      if (!(rain_mm(step, column) > 0)) continue;
      ++wet;
      readings += is_a_reading(rain_mm(step, column)) ? 1 : 0;
    }
    if (2 * readings < wet) estimated.push_back(names[column]);
  }
  if (estimated.empty()) return {};
  return Message(
      "These series look like estimates, since their depths are finer than a gauge reads: {}. Interpolation smooths "
      "the peaks, so their design depths can be far too low. For a catchment, use Design storm (design) with the "
      "gauges' own record.",
      listed(estimated));
}

std::vector<std::string> underestimation_notes(StepLength step) {
  std::string of_steps =
      formatted("Fixed steps of {} understate the true maxima, because a storm seldom starts exactly when a step does",
                step.describe());
  if (step.mean_seconds() <= 86'400)
    of_steps += ": the usual allowance is 13% for a duration of one step, and less for longer ones";
  if (step.months == 12)
    of_steps = "Each year's value is taken as its maximum. Maxima from fixed steps understate the true ones";
  return {of_steps + ". The depths are not corrected for that.",
          "An interpolated series, for a point or a catchment, understates them too, because interpolation smooths the "
          "peaks. Design storm fits the gauges' own series, interpolates their depths, and corrects for both."};
}

}  // namespace isohyet

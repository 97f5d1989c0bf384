#include "outputs/gauge_coverage.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace isohyet {
namespace {

constexpr std::array<double, 12> kMeanMonthDays{31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

struct MonthlyRain {
  std::array<double, 12> rain_mm{};
  std::array<double, 12> days{};

  double mean_annual_mm() const {
    double total = 0;
    for (std::size_t month = 0; month < 12; ++month)
      total += days.at(month) > 0 ? rain_mm.at(month) / days.at(month) * kMeanMonthDays.at(month) : kMissing;
    return total;
  }
};

/// The calendar months (0 to 11) that a step overlaps, each with the number of the step's days in that month.
std::vector<std::pair<std::size_t, double>> days_by_month(const TimeAxis& time, std::size_t step) {
  if (time.holds_normals()) {
    const auto month = static_cast<std::size_t>(time.normal_months[step] - 1);
    return {{month, kMeanMonthDays.at(month)}};
  }
  std::vector<std::pair<std::size_t, double>> months;
  if (!time.dated()) return months;
  for (Time from = time.starts[step]; from < time.end(step);) {
    const auto month = static_cast<unsigned>(month_of(from));
    const Time to = std::min(time.end(step), StepLength{.months = 1}.after(make_time(year_of(from), month)));
    months.emplace_back(month - 1, static_cast<double>((to - from).count()) / 86'400);
    from = to;
  }
  return months;
}

}  // namespace

std::vector<GaugeCoverage> gauge_coverage(const Records& records) {
  const std::size_t count = records.gauges.size();
  std::vector<GaugeCoverage> gauges(count);
  std::vector<MonthlyRain> monthly(count);
  std::vector<std::size_t> last_steps(count);
  for (std::size_t step = 0; step < records.time.size(); ++step) {
    const auto months = days_by_month(records.time, step);
    double step_days = 0;
    for (const auto& [month, days] : months) step_days += days;
    for (std::size_t i = 0; i < count; ++i) {
      const double rain_mm = records.rain_mm(step, i);
      if (is_missing(rain_mm)) continue;
      if (gauges[i].readings++ == 0) gauges[i].first = records.time.label(step);
      last_steps[i] = step;
      gauges[i].largest_mm = std::fmax(gauges[i].largest_mm, rain_mm);
      for (const auto& [month, days] : months) {
        monthly[i].rain_mm.at(month) += rain_mm * days / step_days;
        monthly[i].days.at(month) += days;
      }
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (gauges[i].readings > 0) gauges[i].last = records.time.label(last_steps[i]);
    gauges[i].coverage = static_cast<double>(gauges[i].readings) / static_cast<double>(records.time.size());
    gauges[i].mean_annual_mm = monthly[i].mean_annual_mm();
  }
  return gauges;
}

FeatureLayer coverage_layer(const Records& records, const std::vector<GaugeCoverage>& coverage,
                            const std::vector<std::string>& names) {
  FeatureLayer layer{.geometry = GeometryType::kPoint,
                     .crs = records.crs,
                     .fields = {{"id", FieldType::kText},
                                {"elevation"},
                                {"first", FieldType::kText},
                                {"last", FieldType::kText},
                                {"readings", FieldType::kInteger},
                                {"coverage"},
                                {"mean_annual_mm"},
                                {"largest_mm"}}};
  const bool has_names = !std::ranges::all_of(names, [](const std::string& name) { return name.empty(); });
  if (has_names) layer.fields.push_back({"name", FieldType::kText});
  for (std::size_t i = 0; i < coverage.size(); ++i) {
    const Site& site = records.gauges[i];
    const GaugeCoverage& own = coverage[i];
    layer.features.push_back(
        {site.position,
         {site.id, site.elevation_m, own.first, own.last, static_cast<double>(own.readings),
          std::round(own.coverage * 1e4) / 1e4, std::round(own.mean_annual_mm * 10) / 10, own.largest_mm}});
    if (has_names) layer.features.back().values.emplace_back(names[i]);
  }
  return layer;
}

}  // namespace isohyet

#include "outputs/extremes/extremes_report.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "outputs/extremes/extremes_cautions.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

// The report shows only as many series in detail as fit in this many frequency plots, one for each duration. More would
// make it slow to open.
constexpr std::size_t kMostFrequencyPlots = 400;

report::Axis depth_axis(const ExtremesResult& result) {
  return {.label = result.unit.heading("Depth"), .from_zero = true};
}

report::Table record_lengths(const ExtremesResult& result) {
  report::Table table{
      .header = {"Series", "Years used", "First", "Last", "Years left out, with the share that is missing"},
      .text_columns = 5};
  for (const DesignRainfall& design : result.designs) {
    std::vector<std::string> left_out;
    for (const YearOfMaxima& year : design.years_left_out)
      left_out.push_back(formatted("{} ({})", year.name, report::percent(1 - year.coverage)));
    table.rows.push_back({design.series, formatted("{}{}", design.years.size(), design.fitted() ? "" : ": too few"),
                          design.years.empty() ? "" : design.years.front().name,
                          design.years.empty() ? "" : design.years.back().name,
                          left_out.empty() ? "None" : listed(left_out, left_out.size())});
  }
  return table;
}

/// A table of the design depths at the longest return period, with a row for each fitted series.
report::Table rarest_depths(const ExtremesResult& result) {
  report::Table table{.header = {"Series", "Years used"}};
  for (const Duration& duration : result.options.durations) table.header.push_back(duration.name);
  for (const DesignRainfall& design : result.designs) {
    if (!design.fitted()) continue;
    std::vector<std::string>& row = table.rows.emplace_back(1, design.series);
    row.push_back(formatted("{}", design.years.size()));
    for (const FrequencyCurve& curve : design.curves)
      row.push_back(depth_text(curve.depths.back().depth_mm, result.unit));
  }
  table.frame.title = result.unit.heading(formatted("The {}-year depths", result.options.return_periods_years.back()));
  return table;
}

std::string rarest_depths_in_words(const ExtremesResult& result) {
  std::vector<double> depths_mm;
  for (const DesignRainfall& design : result.designs) {
    if (design.fitted()) depths_mm.push_back(design.curves.front().depths.back().depth_mm);
  }
  const auto [least_mm, most_mm] = std::ranges::minmax(depths_mm);
  const std::string range =
      depths_mm.size() == 1 ? "is" : formatted("ranges from {} to", depth_text(least_mm, result.unit));
  return formatted("The {}-year depth in {} {} {} {}. It comes from the wettest spell of each year, in {} series.",
                   result.options.return_periods_years.back(), result.options.durations.front().name, range,
                   depth_text(most_mm, result.unit), result.unit.name, depths_mm.size());
}

report::Table design_depths(const ExtremesResult& result, const DesignRainfall& design) {
  report::Table table{.header = {"Duration"}};
  for (const double years : result.options.return_periods_years) table.header.push_back(formatted("{} years", years));
  for (std::size_t i = 0; i < design.curves.size(); ++i) {
    std::vector<std::string>& row = table.rows.emplace_back(1, result.options.durations[i].name);
    for (const DesignDepth& depth : design.curves[i].depths) {
      row.push_back(formatted("{}{}{}–{})", depth_text(depth.depth_mm, result.unit), depth.raised ? "*\n(" : "\n(",
                              depth_text(depth.lower_mm, result.unit), depth_text(depth.upper_mm, result.unit)));
    }
  }
  return table;
}

report::Chart depth_duration_frequency(const ExtremesResult& result, const DesignRainfall& design) {
  report::Chart chart{.frame = {.title = "Depth-duration-frequency curves", .width = report::Width::kFull},
                      .x = {.label = "Duration (logarithmic)"},
                      .y = depth_axis(result)};
  for (const Duration& duration : result.options.durations)
    chart.x.ticks.push_back({std::log(static_cast<double>(duration.steps)), duration.name});
  // Add the longest return period first, so that the legend is in the same order as the curves from top to bottom.
  for (std::size_t period = result.options.return_periods_years.size(), colour = 0; period-- > 0; ++colour) {
    report::Series line{.name = formatted("{} years", result.options.return_periods_years[period]),
                        .colour = static_cast<int>(colour)};
    for (std::size_t i = 0; i < design.curves.size(); ++i) {
      line.x.push_back(chart.x.ticks[i].value);
      line.y.push_back(result.unit.from_mm(design.curves[i].depths[period].depth_mm));
    }
    chart.series.push_back(line);
    chart.series.push_back({"", report::Mark::kPoints, line.x, line.y, line.colour});
  }
  return chart;
}

/// A return-period axis scaled by the Gumbel reduced variate, so that a Gumbel distribution plots as a straight line.
report::Axis return_period_axis(double longest_years) {
  report::Axis axis{.label = "Return period (years)", .ticks = {{reduced_variate(1.1), "1.1"}}};
  for (const double years : {2, 5, 10, 20, 50, 100, 200, 500, 1'000, 10'000, 100'000}) {
    if (years <= longest_years) axis.ticks.push_back({reduced_variate(years), formatted("{}", years)});
  }
  return axis;
}

report::Chart frequency_plot(const ExtremesResult& result, const FrequencyCurve& curve, const Duration& duration) {
  const std::vector<double>& periods = result.options.return_periods_years;
  const auto years = static_cast<double>(curve.maxima_mm.size());
  const auto add = [&result](report::Series& series, double variate, double depth_mm) {
    series.x.push_back(variate);
    series.y.push_back(result.unit.from_mm(depth_mm));
  };
  // Gringorten's plotting position, with rank 1 for the largest.
  const auto observed_period = [years](double rank) { return (years + 0.12) / (rank - 0.44); };
  report::Series maxima{.name = "Maxima", .mark = report::Mark::kPoints, .colour = 0};
  double rank = years;
  for (const double depth_mm : curve.maxima_mm) add(maxima, reduced_variate(observed_period(rank--)), depth_mm);

  const double longest = std::max(periods.back(), observed_period(1));
  report::Series fit{.name = "Fit", .colour = 1};
  constexpr int kSegments = 30;
  for (int i = 0; i <= kSegments; ++i) {
    const double variate = std::lerp(maxima.x.front(), reduced_variate(longest), static_cast<double>(i) / kSegments);
    add(fit, variate, std::max(0.0, curve.fit.quantile(variate)));
  }
  const report::Mark bound = periods.size() > 1 ? report::Mark::kDashedLine : report::Mark::kRings;
  report::Series lower{.name = "90%", .mark = bound, .colour = 6};
  report::Series upper{.mark = bound, .colour = 6};
  for (std::size_t i = 0; i < periods.size(); ++i) {
    add(lower, reduced_variate(periods[i]), curve.depths[i].lower_mm);
    add(upper, reduced_variate(periods[i]), curve.depths[i].upper_mm);
  }
  return {
      .frame = {.title = "Annual maxima of " + duration.name,
                .caption = formatted("Location {}, scale {}, shape k {}", depth_text(curve.fit.location, result.unit),
                                     depth_text(curve.fit.scale, result.unit), fixed(curve.fit.shape, 3)),
                .width = report::Width::kThird},
      .x = return_period_axis(longest),
      .y = depth_axis(result),
      .series = {maxima, fit, lower, upper}};
}

void add_design(report::Report& page, const ExtremesResult& result, const DesignRainfall& design) {
  page.heading(design.series);
  const bool any_raised = std::ranges::any_of(design.curves, [](const FrequencyCurve& curve) {
    return std::ranges::any_of(curve.depths, &DesignDepth::raised);
  });
  page.paragraph(formatted("{} by return period, with their 90% intervals, from {}.{}", result.unit.heading("Depths"),
                           counted(design.years.size(), "year"),
                           any_raised ? " A star marks one that was raised to the depth of a shorter duration." : ""));
  page.add(design_depths(result, design));
  if (design.curves.size() > 1) page.add(depth_duration_frequency(result, design));
  for (std::size_t i = 0; i < design.curves.size(); ++i)
    page.add(frequency_plot(result, design.curves[i], result.options.durations[i]));
}

}  // namespace

void add_pools(report::Report& page, const ExtremesResult& result, std::span<const std::string> names) {
  page.paragraph(
      "Each gauge keeps its own mean, and takes its L-moment ratios from a pool of the nearest gauges. A discordancy D "
      "over 3 marks a gauge that is unlike those around it. A heterogeneity H under 1 means that a pool is "
      "homogeneous, and over 2 that it is not.");
  report::Table table{.header = {"Gauge", "Years", "Gauges pooled", "Years pooled", "D", "H"}};
  const auto one_decimal = [](double value) { return is_missing(value) ? "–" : fixed(value, 1); };
  for (std::size_t i = 0; i < result.designs.size(); ++i) {
    const DesignRainfall& design = result.designs[i];
    if (!design.fitted()) continue;
    table.rows.push_back({names.empty() ? design.series : names[i], formatted("{}", design.years.size()),
                          formatted("{}", design.pool.gauges), formatted("{}", design.pool.years),
                          one_decimal(design.pool.discordancy) + (design.pool.is_discordant ? " (left out)" : ""),
                          one_decimal(design.pool.heterogeneity)});
  }
  page.add(table);
}

report::Report extremes_report(const ExtremesResult& result, std::span<const std::string> warnings) {
  const Calendar& calendar = result.options.calendar;
  const auto fitted = static_cast<std::size_t>(std::ranges::count_if(result.designs, &DesignRainfall::fitted));
  report::Report page("Design rainfall", describe_period(result.time));
  page.paragraph(rarest_depths_in_words(result));
  page.facts({{"Distribution", result.options.distribution == Distribution::kGev ? "GEV" : "Gumbel"},
              {"Fitted by", is_pooled(result) ? "Regional L-moments" : "L-moments"},
              {"Series fitted", formatted("{} of {}", fitted, result.designs.size())},
              {"Steps", result.time.length.describe()},
              {"Months", describe_months(calendar.counted_months())}});
  for (const std::string& warning : warnings) page.caution(warning);
  page.add(rarest_depths(result));
  for (const std::string& note : underestimation_notes(result.time.length)) page.paragraph(note);

  const std::size_t most = std::max<std::size_t>(1, kMostFrequencyPlots / result.options.durations.size());
  std::size_t drawn = 0;
  for (const DesignRainfall& design : result.designs) {
    if (design.fitted() && drawn++ < most) add_design(page, result, design);
  }
  if (fitted > most) page.caution(formatted("Only the first {} series are drawn. The table of depths has all.", most));
  if (is_pooled(result)) page.section("Pools", [&] { add_pools(page, result, {}); });
  page.section("Years that were used", [&] { page.add(record_lengths(result)); });
  return page;
}

}  // namespace isohyet

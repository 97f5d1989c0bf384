#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/validation/error_table.h"
#include "outputs/compare/comparison_outputs.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

/// A sentence on how much lower the best method's RMSE is than the second best's, and at how many gauges it is lower.
std::string describe_lead(const RankedResult& best, const RankedResult& second) {
  std::size_t scored = 0;
  std::size_t won = 0;
  for (std::size_t gauge = 0; gauge < best.scores.gauges.size(); ++gauge) {
    scored += best.scores.gauges[gauge].readings > 0 ? 1 : 0;
    won += best.scores.gauges[gauge].rmse_mm < second.scores.gauges[gauge].rmse_mm ? 1 : 0;
  }
  return formatted("{} has {} less error than {}, and beats it at {} of {}.", best.name,
                   report::percent(gain_over(second.scores.overall.rmse_mm, best.scores.overall.rmse_mm)), second.name,
                   won, counted(scored, "gauge"));
}

void add_ranking(report::Report& page, std::span<const RankedResult> ranking, double wet_threshold_mm) {
  report::BarList bars{{"RMSE (mm)", "", report::Width::kFull}};
  report::Table table{{"Method", "RMSE (mm)", "MAE (mm)", "Bias (mm)", "Bias (%)", "Relative error", "Correlation",
                       "Hit rate", "False alarms", "In 90% interval", "Readings"}};
  for (const RankedResult& result : ranking) {
    const Scores& scores = result.scores.overall;
    bars.bars.push_back({result.name, scores.rmse_mm, bars.bars.empty()});
    table.rows.push_back({result.name, report::number(scores.rmse_mm), report::number(scores.mae_mm),
                          report::number(scores.bias_mm, 2), report::percent(scores.relative_bias()),
                          report::number(scores.relative_error, 3), report::number(scores.correlation, 3),
                          report::percent(scores.hit_rate()), report::percent(scores.false_alarm_ratio()),
                          report::percent(scores.coverage_90), formatted("{}", scores.readings)});
  }
  if (ranking.size() > 1 && ranking[1].scores.overall.rmse_mm > 0)
    bars.frame.caption = describe_lead(ranking[0], ranking[1]);
  if (std::ranges::find(ranking, kPowerTwo, &RankedResult::name) != ranking.end()) {
    bars.frame.caption += formatted(" {} is IDW with power 2.", kPowerTwo);
  }
  page.heading("Ranking");
  page.add(bars);
  page.add(table);
  page.paragraph(formatted(
      "Bias is estimated minus observed. Relative error is the summed absolute error over the estimated total. A value "
      "of {} mm or more is wet: the hit rate is the share of wet readings estimated wet, and false alarms are the "
      "share of wet estimates whose reading was dry. The interval is scored on steps with rain at any gauge.",
      wet_threshold_mm));
}

void add_intervals(report::Report& page, std::span<const RankedResult> ranking) {
  report::Table table{{"Method", "Lightest quarter", "Second", "Third", "Heaviest quarter", "Heaviest twentieth",
                       "Interval score (mm)"}};
  for (const RankedResult& result : ranking) {
    const IntervalScores& scores = result.scores.intervals;
    if (is_missing(scores.score_mm)) continue;
    std::vector<std::string>& row = table.rows.emplace_back(1, result.name);
    for (const double share : scores.coverage) row.push_back(report::percent(share));
    row.push_back(report::number(scores.score_mm));
  }
  if (table.rows.empty()) return;
  page.heading("Readings inside the 90% interval");
  page.add(table);
  page.paragraph(
      "The wet estimates are sorted by depth, and each class should hold about 90%. The interval score is the mean "
      "width, plus 20 times the distance of each reading outside: lower is better.");
}

void add_scatter_plots(report::Report& page, std::span<const RankedResult> ranking) {
  page.heading("Observed against estimated");
  const double highest_mm = std::ranges::max(ranking.front().observed_mm);
  // An invisible point at the highest reading gives all the plots the same axes, unless a method estimates even more.
  const report::Series corner{.x = {highest_mm}, .y = {kMissing}};
  for (const RankedResult& result : ranking) {
    page.add(report::Chart{{result.name, "", ranking.size() > 2 ? report::Width::kThird : report::Width::kHalf},
                           {.label = "Observed (mm)", .from_zero = true},
                           {"Estimated (mm)"},
                           {{"", report::Mark::kPoints, result.observed_mm, result.estimated_mm}, corner},
                           true});
  }
}

void add_error_maps(report::Report& page, const Records& records, const RankedResult& best) {
  report::PointMap rmse{{"RMSE of " + best.name}, {}, "RMSE (mm)", false, records.crs.geographic()};
  report::PointMap bias{{"Bias of " + best.name, "Red where the estimates are too dry, blue where too wet."},
                        {},
                        "Bias (mm)",
                        true,
                        records.crs.geographic()};
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const Site& site = records.gauges[gauge];
    rmse.points.push_back({site.position, best.scores.gauges[gauge].rmse_mm, site.id});
    bias.points.push_back({site.position, best.scores.gauges[gauge].bias_mm, site.id});
  }
  page.heading("Where the errors are");
  page.add(rmse);
  page.add(bias);
}

report::Table gauge_rmse_table(const Records& records, std::span<const RankedResult> ranking) {
  report::Table table{{"Gauge", "Readings"}};
  for (const RankedResult& result : ranking) table.header.push_back(result.name);
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const std::size_t readings = ranking.front().scores.gauges[gauge].readings;
    if (readings == 0) continue;
    std::vector<std::string> row{records.gauges[gauge].id, formatted("{}", readings)};
    for (const RankedResult& result : ranking) row.push_back(report::number(result.scores.gauges[gauge].rmse_mm));
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

std::vector<std::string> comparison_cautions(std::span<const RankedResult> ranking) {
  std::vector<std::string> cautions;
  if (std::ranges::any_of(ranking, &RankedResult::saved)) {
    cautions.emplace_back(
        "A saved model is scored as it is. It may have been fitted to the very gauges that score it, so its error may "
        "be too optimistic.");
  }
  const auto readings = [](const RankedResult& result) { return result.scores.overall.readings; };
  if (std::ranges::adjacent_find(ranking, std::not_equal_to(), readings) != ranking.end()) {
    cautions.emplace_back(
        "The methods were not all scored on the same readings, since their search radii differ. One that skips remote "
        "gauges has the easier task.");
  }
  return cautions;
}

report::Report comparison_report(const Records& records, std::span<const RankedResult> ranking,
                                 const std::string& design, double wet_threshold_mm) {
  const RankedResult& best = ranking.front();
  report::Report page("Comparison of methods", describe_records(records));
  page.facts({{"Lowest RMSE", best.name},
              {"RMSE (mm)", report::number(best.scores.overall.rmse_mm)},
              {"MAE (mm)", report::number(best.scores.overall.mae_mm)},
              {"Bias", report::percent(best.scores.overall.relative_bias())}});
  page.paragraph(design);
  for (const std::string& caution : comparison_cautions(ranking)) page.caution(caution);
  add_ranking(page, ranking, wet_threshold_mm);
  add_intervals(page, ranking);
  add_scatter_plots(page, ranking);
  add_error_maps(page, records, best);
  page.heading("RMSE by gauge (mm)");
  page.add(gauge_rmse_table(records, ranking));
  return page;
}

}  // namespace isohyet

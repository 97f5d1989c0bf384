#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/validation/error_table.h"
#include "outputs/comparison_outputs.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

/// Tells a lead that holds across the network from one that a few gauges make.
std::string describe_lead(const Standing& best, const Standing& second) {
  std::size_t scored = 0;
  std::size_t won = 0;
  for (std::size_t gauge = 0; gauge < best.scores.gauges.size(); ++gauge) {
    scored += best.scores.gauges[gauge].readings > 0 ? 1 : 0;
    won += best.scores.gauges[gauge].rmse_mm < second.scores.gauges[gauge].rmse_mm ? 1 : 0;
  }
  return concat(best.name, " has ",
                report::percent(gain_over(second.scores.overall.rmse_mm, best.scores.overall.rmse_mm)),
                " less error than ", second.name, ", and beats it at ", won, " of ", counted(scored, "gauge"), ".");
}

void add_ranking(report::Report& page, std::span<const Standing> standings, double wet_threshold_mm) {
  report::BarList bars{{"RMSE (mm)", "", report::Width::kFull}};
  report::Table table{{"Method", "RMSE (mm)", "MAE (mm)", "Bias (mm)", "Bias (%)", "Relative error", "Correlation",
                       "Hit rate", "False alarms", "In 90% interval", "Readings"}};
  for (const Standing& standing : standings) {
    const Scores& scores = standing.scores.overall;
    bars.bars.push_back({standing.name, scores.rmse_mm, bars.bars.empty()});
    table.rows.push_back({standing.name, report::number(scores.rmse_mm), report::number(scores.mae_mm),
                          report::number(scores.bias_mm, 2), report::percent(scores.relative_bias()),
                          report::number(scores.relative_error, 3), report::number(scores.correlation, 3),
                          report::percent(scores.hit_rate()), report::percent(scores.false_alarm_ratio()),
                          report::percent(scores.coverage_90), concat(scores.readings)});
  }
  if (standings.size() > 1 && standings[1].scores.overall.rmse_mm > 0)
    bars.frame.caption = describe_lead(standings[0], standings[1]);
  if (std::ranges::find(standings, kPowerTwo, &Standing::name) != standings.end()) {
    bars.frame.caption += concat(" ", kPowerTwo, " is IDW with power 2.");
  }
  page.heading("Ranking");
  page.add(bars);
  page.add(table);
  page.paragraph(
      concat("Bias is estimated minus observed. Relative error is the summed absolute error over the "
             "estimated total. From ",
             wet_threshold_mm,
             " mm a value is wet: the hit rate is the share of wet readings estimated wet, and false alarms "
             "are the share of wet estimates whose reading was dry. A method with a standard error should have about "
             "90% of the readings of wet steps in its 90% interval."));
}

void add_scatter_plots(report::Report& page, std::span<const Standing> standings) {
  page.heading("Observed against estimated");
  const double highest_mm = std::ranges::max(standings.front().observed_mm);
  // A point that cannot be drawn gives the plots one scale, but for a method that overshoots every reading.
  const report::Series corner{.x = {highest_mm}, .y = {kMissing}};
  for (const Standing& standing : standings) {
    page.add(report::Chart{{standing.name, "", standings.size() > 2 ? report::Width::kThird : report::Width::kHalf},
                           {.label = "Observed (mm)", .from_zero = true},
                           {"Estimated (mm)"},
                           {{"", report::Mark::kPoints, standing.observed_mm, standing.estimated_mm}, corner},
                           true});
  }
}

void add_error_maps(report::Report& page, const Records& records, const Standing& best) {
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

report::Table gauge_rmse_table(const Records& records, std::span<const Standing> standings) {
  report::Table table{{"Gauge", "Readings"}};
  for (const Standing& standing : standings) table.header.push_back(standing.name);
  for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
    const std::size_t readings = standings.front().scores.gauges[gauge].readings;
    if (readings == 0) continue;
    std::vector<std::string> row{records.gauges[gauge].id, concat(readings)};
    for (const Standing& standing : standings) row.push_back(report::number(standing.scores.gauges[gauge].rmse_mm));
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

std::vector<std::string> comparison_cautions(std::span<const Standing> standings) {
  std::vector<std::string> cautions;
  if (std::ranges::any_of(standings, &Standing::saved)) {
    cautions.emplace_back(
        "A saved model is scored as it is. It may have been fitted to the very gauges that score it, so its error may "
        "flatter.");
  }
  const auto readings = [](const Standing& standing) { return standing.scores.overall.readings; };
  if (std::ranges::adjacent_find(standings, std::not_equal_to(), readings) != standings.end()) {
    cautions.emplace_back(
        "The methods were not all scored on the same readings, since their search radii differ. One that skips remote "
        "gauges has the easier task.");
  }
  return cautions;
}

std::string comparison_report(const Records& records, std::span<const Standing> standings, const std::string& design,
                              double wet_threshold_mm) {
  const Standing& best = standings.front();
  report::Report page("Comparison of methods", describe_records(records));
  page.facts({{"Lowest RMSE", best.name},
              {"RMSE (mm)", report::number(best.scores.overall.rmse_mm)},
              {"MAE (mm)", report::number(best.scores.overall.mae_mm)},
              {"Bias", report::percent(best.scores.overall.relative_bias())}});
  page.paragraph(design);
  for (const std::string& caution : comparison_cautions(standings)) page.caution(caution);
  add_ranking(page, standings, wet_threshold_mm);
  add_scatter_plots(page, standings);
  add_error_maps(page, records, best);
  page.heading("RMSE by gauge (mm)");
  page.add(gauge_rmse_table(records, standings));
  return page.finish();
}

}  // namespace isohyet

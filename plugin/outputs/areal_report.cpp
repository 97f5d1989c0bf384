#include "outputs/areal_report.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "report/report.h"

namespace isohyet {
namespace {

// Past this many, the page would take too long to open.
constexpr std::size_t kMostHyetographs = 100;
constexpr std::size_t kMainGauges = 8;

report::Chart hyetograph(const ArealResult& result, std::size_t catchment) {
  const TimeAxis& time = result.interpolator.records().time;
  report::Series bars{.mark = report::Mark::kBars};
  for (std::size_t step = 0; step < time.size(); ++step) {
    bars.x.push_back(report::time_value(time.starts[step]));
    bars.y.push_back(result.series.rain_mm(step, catchment));
  }
  return {.frame = {.title = "Hyetograph"},
          .x = {.scale = report::Scale::kTime},
          .y = {.label = concat("Rain in ", time.length.describe(), " (mm)"), .from_zero = true},
          .series = {bars}};
}

report::BarList main_gauges(const ArealResult& result, std::size_t catchment) {
  const std::span<const double> weights = result.series.mean_weights.row(catchment);
  std::vector<std::size_t> order = all_indices(weights.size());
  std::ranges::stable_sort(order, std::greater(), [weights](std::size_t gauge) { return weights[gauge]; });
  report::BarList list{.frame = {.title = "Main gauges (% of the weight)"}};
  double together = 0;
  for (const std::size_t gauge : std::span(order).first(std::min(kMainGauges, order.size()))) {
    if (weights[gauge] <= 0) break;
    list.bars.push_back({result.interpolator.network().id(gauge), 100 * weights[gauge]});
    together += weights[gauge];
  }
  list.frame.caption = concat("Means over the record. Together they carry ", report::percent(together, 0), ".");
  return list;
}

void add_trust(report::Report& page, const Model& model) {
  const double error = number_or(model.parameters, "rmse", kMissing);
  if (is_missing(error)) return;
  page.paragraph(concat("With each gauge left out in turn, the error of an estimate at one point and step was ",
                        report::number(error, 3), " mm (RMSE), against ",
                        report::number(number_or(model.parameters, "idw_rmse", kMissing), 3),
                        " mm for IDW with power 2. A catchment's mean is more certain than a point."));
}

}  // namespace

std::string areal_report(const ArealResult& result, std::span<const CatchmentSummary> summaries) {
  const Records& records = result.interpolator.records();
  const TimeAxis& time = records.time;
  report::Report page("Catchment rainfall",
                      time.size() > 1 ? concat(time.label(0), " to ", time.label(time.size() - 1)) : time.label(0));
  page.facts({{"Method", result.interpolator.model().method},
              {"Catchments", concat(summaries.size())},
              {"Gauges", concat(records.gauges.size())},
              {time.dated() ? "Steps of " + time.length.describe() : "Steps", concat(time.size())}});
  add_trust(page, result.interpolator.model());

  report::Table table{.header = {"Catchment", "Area (km²)", "Mean per step (mm)", "Total (mm)", "Steps covered"}};
  for (std::size_t i = 0; i < summaries.size(); ++i) {
    table.rows.push_back({result.catchments.catchments[i].name, report::number(result.areas_km2[i]),
                          report::number(summaries[i].mean_mm), report::number(summaries[i].total_mm, 5),
                          report::percent(summaries[i].coverage)});
  }
  page.add(table);

  for (std::size_t i = 0; i < std::min(summaries.size(), kMostHyetographs); ++i) {
    page.heading(result.catchments.catchments[i].name);
    if (time.size() > 1 && time.dated()) page.add(hyetograph(result, i));
    page.add(main_gauges(result, i));
  }
  if (summaries.size() > kMostHyetographs)
    page.caution(concat("Only the first ", kMostHyetographs, " catchments are drawn."));
  return page.finish();
}

}  // namespace isohyet

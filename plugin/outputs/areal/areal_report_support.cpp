#include "outputs/areal/areal_report_support.h"

#include <algorithm>
#include <cmath>

#include "isohyet/records/step_statistics.h"

namespace isohyet {
namespace {

/// A chart line of one measure of how well the gauges cover a catchment, such as the distance to the nearest that
/// reported. It has at most 120 points, each the mean over a run of consecutive steps.
report::Series block_means(const ArealResult& result, std::size_t catchment, float Support::*figure) {
  const TimeAxis& time = result.records.time;
  constexpr std::size_t kMostPoints = 120;
  const std::size_t length = (time.size() + kMostPoints - 1) / kMostPoints;
  report::Series line;
  for (std::size_t first = 0; first < time.size(); first += length) {
    std::vector<double> block;
    for (std::size_t step = first; step < std::min(first + length, time.size()); ++step)
      block.push_back(result.support->at(step, catchment).*figure);
    line.x.push_back(report::time_value(time.starts[first]));
    line.y.push_back(mean_of(block));
  }
  return line;
}

report::Chart support_chart(const std::string& title, const std::string& label, report::Series line) {
  report::Chart chart;
  chart.frame.title = title;
  chart.frame.width = report::Width::kThird;
  chart.x.scale = report::Scale::kTime;
  chart.y.label = label;
  chart.y.from_zero = true;
  chart.series.push_back(std::move(line));
  chart.is_compact = true;
  return chart;
}

}  // namespace

void add_support_charts(report::Report& page, const ArealResult& result, std::size_t catchment) {
  const TimeAxis& time = result.records.time;
  if (result.support == nullptr || !time.dated()) return;
  report::Series effect = block_means(result, catchment, &Support::level);
  const double mean = mean_of(effect.y);
  for (double& level : effect.y) level = 100 * (level / mean - 1);
  if (std::ranges::none_of(effect.y, [](double percent) { return std::abs(percent) >= 1; })) return;
  page.add(support_chart("Gauges that count", "Gauges", block_means(result, catchment, &Support::gauges)));
  page.add(support_chart("Nearest gauge", "Mean distance (km)", block_means(result, catchment, &Support::nearest_km)));
  page.add(support_chart("Effect of the changing gauges", "On the mean (%)", std::move(effect)));
}

}  // namespace isohyet

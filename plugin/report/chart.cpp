#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "isohyet/base/text.h"
#include "report/drawing.h"
#include "report/ruler.h"

namespace isohyet::report {
namespace {

constexpr double kChartLeftPx = 62;
constexpr double kChartRightPx = 22;
constexpr double kChartBottomPx = 42;
constexpr double kLegendRowPx = 17;
constexpr std::size_t kManyPoints = 400;

bool drawable(Point at) { return std::isfinite(at.x) && std::isfinite(at.y); }

double bar_end(const Series& series, std::size_t i) {
  if (i + 1 < series.x.size()) return series.x[i + 1];
  return series.x[i] + (i > 0 ? series.x[i] - series.x[i - 1] : 1);
}

/// The SVG path of a line. To keep it small, each column of pixels keeps only its first, highest, lowest and last
/// point.
std::string line_path(const std::vector<Point>& points) {
  std::string path;
  for (std::size_t first = 0, end = 1; first < points.size(); first = end++) {
    if (!drawable(points[first])) continue;
    std::size_t top = first;
    std::size_t bottom = first;
    for (; end < points.size() && drawable(points[end]) && std::abs(points[end].x - points[first].x) < 1; ++end) {
      if (points[end].y < points[top].y) top = end;
      if (points[end].y > points[bottom].y) bottom = end;
    }
    if (first == 0 || !drawable(points[first - 1])) path += path_step('M', points[first]);
    for (const std::size_t i : std::set{first, top, bottom, end - 1}) path += path_step('L', points[i]);
  }
  return path;
}

/// The SVG path of a scatter plot. Each dot is a tiny line with round caps, which takes far fewer bytes than a circle.
std::string dots_path(const std::vector<Point>& points) {
  std::string path;
  std::set<std::pair<long, long>> taken;
  for (const Point at : points) {
    if (drawable(at) && taken.emplace(std::lround(at.x / 2), std::lround(at.y / 2)).second) {
      path += path_step('M', at) + "h.01";
    }
  }
  return path;
}

std::string bars_path(const Series& series, const Ruler& x, const Ruler& y) {
  const double base = y.pixel(std::max(0.0, y.values().low));
  std::map<long, Box> columns;
  for (std::size_t i = 0; i < series.x.size(); ++i) {
    const Point corner{x.pixel(series.x[i]), y.pixel(series.y[i])};
    if (!drawable(corner)) continue;
    Box& column = columns[std::lround(corner.x)];
    column.include(corner);
    column.include({x.pixel(bar_end(series, i)), base});
  }
  std::string path;
  for (const auto& [pixel, bar] : columns) {
    const double width = bar.width() > 5 ? bar.width() - 1 : std::max(bar.width(), 1.0);
    path += formatted("{}h{}V{}h{}z", path_step('M', {bar.x_min, bar.y_min}), fixed(width, 1), fixed(bar.y_max, 1),
                      fixed(-width, 1));
  }
  return path;
}

const char* colour_of(const Chart& chart, std::size_t index) {
  const int chosen = chart.series[index].colour;
  return palette(chosen >= 0 ? chosen : static_cast<int>(index));
}

void draw_marks(Markup& page, Mark mark, const char* colour, const std::vector<Point>& points) {
  if (mark == Mark::kRings) {
    for (const Point at : points) {
      if (!drawable(at)) continue;
      page.element("circle", {{"cx", at.x}, {"cy", at.y}, {"r", 5}, {"class", "ring"}, {"stroke", colour}});
    }
  } else if (mark == Mark::kPoints) {
    const char* style = points.size() > kManyPoints ? "cloud" : "dots";
    page.element("path", {{"d", dots_path(points)}, {"class", style}, {"stroke", colour}});
  } else {
    const char* style = mark == Mark::kDashedLine ? "line dashed" : "line";
    page.element("path", {{"d", line_path(points)}, {"class", style}, {"stroke", colour}});
  }
}

void draw_series(Markup& page, const Series& series, const char* colour, const Ruler& x, const Ruler& y) {
  if (series.mark == Mark::kBars) {
    page.element("path", {{"d", bars_path(series, x, y)}, {"fill", colour}});
    return;
  }
  std::vector<Point> points(series.x.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = {x.pixel(series.x[i]), y.pixel(series.y[i])};
  draw_marks(page, series.mark, colour, points);
}

/// The position of each named series' legend entry, in rows above the plot.
std::map<std::size_t, Point> legend_places(const Chart& chart) {
  std::map<std::size_t, Point> places;
  Point at{kChartLeftPx, 9};
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    if (chart.series[i].name.empty()) continue;
    const double width = 34 + text_width_px(chart.series[i].name);
    if (at.x > kChartLeftPx && at.x + width > width_px(chart.frame.width)) at = {kChartLeftPx, at.y + kLegendRowPx};
    places[i] = at;
    at.x += width;
  }
  return places;
}

void draw_key(Markup& page, const Series& series, const char* colour, Point at) {
  if (series.mark == Mark::kLine || series.mark == Mark::kDashedLine) {
    draw_marks(page, series.mark, colour, {at, {at.x + 16, at.y}});
  } else {
    draw_marks(page, series.mark == Mark::kRings ? Mark::kRings : Mark::kPoints, colour, {{at.x + 8, at.y}});
  }
  draw_text(page, {at.x + 21, at.y + 4}, "start", series.name);
}

std::pair<Interval, Interval> chart_extent(const Chart& chart) {
  Interval x;
  Interval y;
  const auto include = [](Interval& interval, const Axis& axis, double value) {
    if (axis.scale != Scale::kLogarithmic || value > 0) interval.include(value);
  };
  for (const Series& series : chart.series) {
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      include(x, chart.x, series.x[i]);
      include(y, chart.y, series.y.at(i));
      if (series.mark == Mark::kBars) include(x, chart.x, bar_end(series, i));
    }
    if (series.mark == Mark::kBars) include(y, chart.y, 0);
  }
  if (chart.x.from_zero) include(x, chart.x, 0);
  if (chart.y.from_zero) include(y, chart.y, 0);
  if (chart.one_to_one) x = y = {std::min(x.low, y.low), std::max(x.high, y.high)};
  return {x, y};
}

/// The width of the left margin, which must hold the y axis's title and its longest tick label.
double left_margin_px(const Ruler& y) {
  constexpr double kTitlePx = 24;
  constexpr double kDigitPx = 7.6;
  double margin = kChartLeftPx;
  for (const Tick& tick : y.ticks())
    margin = std::max(margin, kTitlePx + kDigitPx * static_cast<double>(tick.label.size()));
  return margin;
}

void draw_axes(Markup& page, const Chart& chart, const Box& plot, const Ruler& x, const Ruler& y) {
  for (const Tick& tick : y.ticks()) {
    draw_line(page, {plot.x_min, y.pixel(tick.value)}, {plot.x_max, y.pixel(tick.value)}, "grid");
    draw_text(page, {plot.x_min - 6, y.pixel(tick.value) + 4}, "end", tick.label);
  }
  for (const Tick& tick : x.ticks()) {
    draw_line(page, {x.pixel(tick.value), plot.y_max}, {x.pixel(tick.value), plot.y_max + 4}, "axis");
    draw_text(page, {x.pixel(tick.value), plot.y_max + 17}, "middle", tick.label);
  }
  draw_line(page, {plot.x_min, plot.y_max}, {plot.x_max, plot.y_max}, "axis");
  draw_text(page, {plot.centre().x, plot.y_max + 36}, "middle", chart.x.label);
  page.open("g", {{"transform", "rotate(-90)"}});
  draw_text(page, {-plot.centre().y, 11}, "middle", chart.y.label);
  page.close();
}

}  // namespace

void draw(Markup& page, const Chart& chart) {
  const auto legend = legend_places(chart);
  const double top = legend.empty() ? 10 : legend.rbegin()->second.y + 18;
  const double width = width_px(chart.frame.width);
  const double usual_height = chart.is_compact || chart.frame.width == Width::kThird ? 230 : 290;
  const double height = std::max(chart.one_to_one ? std::min(width - 30, 440.0) : usual_height, top + 160);
  const auto [x_values, y_values] = chart_extent(chart);
  const Ruler y(y_values, chart.y.scale, height - kChartBottomPx, top, chart.one_to_one ? 45 : 30);
  const Box plot{left_margin_px(y), width - kChartRightPx, top, height - kChartBottomPx};
  const double spacing_px = chart.x.scale == Scale::kTime ? 80 : 45;
  const Ruler x = chart.x.ticks.empty() ? Ruler(x_values, chart.x.scale, plot.x_min, plot.x_max, spacing_px)
                                        : Ruler(x_values, chart.x.ticks, plot.x_min, plot.x_max);

  open_figure(page, chart.frame, height);
  draw_axes(page, chart, plot, x, y);
  for (std::size_t i = 0; i < chart.series.size(); ++i) draw_series(page, chart.series[i], colour_of(chart, i), x, y);
  if (chart.one_to_one) {
    const double low = std::max(x.values().low, y.values().low);
    const double high = std::min(x.values().high, y.values().high);
    draw_line(page, {x.pixel(low), y.pixel(low)}, {x.pixel(high), y.pixel(high)}, "axis dashed");
  }
  for (const auto& [index, at] : legend) draw_key(page, chart.series[index], colour_of(chart, index), at);
  close_figure(page, chart.frame);
}

}  // namespace isohyet::report

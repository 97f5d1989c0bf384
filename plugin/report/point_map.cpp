#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "isohyet/base/text.h"
#include "report/drawing.h"
#include "report/ruler.h"

namespace isohyet::report {
namespace {

// ColorBrewer's YlOrRd palette for magnitudes, and its RdBu for signed values, with negative in red and positive in
// blue.
constexpr std::array kSequentialColours = {"#ffffb2", "#fed976", "#feb24c", "#fd8d3c", "#fc4e2a", "#e31a1c", "#b10026"};
constexpr std::array kDivergingColours = {"#b2182b", "#ef8a62", "#fddbc7", "#f7f7f7", "#d1e5f0", "#67a9cf", "#2166ac"};
constexpr double kMapClasses = kSequentialColours.size();

/// The range of the colour scale. It excludes the top 5% of values, so that one outlier does not flatten all the
/// others.
Interval colour_range(const PointMap& map) {
  std::vector<double> values;
  for (const MapPoint& point : map.points) {
    if (std::isfinite(point.value)) values.push_back(map.diverging ? std::abs(point.value) : point.value);
  }
  if (values.empty()) values.push_back(0);
  std::sort(values.begin(), values.end());
  const double low = map.diverging ? 0 : values.front();
  double high = values[values.size() - 1 - values.size() / 20];
  if (high <= low) high = values.back() > low ? values.back() : low + 1;
  return {map.diverging ? -high : low, high};
}

const char* class_colour(const PointMap& map, double index) {
  if (!std::isfinite(index)) return "#b8c0c8";
  return (map.diverging ? kDivergingColours : kSequentialColours)
      .at(static_cast<std::size_t>(std::clamp(index, 0.0, kMapClasses - 1)));
}

/// The pixel position of each point, with north up and no distortion, at the largest scale that fits `canvas`.
std::vector<Point> map_pixels(const PointMap& map, const Box& canvas) {
  Box extent;
  for (const MapPoint& point : map.points) extent.include(point.position);
  const Point centre = extent.centre();
  const double squeeze = map.geographic ? std::cos(centre.y * std::numbers::pi / 180) : 1;
  const double units_per_px =
      std::max({extent.width() * squeeze / canvas.width(), extent.height() / canvas.height(), 1e-12});
  std::vector<Point> pixels;
  pixels.reserve(map.points.size());
  for (const MapPoint& point : map.points) {
    pixels.push_back({canvas.centre().x + (point.position.x - centre.x) * squeeze / units_per_px,
                      canvas.centre().y - (point.position.y - centre.y) / units_per_px});
  }
  return pixels;
}

void draw_colour_key(Markup& page, const PointMap& map, Interval range, Point middle) {
  constexpr double kSwatchPx = 32;
  constexpr double kHalfPx = kSwatchPx * kMapClasses / 2;
  for (int i = 0; i < kMapClasses; ++i) {
    page.element("rect", {{"x", middle.x - kHalfPx + i * kSwatchPx},
                          {"y", middle.y},
                          {"width", kSwatchPx},
                          {"height", 10},
                          {"fill", class_colour(map, i)}});
  }
  draw_text(page, {middle.x - kHalfPx - 6, middle.y + 9}, "end", number(range.low, 3));
  draw_text(page, {middle.x + kHalfPx + 6, middle.y + 9}, "start", number(range.high, 3) + "+");
  draw_text(page, {middle.x, middle.y + 26}, "middle", map.value_label);
}

}  // namespace

void draw(Markup& page, const PointMap& map) {
  const double width = width_px(map.frame.width);
  const double height = std::min(0.8 * width, 560.0);
  const Interval range = colour_range(map);
  const std::vector<Point> pixels = map_pixels(map, {14, width - 14, 14, height - 14});
  const double radius = std::clamp(80 / std::sqrt(static_cast<double>(pixels.size()) + 1), 2.0, 7.0);

  open_figure(page, map.frame, height + 42);
  page.element("rect", {{"width", width}, {"height", height}, {"rx", 4}, {"class", "gap"}});
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const MapPoint& point = map.points[i];
    const char* colour = class_colour(map, kMapClasses * (point.value - range.low) / (range.high - range.low));
    page.open("circle", {{"cx", pixels[i].x}, {"cy", pixels[i].y}, {"r", radius}, {"fill", colour}, {"class", "site"}});
    page.element("title", {}, formatted("{}: {}", point.label, number(point.value)));
    page.close();
  }
  draw_colour_key(page, map, range, {width / 2, height + 10});
  close_figure(page, map.frame);
}

}  // namespace isohyet::report

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/space/grid.h"
#include "isohyet/space/overlaps.h"
#include "report/drawing.h"

namespace isohyet::report {
namespace {

constexpr double kMapMarginPx = 26;
constexpr double kLargestCirclePx = 13;
constexpr double kTagHeightPx = 14;

/// Converts map coordinates to pixels, with north up, at the largest scale at which the map fits the figure.
class MapView {
 public:
  MapView(const AreaMap& map, Point size_px) : size_px_(size_px) {
    Box extent;
    const auto include = [&extent](const Shape& shape) {
      const Box box = bounds(shape);
      extent.include({box.x_min, box.y_min});
      extent.include({box.x_max, box.y_max});
    };
    for (const MapBand& band : map.bands) include(band.shape);
    // Include the catchments in the view only if there are no filled isohyet bands, because catchments may reach far
    // beyond the rainfall map.
    for (std::size_t i = 0; map.bands.empty() && i < map.areas.size(); ++i) include(map.areas[i].shape);
    for (const WeightedPoint& point : map.points) {
      if (!point.label.empty() && std::isfinite(point.position.x)) extent.include(point.position);
    }
    centre_ = extent.centre();
    units_per_px_ = std::max(
        {extent.width() / (size_px.x - 2 * kMapMarginPx), extent.height() / (size_px.y - 2 * kMapMarginPx), 1e-9});
  }

  Point pixel(Point at) const {
    return {size_px_.x / 2 + (at.x - centre_.x) / units_per_px_, size_px_.y / 2 - (at.y - centre_.y) / units_per_px_};
  }
  bool holds(Point px) const { return px.x >= 3 && px.x <= size_px_.x - 3 && px.y >= 3 && px.y <= size_px_.y - 3; }
  double units_per_px() const { return units_per_px_; }

 private:
  Point size_px_;
  Point centre_;
  double units_per_px_;
};

/// The SVG path of a shape's outline, without the vertices that are too close together to see.
std::string outline_path(const Shape& shape, const MapView& view) {
  std::string path;
  for (const Polygon& polygon : shape) {
    for (const Ring& ring : polygon) {
      Point last;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point at = view.pixel(ring[i]);
        if (i > 0 && std::hypot(at.x - last.x, at.y - last.y) < 0.7) continue;
        path += path_step(i == 0 ? 'M' : 'L', at);
        last = at;
      }
      path += 'z';
    }
  }
  return path;
}

/// Places map labels without overlaps. Each takes the first free position around its point, or is dropped if none is
/// free.
class MapTags {
 public:
  MapTags(Markup& page, const MapView& view) : page_(page), view_(view) {}

  void keep_clear(const Box& box) { taken_.push_back(box); }

  void write(const std::string& text, Point point, double clearance_px) {
    const Point half{0.58 * text_width_px(text) + 2, kTagHeightPx / 2 + 1};
    constexpr std::array<Point, 9> kSides{
        {{0, 0}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}};
    for (const Point side : kSides) {
      const Point at{point.x + side.x * (half.x + clearance_px + 1), point.y + side.y * (half.y + clearance_px + 1)};
      const Box box{at.x - half.x, at.x + half.x, at.y - half.y, at.y + half.y};
      if (!is_free(box)) continue;
      keep_clear(box);
      page_.element("text", {{"x", at.x}, {"y", at.y + 4}, {"text-anchor", "middle"}, {"class", "tag"}}, text);
      return;
    }
  }

 private:
  bool is_free(const Box& box) const {
    return view_.holds({box.x_min, box.y_min}) && view_.holds({box.x_max, box.y_max}) &&
           std::ranges::none_of(taken_, [&box](const Box& other) { return overlaps(box, other); });
  }

  Markup& page_;
  const MapView& view_;
  std::vector<Box> taken_;
};

void draw_scale_bar(Markup& page, double metres_per_px, Point left, MapTags& tags) {
  const double length_m = round_number_below(110 * metres_per_px);
  const double right = left.x + length_m / metres_per_px;
  page.element("path", {{"d", formatted("M{} {}v4H{}v-4", left.x, left.y - 4, fixed(right, 1))},
                        {"class", "line"},
                        {"stroke", "#1f2a33"}});
  page.element("text", {{"x", right + 5}, {"y", left.y + 1}, {"class", "tag"}},
               length_m < 1000 ? formatted("{} m", length_m) : formatted("{} km", length_m / 1000));
  tags.keep_clear({left.x, right + 50, left.y - 10, left.y + 4});
}

/// The fill colour of an isohyet band, from ColorBrewer's YlGnBu ramp, which the maps in QGIS also use.
std::string band_colour(const AreaMap& map, std::size_t level) {
  constexpr std::array<std::array<double, 3>, 7> kRamp{{{255, 255, 217},
                                                        {199, 233, 180},
                                                        {127, 205, 187},
                                                        {65, 182, 196},
                                                        {29, 145, 192},
                                                        {34, 94, 168},
                                                        {12, 44, 132}}};
  const double place =
      (kRamp.size() - 1.0) * static_cast<double>(level) / std::max(1.0, static_cast<double>(map.levels.size()) - 2);
  const std::size_t below = std::min(static_cast<std::size_t>(place), kRamp.size() - 2);
  const auto channel = [&](std::size_t i) {
    return std::lround(std::lerp(kRamp.at(below).at(i), kRamp.at(below + 1).at(i), place - static_cast<double>(below)));
  };
  return formatted("rgb({},{},{})", channel(0), channel(1), channel(2));
}

void draw_level_key(Markup& page, const AreaMap& map, Point middle) {
  constexpr double kSwatchPx = 44;
  double left = middle.x - kSwatchPx * static_cast<double>(map.levels.size() - 1) / 2;
  for (std::size_t level = 0; level < map.levels.size(); ++level, left += kSwatchPx) {
    draw_text(page, {left, middle.y + 26}, "middle", significant(map.levels[level]));
    if (level + 1 == map.levels.size()) break;
    page.element("rect", {{"x", left},
                          {"y", middle.y},
                          {"width", kSwatchPx},
                          {"height", 12},
                          {"fill", band_colour(map, level)},
                          {"class", "band"}});
  }
  draw_text(page, {left + 26, middle.y + 11}, "start", map.level_label);
}

}  // namespace

void draw(Markup& page, const AreaMap& map) {
  const double width = width_px(map.frame.width);
  const double height = std::min(0.8 * width, map.bands.empty() ? 480.0 : 660.0);
  const MapView view(map, {width, height});
  MapTags tags(page, view);
  double heaviest = 1e-30;
  for (const WeightedPoint& point : map.points) heaviest = std::max(heaviest, std::abs(point.weight));
  const double least_px = map.bands.empty() ? 1.8 : 2.8;
  const auto radius_of = [heaviest, least_px](const WeightedPoint& point) {
    return std::max(kLargestCirclePx * std::sqrt(std::abs(point.weight) / heaviest), least_px);
  };

  open_figure(page, map.frame, height + (map.bands.empty() ? 0 : 40));
  if (!map.bands.empty()) draw_level_key(page, map, {width / 2, height + 8});
  page.element("rect", {{"width", width}, {"height", height}, {"rx", 4}, {"fill", "none"}, {"stroke", "#c5ced6"}});
  // An inner svg clips what lies outside the frame.
  page.open("svg", {{"width", width}, {"height", height}, {"class", "clipped"}});
  for (const MapBand& band : map.bands) {
    page.element("path",
                 {{"d", outline_path(band.shape, view)}, {"fill", band_colour(map, band.level)}, {"class", "band"}});
  }
  for (const MapArea& area : map.areas)
    page.element("path", {{"d", outline_path(area.shape, view)}, {"class", map.bands.empty() ? "land" : "divide"}});
  page.close();
  const char* const unweighted = map.bands.empty() ? "idle" : "reading";
  for (const WeightedPoint& point : map.points) {
    const Point at = view.pixel(point.position);
    const double radius = radius_of(point);
    if (!view.holds({at.x - radius, at.y - radius}) || !view.holds({at.x + radius, at.y + radius})) continue;
    const char* style = point.weight > 0 ? "gauge" : (point.weight < 0 ? "negative" : unweighted);
    page.open("circle", {{"cx", at.x}, {"cy", at.y}, {"r", radius}, {"class", style}});
    page.element("title", {}, point.hint);
    page.close();
    if (!point.label.empty()) tags.keep_clear({at.x - radius, at.x + radius, at.y - radius, at.y + radius});
  }
  draw_scale_bar(page, view.units_per_px() * map.metres_per_unit, {10, height - 9}, tags);
  for (const WeightedPoint& point : map.points) {
    if (!point.label.empty()) tags.write(point.label, view.pixel(point.position), radius_of(point));
  }
  for (const MapArea& area : map.areas) {
    if (!area.label.empty()) tags.write(area.label, view.pixel(centroid(area.shape)), 0);
  }
  close_figure(page, map.frame);
}

}  // namespace isohyet::report

#include "isohyet/merging/grid_agreement.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/correlation.h"
#include "isohyet/base/text.h"
#include "isohyet/space/longitude.h"

namespace isohyet {
namespace {

std::string extent_in_degrees(const Box& box, const Crs& crs) {
  Ring outline = densified(rectangle(box), std::max({box.width(), box.height(), 1e-6}) / 8).front().front();
  if (!crs.geographic()) Transform(crs, Crs::wgs84()).apply(outline);
  std::erase_if(outline, [](const Point& point) { return is_missing(point.x); });
  if (outline.empty()) return formatted("no place on Earth in {}", crs.name());
  const Box found = bounds(outline);
  return formatted("longitude {} to {}, latitude {} to {}", fixed(found.x_min, 2), fixed(found.x_max, 2),
                   fixed(found.y_min, 2), fixed(found.y_max, 2));
}

void require_any_overlap(const Grid& grid, std::vector<Box> places, const Crs& crs, const std::string& what) {
  const Box own = grid.bounds();
  const double turn = full_turn(grid.crs);
  const Transform to_grid(crs, grid.crs);
  for (const Box& place : places) {
    Ring corners = rectangle(place).front().front();
    corners.push_back(place.centre());
    to_grid.apply(corners);
    std::erase_if(corners, [](const Point& point) { return is_missing(point.x); });
    for (Point& corner : corners) corner.x = wrapped_near(corner.x, own.centre().x, turn);
    const Box box = bounds(corners);
    // Touching is enough: a gauge at round degrees may lie on the grid's edge.
    if (box.x_max >= own.x_min && box.x_min <= own.x_max && box.y_max >= own.y_min && box.y_min <= own.y_max) return;
  }
  throw InputError(
      "The grid does not overlap {}. The grid covers {}, compared with {} for {}. If the grid's CRS is not {}, {}.",
      what, extent_in_degrees(own, grid.crs), extent_in_degrees(narrowest_bounds(std::move(places), crs), crs), what,
      grid.crs.name(), pass("grid-crs"));
}

/// Calls `add(gauge, reading_mm, grid_mm)` for each step and gauge, where `grid_mm` is the rain grid's value at the
/// gauge, smoothed or lagged as kGridTerms[term] says. Either depth may be missing.
template <typename Add>
void for_each_pair(const GriddedRecords& data, std::size_t term, const Add& add) {
  std::vector<double> grid_mm(data.at_gauges.places());
  for (std::size_t step = 0; step < data.at_gauges.steps(); ++step) {
    data.at_gauges.weigh(term_alone(term), step, grid_mm);
    for (std::size_t gauge = 0; gauge < grid_mm.size(); ++gauge)
      add(gauge, data.records.rain_mm(step, gauge), grid_mm[gauge]);
  }
}

std::string correlation_text(const Correlation& pairs) {
  return is_missing(pairs.value()) ? "no correlation" : formatted("a correlation of {}", fixed(pairs.value(), 2));
}

/// Warns of a likely unit error if `bias`, the grid's mean rain divided by the gauges', is far from 1.
void warn_of_unit(double bias, Progress& progress) {
  constexpr double kMostBias = 5;
  if (bias < kMostBias && bias > 1 / kMostBias) return;
  progress.warn(
      "The grid has about {} times {} rain than the gauges, so one of them may be in another unit. Check {} (tenths, "
      "m, mm/h) and {}.",
      fixed(std::max(bias, 1 / bias), 0), bias > 1 ? "more" : "less", setting("grid-unit"), setting("unit"));
}

void warn_of_lag(const GriddedRecords& data, Progress& progress) {
  constexpr double kLeastGain = 0.05;
  constexpr double kLeastCorrelation = 0.3;
  double in_step = 0;
  double best = 0;
  int best_lag = 0;
  for (std::size_t term = 0; term < kGridTerms.size(); ++term) {
    if (kGridTerms[term].layer != kMean3Layer) continue;
    Correlation all;
    for_each_pair(data, term,
                  [&all](std::size_t /*gauge*/, double reading_mm, double grid_mm) { all.add(reading_mm, grid_mm); });
    if (kGridTerms[term].lag == 0) in_step = all.value();
    if (!(all.value() > best)) continue;
    best = all.value();
    best_lag = kGridTerms[term].lag;
  }
  if (best < kLeastCorrelation || !(best > in_step + kLeastGain)) return;
  progress.warn(
      "The readings fit the grid better {}{}: a correlation of {} against {}. Check whether the times mark the start "
      "or the end of a step ({}, {}), the time zones, and for daily readings {}.",
      counted(std::abs(best_lag), "step"), best_lag < 0 ? " earlier" : " later", fixed(best, 2), fixed(in_step, 2),
      setting("stamps"), setting("grid-stamps"), setting("day-shift"));
}

}  // namespace

void require_overlap(const Grid& grid, const SiteLayer& places, const std::string& what) {
  std::vector<Box> boxes;
  for (const Site& site : places.sites) boxes.emplace_back().include(site.position);
  require_any_overlap(grid, std::move(boxes), places.crs, what);
}

void require_overlap(const Grid& grid, const CatchmentLayer& places, const std::string& what) {
  std::vector<Box> boxes;
  for (const Catchment& catchment : places.catchments) boxes.push_back(bounds(catchment.shape));
  require_any_overlap(grid, std::move(boxes), places.crs, what);
}

bool report_agreement(const GriddedRecords& data, Progress& progress) {
  Correlation all;
  std::vector<Correlation> by_gauge(data.records.gauges.size());
  for_each_pair(data, 0, [&](std::size_t gauge, double reading_mm, double grid_mm) {
    all.add(reading_mm, grid_mm);
    by_gauge[gauge].add(reading_mm, grid_mm);
  });
  if (all.count() == 0) return false;
  Correlation means;
  for (const Correlation& gauge : by_gauge) means.add(gauge.mean_x(), gauge.mean_y());
  const std::string where = formatted("At {} of {}, the ", means.count(), counted(data.records.gauges.size(), "gauge"));
  if (data.grid.is_climatology()) {
    progress.note("{}climatology has {} with their mean rain.", where, correlation_text(means));
    return true;
  }
  const double bias = all.mean_y() / all.mean_x();
  const double percent = 100 * (bias - 1);
  progress.note("{}grid has {}{}, over {}.", where,
                all.mean_x() > 0 ? formatted("a bias of {}{}% and ", percent > 0 ? "+" : "", fixed(percent, 1)) : "",
                correlation_text(all), counted(static_cast<std::size_t>(all.count()), "reading"));
  if (all.mean_x() > 0 && all.mean_y() > 0) warn_of_unit(bias, progress);
  if (data.grid.has_lags()) warn_of_lag(data, progress);
  return true;
}

}  // namespace isohyet

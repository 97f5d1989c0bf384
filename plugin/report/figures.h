#pragma once

#include <string>
#include <vector>

#include "isohyet/base/missing.h"
#include "isohyet/records/time_axis.h"
#include "isohyet/space/shape.h"

/// What a report can show, as plain data. All text is UTF-8, and is escaped when it is written.
namespace isohyet::report {

/// A figure's share of the page width. Consecutive figures share a row while they fit.
enum class Width { kFull, kHalf, kThird };

struct Frame {
  std::string title;
  std::string caption;
  Width width = Width::kHalf;
};

/// The scale of an axis. kTime takes values from `time_value`. kWholeNumbers is linear, with ticks only at integers.
enum class Scale { kLinear, kLogarithmic, kTime, kWholeNumbers };

inline double time_value(Time time) { return static_cast<double>(time.time_since_epoch().count()); }

struct Tick {
  double value;
  std::string label;
};

struct Axis {
  std::string label;
  Scale scale = Scale::kLinear;
  bool from_zero = false;
  /// Explicit ticks in ascending order. On an x axis they replace the automatic ticks and make the scale linear, and on
  /// a y axis they are ignored. A tick whose label would overlap the previous one is left out.
  std::vector<Tick> ticks;
};

/// How a series is drawn. A bar extends from its x to the next x. kRings highlights a few important points.
enum class Mark { kLine, kDashedLine, kPoints, kRings, kBars };

/// One data series of a chart. A missing value leaves a gap. Long series are thinned to the pixel resolution, keeping
/// their peaks.
struct Series {
  std::string name;  ///< the series' name in the legend, or empty for no entry
  Mark mark = Mark::kLine;
  std::vector<double> x;  ///< in ascending order for lines and bars
  std::vector<double> y;
  int colour = -1;  ///< an index into the palette, or -1 to use the series' position in its chart
};

/// A chart with x and y axes, whose series may be lines, scatter plots or bars.
struct Chart {
  Frame frame;
  Axis x;
  Axis y;
  std::vector<Series> series;
  bool one_to_one = false;  ///< gives both axes one range, and draws y = x
  bool is_compact = false;  ///< draws a shorter chart, so that several fit on a printed page
};

struct Bar {
  std::string label;
  double value = 0;
  bool highlighted = false;
};

/// A chart of horizontal bars that start from zero, with one labelled bar in each row.
struct BarList {
  Frame frame;
  std::vector<Bar> bars;
};

struct MapPoint {
  Point position;
  double value = kMissing;  ///< sets the point's colour, which is grey if the value is missing
  std::string label;        ///< shown when the mouse hovers over the point
};

struct PointMap {
  Frame frame;
  std::vector<MapPoint> points;
  std::string value_label;
  bool diverging = false;   ///< whether the colour scale is centred on zero
  bool geographic = false;  ///< whether the points' positions are longitudes and latitudes
};

struct MapArea {
  Shape shape;
  std::string label;
};

struct WeightedPoint {
  Point position;
  double weight = 0;  ///< sets the area of the point's circle, which is hollow if negative and a dot if 0
  std::string label;  ///< written beside the point on the map, if there is room
  std::string hint;   ///< shown when the mouse hovers over the point
};

/// The area between two isohyets.
struct MapBand {
  Shape shape;
  std::size_t level = 0;  ///< the index of the lower isohyet's depth in AreaMap::levels
};

/// A map of catchment outlines and gauges in a projected CRS, with a scale bar. Its extent covers the filled isohyet
/// bands (or, if it has none, the outlines) and the gauges that have a label.
struct AreaMap {
  Frame frame;
  std::vector<MapArea> areas;
  std::vector<WeightedPoint> points;
  double metres_per_unit = 1;
  std::vector<MapBand> bands;
  std::vector<double> levels;  ///< the depths of the isohyets that bound the bands, in ascending order
  std::string level_label;     ///< the unit of depth, shown beside the legend of the isohyet bands
};

struct Strip {
  std::string label;
  std::vector<double> shares;  ///< the share of readings present, 0 to 1, in each equal slice of the timeline
};

struct Timeline {
  Frame frame;
  Time start;
  Time end;
  std::vector<Strip> strips;
};

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;
  std::size_t text_columns = 1;  ///< this many leading columns are left-aligned, and the rest right-aligned
  /// A table with a title is laid out as a figure: it may share a row, and it neither scrolls nor breaks across pages.
  Frame frame{.width = Width::kFull};
};

/// A labelled key number, shown prominently in a report.
struct Fact {
  std::string label;
  std::string value;
};

/// Formats `value` to `digits` significant digits with no exponent, or as a dash if it is not finite. Digits before the
/// decimal point are never rounded away, and at most `digits` + 1 decimals are shown.
std::string number(double value, int digits = 4);
/// Formats a share as a percentage: 0.123 gives "12.3%".
std::string percent(double share, int decimals = 1);

}  // namespace isohyet::report

// Draws bar lists and timelines, the figures that have one labelled row for each item.

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "report/drawing.h"
#include "report/ruler.h"

namespace isohyet::report {
namespace {

constexpr double kBarRowPx = 26;
constexpr double kStripRowPx = 14;
constexpr int kStripShades = 5;

template <typename Row>
double label_room_px(const std::vector<Row>& rows, Width width) {
  std::size_t longest = 0;
  for (const Row& row : rows) longest = std::max(longest, row.label.size());
  return std::min(14 + kLetterPx * static_cast<double>(longest), 0.42 * width_px(width));
}

/// Maps the share of a gauge's readings that are present to a shade from 0 (blank) to kStripShades (darkest). Only a
/// share of 0 is blank, and only a share of 1 gets the darkest shade.
int shade_of(double share) {
  if (!(share > 0)) return 0;
  return share >= 1 ? kStripShades : 1 + static_cast<int>(share * (kStripShades - 1));
}

void draw_strip(Markup& page, const Strip& strip, const Box& box) {
  page.element(
      "rect", {{"x", box.x_min}, {"y", box.y_min}, {"width", box.width()}, {"height", box.height()}, {"class", "gap"}});
  const double slice_px = box.width() / static_cast<double>(strip.shares.size());
  for (std::size_t first = 0, end = 1; first < strip.shares.size(); first = end++) {
    const int shade = shade_of(strip.shares[first]);
    while (end < strip.shares.size() && shade_of(strip.shares[end]) == shade) ++end;
    if (shade == 0) continue;
    page.element("rect", {{"x", box.x_min + slice_px * static_cast<double>(first)},
                          {"y", box.y_min},
                          {"width", slice_px * static_cast<double>(end - first)},
                          {"height", box.height()},
                          {"fill", palette(0)},
                          {"opacity", static_cast<double>(shade) / kStripShades}});
  }
}

}  // namespace

void draw(Markup& page, const BarList& list) {
  Interval values{0, 0};
  for (const Bar& bar : list.bars) values.include(bar.value);
  const double left = label_room_px(list.bars, list.frame.width);
  const double px_per_unit = (width_px(list.frame.width) - left - 64) / std::max(values.high - values.low, 1e-30);
  const double zero = left - values.low * px_per_unit;

  open_figure(page, list.frame, kBarRowPx * static_cast<double>(list.bars.size()) + 4);
  double top = 4;
  for (const Bar& bar : list.bars) {
    const double length = std::isfinite(bar.value) ? bar.value * px_per_unit : 0;
    draw_row_label(page, {left - 8, top + 13}, bar.label);
    page.element("rect", {{"x", zero + std::min(length, 0.0)},
                          {"y", top},
                          {"width", std::abs(length)},
                          {"height", 18},
                          {"rx", 2},
                          {"fill", bar.highlighted ? palette(0) : "#a9bccb"}});
    draw_text(page, {zero + std::max(length, 0.0) + 6, top + 13}, "start", number(bar.value));
    top += kBarRowPx;
  }
  close_figure(page, list.frame);
}

void draw(Markup& page, const Timeline& timeline) {
  const double left = label_room_px(timeline.strips, timeline.frame.width);
  const double right = width_px(timeline.frame.width) - 24;
  const double bottom = 22 + kStripRowPx * static_cast<double>(timeline.strips.size());
  const Ruler time({time_value(timeline.start), time_value(timeline.end)}, Scale::kTime, left, right, 80);

  open_figure(page, timeline.frame, bottom + 20);
  for (const Tick& tick : time.ticks()) {
    const double x = time.pixel(tick.value);
    draw_line(page, {x, 16}, {x, bottom + 3}, "axis");
    for (const double y : {12.0, bottom + 15}) draw_text(page, {x, y}, "middle", tick.label);
  }
  double top = 22;
  for (const Strip& strip : timeline.strips) {
    draw_row_label(page, {left - 8, top + 10}, strip.label);
    draw_strip(page, strip, {left, right, top, top + kStripRowPx - 3});
    top += kStripRowPx;
  }
  close_figure(page, timeline.frame);
}

}  // namespace isohyet::report

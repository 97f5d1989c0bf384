#pragma once

#include <string>

#include "report/figures.h"
#include "report/markup.h"

/// Each `draw` writes one figure as inline SVG. Use them through Report.
namespace isohyet::report {

void draw(Markup& page, const Chart& chart);
void draw(Markup& page, const BarList& list);
void draw(Markup& page, const PointMap& map);
void draw(Markup& page, const AreaMap& map);
void draw(Markup& page, const Timeline& timeline);

double width_px(Width width);
const char* palette(int index);
/// Opens a `figure`, and writes its title.
void open_frame(Markup& page, const Frame& frame);
/// Opens a `figure` with its title, and in it an `svg` of that height.
void open_figure(Markup& page, const Frame& frame, double height_px);
void close_figure(Markup& page, const Frame& frame);
/// Writes SVG text. `anchor` is its alignment: "start", "middle" or "end".
void draw_text(Markup& page, Point at, const char* anchor, const std::string& text);
/// Writes a row's label so that it ends at `at`, cut to fit the room to its left.
void draw_row_label(Markup& page, Point at, const std::string& label);
void draw_line(Markup& page, Point from, Point to, const char* style);

/// The mean width of a letter in a figure.
inline constexpr double kLetterPx = 6.6;
double text_width_px(const std::string& text);

}  // namespace isohyet::report

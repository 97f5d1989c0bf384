#pragma once

#include <string>

#include "report/figures.h"
#include "report/markup.h"

/// Draws a report's charts and maps as inline SVG. Other code calls Report::add, and not these functions.
namespace isohyet::report {

void draw(Markup& page, const Chart& chart);
void draw(Markup& page, const BarList& list);
void draw(Markup& page, const PointMap& map);
void draw(Markup& page, const AreaMap& map);
void draw(Markup& page, const Timeline& timeline);

double width_px(Width width);
const char* palette(int index);
/// Opens an HTML `figure` element, and writes the frame's title in it if there is one.
void open_frame(Markup& page, const Frame& frame);
/// Opens an HTML `figure` element with the frame's title, and inside it an `svg` element `height_px` high.
void open_figure(Markup& page, const Frame& frame, double height_px);
void close_figure(Markup& page, const Frame& frame);
/// Writes SVG text. `anchor` is its alignment: "start", "middle" or "end".
void draw_text(Markup& page, Point at, const char* anchor, const std::string& text);
/// Writes a row's label so that it ends at `at`, cut to fit the room to its left.
void draw_row_label(Markup& page, Point at, const std::string& label);
void draw_line(Markup& page, Point from, Point to, const char* style);
/// One command of an SVG path, such as 'M' (move) or 'L' (line), followed by its point to a tenth of a pixel.
std::string path_step(char command, Point at);

/// The mean width in pixels of a letter of a chart's text, for estimating the room that a label needs.
inline constexpr double kLetterPx = 6.6;
double text_width_px(const std::string& text);

}  // namespace isohyet::report

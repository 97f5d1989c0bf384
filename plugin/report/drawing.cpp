#include "report/drawing.h"

#include <array>

#include "isohyet/base/text.h"

namespace isohyet::report {

double width_px(Width width) { return std::array{1000.0, 490.0, 320.0}.at(static_cast<std::size_t>(width)); }

const char* palette(int index) {
  // Okabe and Ito's colours, which stay apart under colour blindness.
  constexpr std::array kColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444c56"};
  return kColours.at(static_cast<std::size_t>(index) % kColours.size());
}

void open_frame(Markup& page, const Frame& frame) {
  page.open("figure", {{"class", std::array{"full", "half", "third"}.at(static_cast<std::size_t>(frame.width))}});
  if (!frame.title.empty()) page.element("h3", {}, frame.title);
}

void open_figure(Markup& page, const Frame& frame, double height_px) {
  const double width = width_px(frame.width);
  open_frame(page, frame);
  page.open("svg", {{"viewBox", formatted("0 0 {} {}", width, height_px)},
                    {"width", width},
                    {"height", height_px},
                    {"role", "img"},
                    {"aria-label", frame.title}});
}

void close_figure(Markup& page, const Frame& frame) {
  page.close();
  if (!frame.caption.empty()) page.element("figcaption", {}, frame.caption);
  page.close();
}

void draw_text(Markup& page, Point at, const char* anchor, const std::string& text) {
  page.element("text", {{"x", at.x}, {"y", at.y}, {"text-anchor", anchor}}, text);
}

void draw_row_label(Markup& page, Point at, const std::string& label) {
  auto length = static_cast<std::size_t>(at.x / kLetterPx);
  if (label.size() <= length) {
    draw_text(page, at, "end", label);
    return;
  }
  // Move the cut back to the start of a UTF-8 character, so that shortening the label does not split one.
  while (length > 0 && (static_cast<unsigned char>(label[length]) & 0xC0U) == 0x80U) --length;
  page.open("g");
  page.element("title", {}, label);
  draw_text(page, at, "end", label.substr(0, length) + "…");
  page.close();
}

void draw_line(Markup& page, Point from, Point to, const char* style) {
  page.element("line", {{"x1", from.x}, {"y1", from.y}, {"x2", to.x}, {"y2", to.y}, {"class", style}});
}

std::string path_step(char command, Point at) { return formatted("{}{} {}", command, fixed(at.x, 1), fixed(at.y, 1)); }

double text_width_px(const std::string& text) {
  double letters = 0;
  // Count capitals and digits as wider than the mean letter, since many agencies write their gauges' names in them.
  for (const char letter : text)
    letters += letter >= 'A' && letter <= 'Z' ? 1.35 : (letter >= '0' && letter <= '9' ? 1.2 : 1);
  return kLetterPx * letters;
}

}  // namespace isohyet::report

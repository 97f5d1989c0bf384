#include "report/report.h"

#include "report/drawing.h"

namespace isohyet::report {
namespace {

// The CSS must have no quotes, ampersands or angle brackets: Markup would escape them, and HTML does not unescape the
// contents of a <style> element.
constexpr const char* kStyleSheet = R"(
body { margin: 0; background: #f3f5f7; color: #1f2a33; font: 15px/1.5 system-ui, Segoe UI, Helvetica, sans-serif }
main { display: block; max-width: 1020px; margin: 0 auto; padding: 28px 16px 48px 36px; background: #fff;
       border-top: 6px solid #0072b2 }
h1 { margin: 0; font-size: 27px; line-height: 1.25; overflow-wrap: anywhere }
h2 { margin: 34px 20px 10px 0; padding-bottom: 4px; font-size: 19px; border-bottom: 1px solid #dde3e8 }
h3 { margin: 0 0 4px; font-size: 14px; overflow-wrap: anywhere }
p { max-width: 820px; margin: 10px 20px 10px 0 }
.subtitle, figcaption, dt { color: #566470 }
.caution { padding: 8px 14px; background: #fff6e5; border-left: 4px solid #e69f00 }
dl { display: inline-block; min-width: 96px; margin: 8px 10px 4px 0; padding: 9px 16px; background: #eef5fa;
     border-radius: 6px; vertical-align: top }
dt, figcaption { font-size: 13px }
dd { margin: 0; font-size: 21px; font-weight: 600 }
figure { display: inline-block; max-width: 98%; margin: 12px 20px 10px 0; vertical-align: top; break-inside: avoid }
.full { width: 1000px }
.half { width: 490px }
.third { width: 320px }
pre { margin: 10px 20px 10px 0; padding: 10px 14px; background: #f3f5f7; white-space: pre-wrap;
      overflow-wrap: anywhere }
pre span { display: inline-block }
svg { display: block; max-width: 100%; height: auto; overflow: visible }
text { font-size: 12px; fill: #46535e }
.grid { stroke: #e6eaee }
.axis { stroke: #7d8a95 }
.line, .dots, .cloud { fill: none; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round }
.dots { stroke-width: 6.5; stroke-opacity: .85 }
.cloud { stroke-width: 2.6; stroke-opacity: .55 }
.dashed { stroke-dasharray: 5 4 }
.ring { fill: #fff; stroke-width: 2.5 }
.site { stroke: #46535e; stroke-width: .6 }
.gap { fill: #eef1f4 }
.land { fill: #dcebf5; fill-opacity: .6; fill-rule: evenodd; stroke: #46535e; stroke-linejoin: round }
.clipped { overflow: hidden }
.band { fill-rule: evenodd; stroke: #0c2c84; stroke-width: .4; stroke-opacity: .6 }
.divide { fill: none; stroke: #b2182b; stroke-width: 1.6; stroke-linejoin: round }
.reading { fill: #1f2a33; stroke: #fff }
.gauge { fill: #0072b2; fill-opacity: .65; stroke: #004a75 }
.negative { fill: none; stroke: #d55e00 }
.idle { fill: #7d8a95 }
.tag { fill: #1f2a33; stroke: #fff; stroke-width: 3; stroke-linejoin: round; paint-order: stroke }
.table { max-height: 540px; margin: 12px 20px 12px 0; overflow: auto }
table { min-width: 50%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 5px 12px; text-align: right; border-bottom: 1px solid #e6eaee }
th { position: sticky; top: 0; background: #eef5fa; vertical-align: bottom }
td { white-space: pre-line }
.text { text-align: left }
tr:hover td { background: #f7fafc }
figure table { width: 100% }
figure th, figure td { padding: 4px 8px }
@page { size: A4; margin: 1.4cm; @bottom-right { content: counter(page); font: 8pt sans-serif; color: #566470 } }
@media print {
  body { background: #fff; font-size: 9pt; line-height: 1.35; print-color-adjust: exact }
  main { max-width: none; padding: 8px 0 0 }
  h1 { font-size: 18pt }
  h2 { margin: 14px 0 4px; font-size: 13pt; break-after: avoid }
  h3 { margin: 0; font-size: 9pt }
  p, pre, .table { max-width: none; margin: 6px 0 }
  dl { min-width: 60px; margin: 2px 6px 2px 0; padding: 4px 10px }
  dd { font-size: 11pt }
  dt, figcaption, table, pre { font-size: 7.5pt }
  figure { max-width: none; margin: 5px 0 3px }
  .full { width: 100% }
  .half { width: 48.4%; margin-right: 1.5% }
  .third { width: 32%; margin-right: 1.2% }
  .table { max-height: none; overflow: visible }
  th { position: static }
  th, td, figure th, figure td { padding: 2px 6px }
  th, td.text { overflow-wrap: anywhere }
  td.text { min-width: 6em }
  figure th { overflow-wrap: normal }
  section, tr, pre, .caution { break-inside: avoid }
}
)";

void write_table_row(Markup& page, const char* tag, const std::vector<std::string>& cells, std::size_t text_columns) {
  page.open("tr");
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i < text_columns) {
      page.element(tag, {{"class", "text"}}, cells[i]);
    } else {
      page.element(tag, {}, cells[i]);
    }
  }
  page.close();
}

}  // namespace

void Report::heading(const std::string& text) { page_.element("h2", {}, text); }

void Report::paragraph(const std::string& text) { page_.element("p", {}, text); }

void Report::caution(const std::string& text) { page_.element("p", {{"class", "caution"}}, text); }

void Report::command(const std::vector<std::string>& words) {
  page_.open("pre");
  // Write each word of the command as an unbreakable span, because a line break at a flag's hyphen would spoil a
  // command copied from the printed page.
  for (const std::string& word : words) page_.element("span", {}, &word == &words.back() ? word : word + " ");
  page_.close();
}

void Report::section(const std::string& title, const std::function<void()>& fill) {
  page_.open("section");
  heading(title);
  fill();
  page_.close();
}

void Report::facts(const std::vector<Fact>& facts) {
  page_.open("div");
  for (const Fact& fact : facts) {
    page_.open("dl");
    page_.element("dt", {}, fact.label);
    page_.element("dd", {}, fact.value);
    page_.close();
  }
  page_.close();
}

void Report::add(const Table& table) {
  const bool is_figure = !table.frame.title.empty();
  if (is_figure) {
    open_frame(page_, table.frame);
  } else {
    page_.open("div", {{"class", "table"}});
  }
  page_.open("table");
  // Put the header row in a `thead`, so that it is repeated on each printed page.
  page_.open("thead");
  write_table_row(page_, "th", table.header, table.text_columns);
  page_.close();
  for (const auto& row : table.rows) write_table_row(page_, "td", row, table.text_columns);
  close_figure(page_, table.frame);
}

void Report::add(const Chart& chart) { draw(page_, chart); }

void Report::add(const BarList& list) { draw(page_, list); }

void Report::add(const PointMap& map) { draw(page_, map); }

void Report::add(const AreaMap& map) { draw(page_, map); }

void Report::add(const Timeline& timeline) { draw(page_, timeline); }

std::string Report::html(const std::string& title, const std::string& author) const {
  Markup whole;
  whole.open("html", {{"lang", "en"}});
  whole.open("head");
  whole.void_element("meta", {{"charset", "utf-8"}});
  whole.void_element("meta", {{"name", "viewport"}, {"content", "width=device-width, initial-scale=1"}});
  whole.element("title", {}, title.empty() ? kind_ : title);
  whole.element("style", {}, kStyleSheet);
  whole.close();
  whole.open("body");
  whole.open("main");
  whole.element("h1", {}, title.empty() ? kind_ : title);
  whole.element("p", {{"class", "subtitle"}}, title.empty() ? subtitle_ : kind_ + ", " + subtitle_);
  if (!author.empty()) whole.element("p", {{"class", "subtitle"}}, "By " + author);
  whole.append(page_);
  return "<!DOCTYPE html>" + whole.finish();
}

}  // namespace isohyet::report

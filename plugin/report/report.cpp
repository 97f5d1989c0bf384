#include "report/report.h"

#include "report/drawing.h"

namespace isohyet::report {
namespace {

// No quotes, ampersands or angle brackets: they would be escaped, and HTML does not unescape a style.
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
.table { max-height: 540px; margin: 12px 20px 12px 0; overflow: auto }
table { min-width: 50%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 5px 12px; text-align: right; border-bottom: 1px solid #e6eaee }
th { position: sticky; top: 0; background: #eef5fa; vertical-align: bottom }
td { white-space: pre-line }
.text { text-align: left }
tr:hover td { background: #f7fafc }
@media print { body { background: #fff } .table { max-height: none } }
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

Report::Report(const std::string& title, const std::string& subtitle) {
  page_.open("html", {{"lang", "en"}});
  page_.open("head");
  page_.void_element("meta", {{"charset", "utf-8"}});
  page_.void_element("meta", {{"name", "viewport"}, {"content", "width=device-width, initial-scale=1"}});
  page_.element("title", {}, title);
  page_.element("style", {}, kStyleSheet);
  page_.close();
  page_.open("body");
  page_.open("main");
  page_.element("h1", {}, title);
  page_.element("p", {{"class", "subtitle"}}, subtitle);
}

void Report::heading(const std::string& text) { page_.element("h2", {}, text); }

void Report::paragraph(const std::string& text) { page_.element("p", {}, text); }

void Report::caution(const std::string& text) { page_.element("p", {{"class", "caution"}}, text); }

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
  page_.open("div", {{"class", "table"}});
  page_.open("table");
  write_table_row(page_, "th", table.header, table.text_columns);
  for (const auto& row : table.rows) write_table_row(page_, "td", row, table.text_columns);
  page_.close();
  page_.close();
}

void Report::add(const Chart& chart) { draw(page_, chart); }

void Report::add(const BarList& list) { draw(page_, list); }

void Report::add(const PointMap& map) { draw(page_, map); }

void Report::add(const Timeline& timeline) { draw(page_, timeline); }

std::string Report::finish() { return page_.finish(); }

}  // namespace isohyet::report

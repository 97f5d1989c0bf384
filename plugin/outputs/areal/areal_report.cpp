#include "outputs/areal/areal_report.h"

#include <algorithm>

#include "inputs/record_inputs.h"
#include "isohyet/base/text.h"
#include "isohyet/io/sites/site_names.h"
#include "outputs/areal/areal_report_gauges.h"
#include "outputs/areal/areal_report_method.h"
#include "outputs/areal/areal_report_series.h"
#include "outputs/areal/areal_report_support.h"
#include "outputs/provenance.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

// Only this many catchments, the first in the layer, are shown in detail. More would make the report slow to open.
constexpr std::size_t kMostDrawnCatchments = 100;
// The number of catchments, one column each, that fit across an A4 page in the table of annual totals.
constexpr std::size_t kCatchmentsAcross = 8;

struct ReportedSums {
  std::optional<SummedRain> hyetograph;
  std::optional<SummedRain> months;
  std::optional<SummedRain> years;
};

/// The record's period as text. For steps longer than a day, it ends on the last day of the last step, not its first.
std::string covered_period(const TimeAxis& time) {
  if (!time.dated() || time.length.mean_seconds() <= 86'400) return describe_period(time);
  return formatted("{} to {}", iso_8601(time.starts.front(), false),
                   iso_8601(time.end(time.size() - 1) - std::chrono::days(1), false));
}

std::string mean_year_name(const Calendar& calendar) {
  const std::vector<int> months = calendar.counted_months();
  return months.size() == 12 && months.front() == 1 ? "Mean annual" : "Mean " + describe_months(months);
}

report::Table summary_table(const ArealResult& result, std::span<const CatchmentSummary> summaries) {
  const OutputUnit& unit = result.unit;
  const std::string annual = mean_year_name(result.aggregation.calendar());
  report::Table table{.header = {"Catchment", "Area (km²)",
                                 unit.heading("Mean per " + period_covered(result.records.time, result.aggregation)),
                                 unit.heading("Total"), "Steps covered", unit.heading(annual), "Whole years"}};
  for (std::size_t i = 0; i < summaries.size(); ++i) {
    const CatchmentSummary& summary = summaries[i];
    table.rows.push_back({result.catchments.catchments[i].name, report::number(result.areas_km2[i]),
                          report::number(unit.from_mm(summary.mean_mm)),
                          report::number(unit.from_mm(summary.total_mm), 5), report::percent(summary.coverage),
                          report::number(unit.from_mm(summary.mean_annual_mm)),
                          result.records.time.dated() ? formatted("{}", summary.whole_years) : "–"});
  }
  return table;
}

std::string answer_in_words(const ArealResult& result, std::span<const CatchmentSummary> summaries,
                            const Arguments& arguments) {
  const bool has_years = !std::ranges::all_of(summaries, is_missing, &CatchmentSummary::mean_annual_mm);
  const auto depth_mm = [&](std::size_t i) { return has_years ? summaries[i].mean_annual_mm : summaries[i].total_mm; };
  const auto depth_in = [&](std::size_t i) {
    return formatted("{} {} in {}", report::number(result.unit.from_mm(depth_mm(i))), result.unit.name,
                     result.catchments.catchments[i].name);
  };
  std::vector<std::size_t> known = all_indices(summaries.size());
  std::erase_if(known, [&](std::size_t i) { return is_missing(depth_mm(i)); });
  std::ranges::stable_sort(known, {}, depth_mm);
  const std::string quantity = has_years ? mean_year_name(result.aggregation.calendar()) : "Total";
  std::string text = "No catchment has a total, because each has steps with no value.";
  if (known.size() == 1) text = formatted("{} rainfall was {}.", quantity, depth_in(known.front()));
  if (known.size() > 1) {
    text = formatted("{} rainfall over {} ranged from {} to {}.", quantity, counted(known.size(), "catchment"),
                     depth_in(known.front()), depth_in(known.back()));
  }
  const TimeAxis& time = result.records.time;
  const std::string steps = counted(time.size(), "step") + (time.dated() ? " of " + time.length.describe() : "");
  if (result.records.gauges.empty()) return formatted("{} It is the mean of a rain grid, over {}.", text, steps);
  return formatted("{} It was estimated from {}{}, over {}, by {}.", text,
                   counted(result.records.gauges.size(), "gauge"), arguments.has("grid") ? " and a rain grid" : "",
                   steps, method_in_plain_words(result.model));
}

/// Whether a warning suggests that the input may have been misread, which is assumed if it mentions any command-line
/// parameter. --catchment-field does not count, because it affects only the catchments' names.
bool suggests_misread_input(const Message& warning) {
  return std::ranges::any_of(warning.parts(), [](const Message::Part& part) {
    const Mention* mention = std::get_if<Mention>(&part);
    return mention != nullptr && mention->parameter != "catchment-field";
  });
}

report::Table monthly_table(const ArealResult& result, const SummedRain& months) {
  report::Table table{.header = {"Catchment"}};
  for (std::size_t month = 0; month < months.size(); ++month) table.header.push_back(months.name(month));
  for (std::size_t i = 0; i < result.catchments.catchments.size(); ++i) {
    std::vector<std::string>& row = table.rows.emplace_back(1, result.catchments.catchments[i].name);
    for (std::size_t month = 0; month < months.size(); ++month)
      row.push_back(depth_text(months.depth_mm(month, i), result.unit));
  }
  return table;
}

void add_annual_tables(report::Report& page, const ArealResult& result, const SummedRain& years, std::size_t count) {
  for (std::size_t first = 0; first < count; first += kCatchmentsAcross) {
    const std::size_t end = std::min(first + kCatchmentsAcross, count);
    report::Table table{.header = {"Year"}};
    for (std::size_t i = first; i < end; ++i) table.header.push_back(result.catchments.catchments[i].name);
    for (std::size_t year = 0; year < years.size(); ++year) {
      std::vector<std::string>& row = table.rows.emplace_back(1, years.name(year));
      if (!years.is_whole(year)) row.front() += " (part)";
      for (std::size_t i = first; i < end; ++i) row.push_back(depth_text(years.depth_mm(year, i), result.unit));
    }
    page.add(table);
  }
}

report::Chart annual_chart(const SummedRain& years, std::size_t catchment, double mean) {
  report::Chart chart =
      years.bars(catchment, {.title = "Annual totals", .caption = "Whole years, and their mean."}, true);
  const std::vector<double>& starts = chart.series.front().x;
  const double end = 2 * starts.back() - starts[starts.size() - 2];
  chart.series.push_back({.mark = report::Mark::kDashedLine, .x = {starts.front(), end}, .y = {mean, mean}});
  return chart;
}

void add_catchment(report::Report& page, const ArealResult& result, const GaugeFigures& gauges,
                   const ReportedSums& sums, const CatchmentSummary& summary, std::size_t catchment) {
  const OutputUnit& unit = result.unit;
  const bool has_years = !is_missing(summary.mean_annual_mm);
  page.facts({{"Area (km²)", report::number(result.areas_km2[catchment])},
              {unit.heading(has_years ? mean_year_name(result.aggregation.calendar()) : "Total"),
               report::number(unit.from_mm(has_years ? summary.mean_annual_mm : summary.total_mm))},
              {"Steps covered", report::percent(summary.coverage)}});
  if (const report::Table table = gauges.main_gauges(catchment); !table.rows.empty()) {
    page.add(gauges.map(catchment));
    page.add(table);
  }
  const bool draws_years = sums.years && sums.years->size() > 1 && has_years;
  const bool is_drawn_below = sums.hyetograph && ((draws_years && sums.hyetograph->over() == SumOver::kYear) ||
                                                  (sums.months && sums.hyetograph->over() == SumOver::kMeanMonth));
  if (sums.hyetograph && !is_drawn_below)
    page.add(sums.hyetograph->bars(catchment, {.title = "Hyetograph", .width = report::Width::kFull}));
  if (sums.months) page.add(sums.months->bars(catchment, {.title = "Mean monthly rain"}));
  if (draws_years) page.add(annual_chart(*sums.years, catchment, unit.from_mm(summary.mean_annual_mm)));
  add_support_charts(page, result, catchment);
  if (const report::Table events = wettest_events(result, catchment); !events.rows.empty()) page.add(events);
}

}  // namespace

report::Report areal_report(const ArealResult& result, std::span<const CatchmentSummary> summaries,
                            const Arguments& arguments, RunLog& log) {
  const Records& records = result.records;
  const TimeAxis& time = records.time;
  const bool has_gauges = !records.gauges.empty();
  const GaugeFigures gauges(result, has_gauges ? read_gauge_names(record_source(arguments), records.gauges, log)
                                               : std::vector<std::string>());
  const ReportedSums sums{SummedRain::for_hyetograph(result), SummedRain::by_mean_month(result),
                          SummedRain::by_year(result)};
  const BandLabel& first = result.aggregation.periods().front().label;
  const bool is_one_result = result.aggregation.periods().size() == 1;

  report::Report page("Catchment rainfall", is_one_result ? first.description() : covered_period(time));
  page.paragraph(answer_in_words(result, summaries, arguments));
  std::vector<std::string> input_notes;
  for (std::size_t i = 0; i < log.warnings().size(); ++i) {
    const std::string text = for_report(log.warnings()[i], arguments);
    if (i < result.input_warnings && !suggests_misread_input(log.warnings()[i])) {
      input_notes.push_back(text);
    } else {
      page.caution(text);
    }
  }
  page.add(gauges.overview());
  page.add(summary_table(result, summaries));
  if (sums.months) {
    page.section(result.unit.heading("Mean monthly rain"), [&] { page.add(monthly_table(result, *sums.months)); });
  }

  const std::size_t drawn = std::min(summaries.size(), kMostDrawnCatchments);
  for (std::size_t i = 0; i < drawn; ++i) {
    page.section(result.catchments.catchments[i].name,
                 [&] { add_catchment(page, result, gauges, sums, summaries[i], i); });
  }
  if (drawn < summaries.size()) page.caution(formatted("Only the first {} catchments are shown in detail.", drawn));
  if (sums.years) {
    page.section(result.unit.heading("Annual totals"), [&] { add_annual_tables(page, result, *sums.years, drawn); });
  }

  add_method_section(page, result, arguments);
  if (!input_notes.empty()) page.heading("Notes on the input");
  for (const std::string& note : input_notes) page.paragraph(note);
  page.heading("Log");
  for (const Message& note : log.notes()) page.paragraph(for_report(note, arguments));
  if (log.warnings().empty()) page.paragraph("There were no warnings.");
  add_reproducibility_section(page, "areal", arguments, records, result.catchments);
  return page;
}

}  // namespace isohyet

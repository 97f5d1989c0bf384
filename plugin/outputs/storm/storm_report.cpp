#include "outputs/storm/storm_report.h"

#include <algorithm>
#include <cmath>

#include "inputs/record_inputs.h"
#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/sites/site_names.h"
#include "outputs/gauge_map.h"
#include "outputs/provenance.h"
#include "outputs/storm/storm_figures.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

/// A return period as text: "under 2", "35" or "over 1000". Beyond about twice the years of data it is too uncertain to
/// print, so only that limit is given.
std::string years_text(double years, const StormSeries& series) {
  const double longest = round_number_below(2 * static_cast<double>(series.years_of_evidence));
  if (years < 2) return "under 2";
  if (years > longest) return "over " + fixed(longest, 0);
  const double rounding = years < 100 ? 1 : std::pow(10, std::floor(std::log10(years)) - 1);
  return fixed(rounding * std::round(years / rounding), 0);
}

/// The range of a return period as text, such as "20 to 90". Empty if both ends round to the same text.
std::string range_text(const ReturnPeriod& rarity, const StormSeries& series) {
  const std::string lower = years_text(rarity.lower_years, series);
  const std::string upper = years_text(rarity.upper_years, series);
  return lower == upper ? "" : formatted("{} to {}", lower, upper);
}

/// The index of the duration whose peak depth has the longest return period. If the series has no return periods, the
/// index of the longest duration that has a peak depth.
std::size_t rarest_duration(const StormSeries& series) {
  std::size_t rarest = 0;
  for (std::size_t i = 1; i < series.peaks.size(); ++i) {
    const StormPeak& peak = series.peaks[i];
    const double best = series.peaks[rarest].rarity.years;
    if (!is_missing(peak.peak.depth_mm) && (is_missing(best) || peak.rarity.years > best)) rarest = i;
  }
  return rarest;
}

std::span<const NamedSeries> at_most(std::size_t count, std::span<const NamedSeries> series) {
  return series.first(std::min(count, series.size()));
}

/// The gauges' or catchments' series that have any value during the storm, with their labels, wettest first.
std::vector<NamedSeries> wettest_first(std::span<const StormSeries> series, std::span<const std::string> labels) {
  std::vector<NamedSeries> named;
  for (std::size_t i = 0; i < series.size(); ++i) {
    if (!is_missing(series[i].total_mm())) named.push_back({labels.empty() ? series[i].name : labels[i], &series[i]});
  }
  std::ranges::stable_sort(named, std::greater(), [](const NamedSeries& each) { return each.series->total_mm(); });
  return named;
}

/// The gauge or catchment whose storm peak, at any duration, has the longest return period. The first wins a tie.
const NamedSeries& rarest_of(std::span<const NamedSeries> series) {
  return *std::ranges::max_element(series, {}, [](const NamedSeries& each) {
    return std::max(0.0, each.series->peaks[rarest_duration(*each.series)].rarity.years);
  });
}

class StormPage {
 public:
  StormPage(const StormResult& result, std::span<const std::string> gauge_labels)
      : result_(result),
        gauges_(wettest_first(result.gauges, gauge_labels)),
        catchments_(wettest_first(result.of_catchments, {})) {}

  std::span<const NamedSeries> gauges() const { return gauges_; }

  void add_answer(report::Report& page) const {
    const StormSeries& wettest = *gauges_.front().series;
    std::string text = formatted("The wettest gauge was {}, with {}{} in {}.", gauges_.front().label,
                                 wettest.missing_steps() > 0 ? "at least " : "", with_unit(wettest.total_mm()),
                                 result_.durations.back().name);
    if (const NamedSeries& rarest = rarest_of(gauges_); has_return_periods()) {
      text += rarity_in_words(rarest.series == &wettest ? "It also had the rarest rain:"
                                                        : formatted("The rarest rain was at {}:", rarest.label),
                              *rarest.series);
      if (rarest.series->is_discordant)
        text += " That gauge's annual maxima are unlike those of its neighbours, so check its readings.";
    }
    page.paragraph(text);
    if (!catchments_.empty()) page.paragraph(catchment_in_words(rarest_of(catchments_)));
    std::vector<report::Fact> facts{{"Gauges that reported", formatted("{}", gauges_.size())}};
    if (result_.gauge_mean.missing_steps() == 0)
      facts.push_back({"Mean of the gauges", with_unit(result_.gauge_mean.total_mm())});
    for (const double years : {10.0, 100.0}) {
      const auto is_rarer = [years](const NamedSeries& gauge) {
        return gauge.series->peaks[rarest_duration(*gauge.series)].rarity.years > years;
      };
      if (has_return_periods())
        facts.push_back({formatted("Gauges above their {}-year depth", years),
                         formatted("{}", std::ranges::count_if(gauges_, is_rarer))});
    }
    page.facts(facts);
  }

  void add_peaks(report::Report& page) const {
    constexpr std::size_t kMostGauges = 12;
    page.heading("Peak depths");
    page.paragraph(formatted(
        "Each cell gives the most rain that fell in that duration, in {}.{}", result_.unit.name,
        !has_return_periods()
            ? ""
            : " Under it are its return period in years, and the 90% range of that. A return period is the mean time "
              "between years that have as much rain in that duration at that place."));
    if (!catchments_.empty()) page.add(peak_table("Catchment", catchments_));
    if (!result_.fixed_step_note.empty()) {
      page.paragraph(result_.fixed_step_note);
      page.add(fixed_step_table());
    }
    page.add(peak_table("Gauge", at_most(kMostGauges, gauges_)));
    if (gauges_.size() > kMostGauges)
      page.paragraph(formatted("These are the {} wettest gauges. The table of peak depths has all {}.", kMostGauges,
                               gauges_.size()));
  }

  void add_course(report::Report& page) const {
    constexpr std::size_t kMostCurves = 6;
    page.add(mass_curves(result_, "Mass curves of the wettest gauges", at_most(kMostCurves, gauges_)));
    if (!catchments_.empty()) {
      page.add(mass_curves(result_, "Mass curves of the wettest catchments", at_most(kMostCurves, catchments_)));
    } else {
      page.add(mass_curves(result_, "Mass curve of the mean of the gauges", std::array{gauge_mean()}));
    }
    for (const NamedSeries& series : main_series(3)) page.add(storm_hyetograph(result_, series));
  }

  void add_depth_area(report::Report& page) const {
    report::Table table{.header = {"Area (km²)"}};
    table.frame = {.title = result_.unit.heading("Greatest mean depths"),
                   .width = result_.durations.size() > 6 ? report::Width::kFull : report::Width::kHalf};
    for (const Duration& duration : result_.durations) table.header.push_back(duration.name);
    for (std::size_t i = 0; i < result_.areas_km2.size(); ++i) {
      auto& row = table.rows.emplace_back(1, i == 0 ? "Point" : fixed(result_.areas_km2[i], 0));
      for (const std::vector<DepthOverArea>& curve : result_.depth_area)
        row.push_back(depth_text(curve[i].depth_mm, result_.unit));
    }
    page.paragraph(
        "Each area is made of the wettest cells of the map, which need not touch. The storm may have had peaks between "
        "the gauges, so depths over small areas err on the low side.");
    page.add(table);
    if (result_.areas_km2.size() > 2) page.add(depth_area_chart(result_));
  }

  bool has_other_years() const { return result_.gauge_mean.years.size() > 1; }

  void add_ranks(report::Report& page) const {
    report::Table table{.header = {"Series"}};
    table.frame.title = "The storm's rank among the years of the record, where 1 is the wettest";
    for (const Duration& duration : result_.durations) table.header.push_back(duration.name);
    for (const auto& [label, series] : main_series(10)) {
      auto& row = table.rows.emplace_back(1, label);
      for (const StormPeak& peak : series->peaks)
        row.push_back(is_missing(peak.peak.depth_mm) ? "–" : formatted("{} of {}", peak.rank.place, peak.rank.years));
    }
    page.add(table);
    for (const NamedSeries& series : main_series(1)) {
      const std::size_t duration = rarest_duration(*series.series);
      if (!is_missing(series.series->peaks[duration].peak.depth_mm)) page.add(ranking(result_, series, duration));
    }
  }

 private:
  bool has_return_periods() const { return !result_.frequency_notes.empty(); }
  NamedSeries gauge_mean() const { return {"Mean of the gauges", &result_.gauge_mean}; }
  std::string with_unit(double mm) const { return formatted("{} {}", depth_text(mm, result_.unit), result_.unit.name); }

  /// The series that the report features: the wettest catchments (or else the mean of the gauges), then the wettest
  /// gauge.
  std::vector<NamedSeries> main_series(std::size_t most_catchments) const {
    const std::span<const NamedSeries> wettest = at_most(most_catchments, catchments_);
    std::vector<NamedSeries> series(wettest.begin(), wettest.end());
    if (series.empty()) series.push_back(gauge_mean());
    series.push_back(gauges_.front());
    return series;
  }

  std::string rarity_in_words(const std::string& lead, const StormSeries& series) const {
    const std::size_t duration = rarest_duration(series);
    const auto& [peak, rarity, rank] = series.peaks[duration];
    if (is_missing(peak.depth_mm)) return {};
    const std::string text =
        formatted(" {} {} in {}", lead, with_unit(peak.depth_mm), result_.durations[duration].name);
    if (is_missing(rarity.years)) return text + ".";
    const std::string range = range_text(rarity, series);
    return formatted("{}, with a return period of {} years{}.", text, years_text(rarity.years, series),
                     range.empty() ? "" : formatted(" (90% range: {})", range));
  }

  std::string catchment_in_words(const NamedSeries& catchment) const {
    const StormSeries& series = *catchment.series;
    const bool is_rarest = catchments_.size() > 1 && has_return_periods();
    std::string text =
        rarity_in_words(formatted("The catchment {}{} had a mean of", is_rarest ? "with the rarest rain, " : "",
                                  catchment.label + (is_rarest ? "," : "")),
                        series);
    const auto& [peak, rarity, rank] = series.peaks[rarest_duration(series)];
    if (!result_.fixed_step_note.empty() &&
        years_text(rarity.fixed_step_years, series) != years_text(rarity.years, series))
      text += formatted(" Allowing for the fixed steps at which the gauges are read, it is {} years.",
                        years_text(rarity.fixed_step_years, series));
    if (has_other_years() && !is_missing(peak.depth_mm))
      text += formatted(" It ranks {} among the {} of the record.", rank.place, counted(rank.years, "year"));
    return text;
  }

  report::Table fixed_step_table() const {
    report::Table table{.header = {"Return period for fixed steps (years)"}};
    for (const Duration& duration : result_.durations) table.header.push_back(duration.name);
    for (const auto& [label, series] : catchments_) {
      auto& row = table.rows.emplace_back(1, label);
      for (const StormPeak& peak : series->peaks)
        row.push_back(is_missing(peak.rarity.years) ? "–" : years_text(peak.rarity.fixed_step_years, *series));
    }
    return table;
  }

  std::string peak_cell(const StormSeries& series, const StormPeak& peak) const {
    std::string text = depth_text(peak.peak.depth_mm, result_.unit);
    if (is_missing(peak.rarity.years)) return text;
    const std::string range = range_text(peak.rarity, series);
    return formatted("{}\n{} years{}", text, years_text(peak.rarity.years, series),
                     range.empty() ? "" : formatted("\n({})", range));
  }

  report::Table peak_table(const std::string& kind, std::span<const NamedSeries> rows) const {
    report::Table table{.header = {kind}};
    for (const Duration& duration : result_.durations) table.header.push_back(duration.name);
    table.header.back() += " (total)";
    for (const auto& [label, series] : rows) {
      const std::size_t missing = series->missing_steps();
      auto& row = table.rows.emplace_back(
          1, missing == 0 ? label : formatted("{}\n{} missing: peaks may be higher", label, counted(missing, "step")));
      if (series->is_discordant) row.front() += "\nIts maxima are unlike its neighbours'";
      for (const StormPeak& peak : series->peaks) row.push_back(peak_cell(*series, peak));
    }
    return table;
  }

  const StormResult& result_;
  std::vector<NamedSeries> gauges_;
  std::vector<NamedSeries> catchments_;
};

}  // namespace

report::Report storm_report(const StormResult& result, const StormField& field, const Model& model,
                            const Arguments& arguments, RunLog& log) {
  const Records& records = result.records;
  const StormPage storm(result,
                        gauge_labels(records.gauges, read_gauge_names(record_source(arguments), records.gauges, log)));
  const std::string title = storm_total(records.time, result.steps).periods().front().label.description();
  report::Report page("Storm report", title.substr(0, title.rfind(',')));
  storm.add_answer(page);
  for (const std::string& warning : for_report(log.warnings(), arguments)) page.caution(warning);
  ProgressStage waiting(log, 1, 1);
  page.add(storm_map(result, field, storm.gauges(), waiting));
  storm.add_peaks(page);
  if (result.steps.count > 1) page.section("The course of the storm", [&] { storm.add_course(page); });
  if (!result.areas_km2.empty()) page.section("Depth, area and duration", [&] { storm.add_depth_area(page); });
  if (storm.has_other_years()) page.section("Where it ranks in the record", [&] { storm.add_ranks(page); });
  page.section("Where the figures come from", [&] {
    page.paragraph(formatted(
        "The record has {}. Each step was interpolated from the gauges that reported{}. Method: {}. The map passes "
        "through the gauges, and has cells of {} m.",
        describe_records(records), arguments.has("grid") ? ", and merged with the rain grid" : "",
        method_in_brief(model), fixed(field.grid().cell_size_m(), 0)));
    for (const std::string& note : for_report(result.frequency_notes, arguments)) page.paragraph(note);
  });
  add_reproducibility_section(page, "storm", arguments, records, result.catchments);
  return page;
}

}  // namespace isohyet

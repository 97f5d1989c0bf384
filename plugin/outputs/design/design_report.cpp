#include "outputs/design/design_report.h"

#include <algorithm>
#include <cmath>

#include "inputs/design_inputs.h"
#include "inputs/record_inputs.h"
#include "isohyet/base/text.h"
#include "isohyet/io/sites/site_names.h"
#include "isohyet/space/local_plane.h"
#include "outputs/extremes/extremes_report.h"
#include "outputs/gauge_map.h"
#include "outputs/provenance.h"
#include "outputs/wording.h"

namespace isohyet {
namespace {

class DesignPage {
 public:
  DesignPage(const DesignResult& result, const SeriesTable& storms, std::vector<std::string> labels)
      : result_(result),
        storms_(storms),
        unit_(result.at_gauges.unit),
        labels_(std::move(labels)),
        areas_km2_(areas_km2(result.catchments)) {}

  report::Report write(const Arguments& arguments, std::span<const std::string> warnings) const {
    // Only this many catchments, the first in the layer, are shown in detail. More would make the report slow to open.
    constexpr std::size_t kMostCatchments = 100;
    report::Report page("Design storm", describe_period(result_.records.time));
    page.paragraph(answer());
    for (const std::string& warning : warnings) page.caution(warning);
    page.add(rarest_depths());
    page.add(overview_map(result_.catchments, result_.records, labels_));
    for (std::size_t i = 0; i < std::min(result_.depths.size(), kMostCatchments); ++i) add_catchment(page, i);
    if (result_.depths.size() > kMostCatchments)
      page.caution(formatted("Only the first {} catchments are drawn. The table of depths has all.", kMostCatchments));
    page.section("Where the figures come from", [&] { add_sources(page, arguments); });
    if (is_pooled(result_.at_gauges)) page.section("Pools", [&] { add_pools(page, result_.at_gauges, labels_); });
    add_reproducibility_section(page, "design", arguments, result_.records, result_.catchments);
    return page;
  }

 private:
  const std::string& name_of(std::size_t catchment) const { return result_.catchments.catchments[catchment].name; }
  std::size_t rarest() const { return result_.periods().size() - 1; }
  std::string with_bounds(const CatchmentDepth& depth) const {
    return formatted("{}\n({}–{})", depth_text(depth.depth_mm, unit_), depth_text(depth.lower_mm, unit_),
                     depth_text(depth.upper_mm, unit_));
  }

  std::string answer() const {
    const auto wettest =
        std::ranges::max_element(result_.depths, {}, [](const auto& depths) { return depths.back().depth_mm; });
    const CatchmentDepth& depth = wettest->back();
    return formatted(
        "The {}-year depth in {} over {} is {} {}, with a 90% interval from {} to {}.{}", result_.periods().back(),
        result_.durations.back().name, name_of(static_cast<std::size_t>(wettest - result_.depths.begin())),
        depth_text(depth.depth_mm, unit_), unit_.name, depth_text(depth.lower_mm, unit_),
        depth_text(depth.upper_mm, unit_),
        result_.depths.size() > 1 ? formatted(" That is the most of the {} catchments.", result_.depths.size()) : "");
  }

  report::Table rarest_depths() const {
    report::Table table{.header = {"Catchment", "Area (km²)"}};
    table.frame.title = unit_.heading(formatted("The {}-year depths", result_.periods().back()));
    for (const StormDuration& duration : result_.durations) table.header.push_back(duration.name);
    for (std::size_t catchment = 0; catchment < result_.depths.size(); ++catchment) {
      std::vector<std::string>& row = table.rows.emplace_back(1, name_of(catchment));
      row.push_back(report::number(areas_km2_[catchment], 3));
      for (std::size_t i = 0; i < result_.durations.size(); ++i)
        row.push_back(depth_text(result_.depth(catchment, i, rarest()).depth_mm, unit_));
    }
    return table;
  }

  double intensity(std::size_t catchment, std::size_t duration, std::size_t period) const {
    return unit_.from_mm(result_.depth(catchment, duration, period).depth_mm) * 3600 /
           result_.durations[duration].seconds;
  }

  void add_tables(report::Report& page, std::size_t catchment) const {
    report::Table depths{.header = {"Duration", "Step factor", "Areal factor"}};
    report::Table intensities{.header = {"Duration"}};
    depths.frame.title = unit_.heading("Depths, with their 90% intervals");
    intensities.frame.title = formatted("Intensities ({}/h)", unit_.name);
    for (report::Table* table : {&depths, &intensities}) {
      for (const double years : result_.periods()) table->header.push_back(formatted("{} years", years));
    }
    for (std::size_t i = 0; i < result_.durations.size(); ++i) {
      const StormDuration& duration = result_.durations[i];
      depths.rows.push_back(
          {duration.name, fixed(duration.step_factor(), 3), fixed(result_.depth(catchment, i, 0).areal_factor, 3)});
      intensities.rows.push_back({duration.name});
      for (std::size_t period = 0; period < result_.periods().size(); ++period) {
        depths.rows.back().push_back(with_bounds(result_.depth(catchment, i, period)));
        intensities.rows.back().push_back(report::number(intensity(catchment, i, period), 3));
      }
    }
    page.add(depths);
    page.add(intensities);
  }

  report::Chart intensity_curves(std::size_t catchment) const {
    report::Chart chart{
        .frame = {.title = "Intensity-duration-frequency curves"},
        .x = {.label = "Duration (logarithmic)"},
        .y = {.label = formatted("Intensity ({}/h)", unit_.name), .scale = report::Scale::kLogarithmic}};
    for (const StormDuration& duration : result_.durations)
      chart.x.ticks.push_back({std::log(duration.seconds), duration.name});
    for (std::size_t period = result_.periods().size(); period-- > 0;) {
      report::Series& line =
          chart.series.emplace_back(report::Series{.name = formatted("{} years", result_.periods()[period])});
      for (std::size_t i = 0; i < result_.durations.size(); ++i) {
        line.x.push_back(chart.x.ticks[i].value);
        line.y.push_back(intensity(catchment, i, period));
      }
    }
    return chart;
  }

  report::Chart hyetograph(std::size_t catchment) const {
    const double step_hours = storms_.time.length.mean_seconds() / 3600;
    const bool in_days = step_hours >= 24;
    report::Series bars{.mark = report::Mark::kBars};
    for (std::size_t step = 0; step < storms_.time.size(); ++step) {
      bars.x.push_back(static_cast<double>(step) * step_hours / (in_days ? 24 : 1));
      bars.y.push_back(unit_.from_mm(storms_.rain_mm(step, catchment * result_.periods().size() + rarest())));
    }
    return {.frame = {.title = formatted("The {}-year storm", result_.periods().back())},
            .x = {.label = in_days ? "Days from its start" : "Hours from its start"},
            .y = {.label = unit_.heading("Rain in " + storms_.time.length.describe()), .from_zero = true},
            .series = {bars}};
  }

  std::string main_gauges(std::size_t catchment) const {
    constexpr std::size_t kMostGauges = 6;
    const std::span<const double> weights = result_.weights.row(catchment);
    std::vector<std::size_t> order = all_indices(weights.size());
    std::ranges::stable_sort(order, std::greater(), [&weights](std::size_t gauge) { return weights[gauge]; });
    std::string text;
    for (std::size_t i = 0; i < std::min(kMostGauges, order.size()) && weights[order[i]] >= 0.01; ++i) {
      text += formatted("{}{}, with {} and {} of the weight", i > 0 ? "; " : "", labels_[order[i]],
                        counted(result_.at_gauges.designs[order[i]].years.size(), "year"),
                        report::percent(weights[order[i]], 0));
    }
    return text;
  }

  void add_catchment(report::Report& page, std::size_t catchment) const {
    page.heading(name_of(catchment));
    page.paragraph(formatted("Its depths rest most on {}.", main_gauges(catchment)));
    add_tables(page, catchment);
    if (result_.durations.size() > 1) page.add(intensity_curves(catchment));
    if (storms_.time.size() > 1) page.add(hyetograph(catchment));
  }

  void add_sources(report::Report& page, const Arguments& arguments) const {
    const DesignOptions& options = result_.at_gauges.options;
    const char* rule = arguments.text("step-factor") == "weiss" ? "Weiss (1964)" : "Young and McEnroe (2003)";
    report::Table table{.header = {"Figure", "Source"}, .text_columns = 2};
    table.rows.push_back(
        {"Point depth",
         formatted("{} distributions fitted by {} to the annual maxima of {}, and kriged.",
                   options.distribution == Distribution::kGev ? "GEV" : "Gumbel",
                   is_pooled(result_.at_gauges) ? "regional L-moments (Hosking and Wallis 1997)" : "L-moments",
                   describe_months(options.calendar.counted_months()))});
    table.rows.push_back(
        {"Step factor", given_step_factor(arguments)
                            ? "Your number."
                            : formatted("{}, for steps of {}.", rule, result_.records.time.length.describe())});
    table.rows.push_back({"Areal factor", result_.areal_factor_source});
    for (const StormDuration& duration : result_.durations) {
      if (duration.is_derived())
        table.rows.push_back({"Depth in " + duration.name, formatted("{} of the 24-hour depth, from {}.",
                                                                     fixed(duration.ratio, 3), duration.ratio_source)});
    }
    table.rows.push_back(
        {"Storm pattern", arguments.has("pattern")
                              ? "Your pattern."
                              : "Alternating blocks: every duration is at its design depth in the one storm."});
    page.add(table);
    page.paragraph(
        "The depths assume a stationary climate. The intervals cover the fits and their interpolation, but not the "
        "factors or the shares of the 24-hour depth, nor an undercatch that all gauges have in common, such as that "
        "caused by wind.");
  }

  const DesignResult& result_;
  const SeriesTable& storms_;
  OutputUnit unit_;
  std::vector<std::string> labels_;
  std::vector<double> areas_km2_;
};

}  // namespace

report::Report design_report(const DesignResult& result, const SeriesTable& storms, const Arguments& arguments,
                             std::span<const std::string> warnings, Progress& progress) {
  const std::vector<Site>& gauges = result.records.gauges;
  return DesignPage(result, storms, gauge_labels(gauges, read_gauge_names(record_source(arguments), gauges, progress)))
      .write(arguments, warnings);
}

}  // namespace isohyet

#include "outputs/areal_report.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "outputs/wording.h"
#include "report/report.h"

namespace isohyet {
namespace {

// Past this many, the page would take too long to open.
constexpr std::size_t kMostHyetographs = 100;
constexpr std::size_t kMainGauges = 8;

/// Of the chosen sums; or of the steps, where the sums make only one bar.
class Hyetographs {
 public:
  explicit Hyetographs(const ArealResult& result)
      : time_(result.interpolator.records().time),
        unit_(result.unit),
        bars_(result.aggregation.periods().size() > 1 ? result.aggregation : finer_sums(result.aggregation, time_)),
        rain_mm_(bars_.sum(result.series.rain_mm)) {}

  bool can_be_drawn() const { return bars_.periods().size() > 1; }

  report::Chart of(std::size_t catchment) const {
    const std::span<const Aggregation::Period> periods = bars_.periods();
    const bool dated = periods.front().label.dated;
    report::Chart chart{.frame = {.title = "Hyetograph"},
                        .x = {.scale = dated ? report::Scale::kTime : report::Scale::kLinear},
                        .y = {.label = unit_.heading(quantity()), .from_zero = true},
                        .series = {{.mark = report::Mark::kBars}}};
    report::Series& bars = chart.series.front();
    for (std::size_t i = 0; i < periods.size(); ++i) {
      const BandLabel& label = periods[i].label;
      bars.x.push_back(dated ? report::time_value(label.start) : static_cast<double>(i));
      bars.y.push_back(unit_.from_mm(rain_mm_(i, catchment)));
      if (!dated) chart.x.ticks.push_back({bars.x.back() + 0.5, short_name(label)});
      // A bar runs to the next value, so one that is missing ends it before the months that do not count.
      if (dated && i + 1 < periods.size() && periods[i + 1].label.start > label.end) {
        bars.x.push_back(report::time_value(label.end));
        bars.y.push_back(kMissing);
      }
    }
    return chart;
  }

 private:
  /// The years behind a mean year, or else the steps.
  static Aggregation finer_sums(const Aggregation& chosen, const TimeAxis& time) {
    const bool by_year = chosen.over() == SumOver::kMeanYear && time.dated();
    const bool can_pick_months = !time.dated() || time.length.months <= 1;
    return {time, by_year ? SumOver::kYear : SumOver::kStep,
            by_year || can_pick_months ? chosen.calendar() : Calendar(), chosen.tolerance()};
  }

  static std::string short_name(const BandLabel& label) {
    if (label.mean_over_years) return month_name(month_of(label.start));
    return label.name.starts_with("Mean ") ? label.name.substr(5) : label.name;
  }

  std::string quantity() const {
    if (bars_.takes_means() || time_.holds_normals()) return "Mean rain";
    if (bars_.sums()) return "Rain per " + bars_.period_noun();
    return time_.dated() ? "Rain in " + time_.length.describe() : "Rain";
  }

  const TimeAxis& time_;
  OutputUnit unit_;
  Aggregation bars_;
  Matrix<double> rain_mm_;
};

report::BarList main_gauges(const ArealResult& result, std::size_t catchment) {
  const std::span<const double> weights = result.series.mean_weights.row(catchment);
  std::vector<std::size_t> order = all_indices(weights.size());
  std::ranges::stable_sort(order, std::greater(), [weights](std::size_t gauge) { return weights[gauge]; });
  report::BarList list{.frame = {.title = "Main gauges (% of the weight)"}};
  double together = 0;
  for (const std::size_t gauge : std::span(order).first(std::min(kMainGauges, order.size()))) {
    if (weights[gauge] <= 0) break;
    list.bars.push_back({result.interpolator.network().id(gauge), 100 * weights[gauge]});
    together += weights[gauge];
  }
  list.frame.caption = concat("Means over the record. Together they carry ", report::percent(together, 0), ".");
  return list;
}

void add_trust(report::Report& page, const ArealResult& result) {
  const Parameters& fit = result.interpolator.model().parameters;
  const auto figure = [&](const char* name) {
    return concat(report::number(result.unit.from_mm(number_or(fit, name, kMissing)), 3), " ", result.unit.name);
  };
  if (!fit.contains("rmse")) return;
  page.paragraph(
      concat(result.is_model_saved
                 ? "The saved model was scored on the record that it was fitted to, which may not be this one. "
                 : "",
             "With each gauge left out in turn, the error of an estimate at one point and step was ", figure("rmse"),
             " (RMSE), against ", figure("idw_rmse"), " for IDW with power 2. ",
             fit.contains("rmse_by_folds") ? "The method was fitted without the gauges that it was scored on. "
                                           : "The method was fitted to all the gauges, which flatters it a little. ",
             "A catchment's mean is more certain than a point."));
}

report::Table summary_table(const ArealResult& result, std::span<const CatchmentSummary> summaries) {
  const OutputUnit& unit = result.unit;
  const Calendar& calendar = result.aggregation.calendar();
  const std::vector<int> months = calendar.counted_months();
  const std::string annual =
      months.size() == 12 && months.front() == 1 ? "Mean annual" : "Mean " + describe_months(months);
  report::Table table{.header = {"Catchment", "Area (km²)",
                                 unit.heading("Mean per " + result.aggregation.period_noun()), unit.heading("Total"),
                                 "Steps covered", unit.heading(annual), "Whole years"}};
  for (std::size_t i = 0; i < summaries.size(); ++i) {
    const CatchmentSummary& summary = summaries[i];
    table.rows.push_back({result.catchments.catchments[i].name, report::number(result.areas_km2[i]),
                          report::number(unit.from_mm(summary.mean_mm)),
                          report::number(unit.from_mm(summary.total_mm), 5), report::percent(summary.coverage),
                          report::number(unit.from_mm(summary.mean_annual_mm)),
                          result.interpolator.records().time.dated() ? concat(summary.whole_years) : "–"});
  }
  return table;
}

}  // namespace

std::string areal_report(const ArealResult& result, std::span<const CatchmentSummary> summaries) {
  const Records& records = result.interpolator.records();
  const TimeAxis& time = records.time;
  const BandLabel& first = result.aggregation.periods().front().label;
  const bool is_one_result = result.aggregation.periods().size() == 1;
  report::Report page("Catchment rainfall", is_one_result ? first.description() : describe_period(time));
  page.facts({{"Method", result.interpolator.model().method},
              {"Catchments", concat(summaries.size())},
              {"Gauges", concat(records.gauges.size())},
              {time.dated() ? "Steps of " + time.length.describe() : "Steps", concat(time.size())}});
  add_trust(page, result);

  page.add(summary_table(result, summaries));

  const Hyetographs hyetographs(result);
  for (std::size_t i = 0; i < std::min(summaries.size(), kMostHyetographs); ++i) {
    page.heading(result.catchments.catchments[i].name);
    if (hyetographs.can_be_drawn()) page.add(hyetographs.of(i));
    page.add(main_gauges(result, i));
  }
  if (summaries.size() > kMostHyetographs)
    page.caution(concat("Only the first ", kMostHyetographs, " catchments are drawn."));
  return page.finish();
}

}  // namespace isohyet

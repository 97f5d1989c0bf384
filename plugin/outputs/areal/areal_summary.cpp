#include "outputs/areal/areal_summary.h"

#include <algorithm>

#include "isohyet/sums/calendar_sums.h"

namespace isohyet {
namespace {

struct MeanOfSums {
  double sum_mm = 0;
  std::size_t count = 0;

  double mm() const { return count > 0 ? sum_mm / static_cast<double>(count) : kMissing; }
};

/// Sums each column of `series` over the aggregation's periods, such as years, and averages the sums that are not
/// missing. `whole_only` skips periods that the record covers only in part.
std::vector<MeanOfSums> means_of_sums(const Aggregation& aggregation, const Matrix<double>& series, bool whole_only) {
  const Matrix<double> sums = aggregation.sum(series);
  std::vector<MeanOfSums> means(series.columns());
  for (std::size_t row = 0; row < sums.rows(); ++row) {
    if (whole_only && !aggregation.periods()[row].whole) continue;
    for (std::size_t column = 0; column < sums.columns(); ++column) {
      if (is_missing(sums(row, column))) continue;
      means[column].sum_mm += sums(row, column);
      ++means[column].count;
    }
  }
  return means;
}

std::vector<MeanOfSums> annual_means(const TimeAxis& time, const Aggregation& chosen, const Matrix<double>& series) {
  if (!can_make_years(time, chosen.calendar())) return std::vector<MeanOfSums>(series.columns());
  return means_of_sums({time, SumOver::kYear, chosen.calendar(), chosen.tolerance()}, series, true);
}

double share_with_values(const Aggregation& record, const Matrix<double>& series, std::size_t column) {
  const std::span<const Aggregation::Term> terms = record.terms_of(record.sums_of(record.periods().front()).front());
  const auto present = std::ranges::count_if(
      terms, [&](const Aggregation::Term& term) { return !is_missing(series(term.step, column)); });
  return static_cast<double>(present) / static_cast<double>(terms.size());
}

}  // namespace

std::vector<CatchmentSummary> summarise(const ArealResult& result) {
  const Matrix<double>& rain = result.series.rain_mm;
  const TimeAxis& time = result.records.time;
  const Aggregation& chosen = result.aggregation;
  const Aggregation record(time, SumOver::kRecord, chosen.calendar(), chosen.tolerance());
  const Matrix<double> totals = record.sum(rain);
  const std::vector<MeanOfSums> means =
      means_of_sums(chosen, rain, std::ranges::any_of(chosen.periods(), &Aggregation::Period::whole));
  const std::vector<MeanOfSums> years = annual_means(time, chosen, rain);
  std::vector<CatchmentSummary> summaries;
  for (std::size_t i = 0; i < rain.columns(); ++i)
    summaries.push_back(
        {means[i].mm(), totals(0, i), share_with_values(record, rain, i), years[i].mm(), years[i].count});
  return summaries;
}

FeatureLayer summary_layer(const ArealResult& result, std::span<const CatchmentSummary> summaries) {
  const OutputUnit& unit = result.unit;
  FeatureLayer layer{.crs = result.catchments.crs,
                     .fields = {{"catchment", FieldType::kText},
                                {"area_km2"},
                                {unit.column("mean")},
                                {unit.column("total")},
                                {"coverage"},
                                {unit.column("mean_annual")}}};
  for (std::size_t i = 0; i < summaries.size(); ++i) {
    const Catchment& catchment = result.catchments.catchments[i];
    const CatchmentSummary& summary = summaries[i];
    layer.features.push_back(
        {catchment.shape,
         {catchment.name, result.areas_km2[i], unit.from_mm(summary.mean_mm), unit.from_mm(summary.total_mm),
          summary.coverage, unit.from_mm(summary.mean_annual_mm)}});
  }
  return layer;
}

}  // namespace isohyet

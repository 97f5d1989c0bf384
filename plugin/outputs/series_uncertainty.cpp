#include "outputs/series_uncertainty.h"

#include <algorithm>

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "outputs/output_unit.h"

namespace isohyet {
namespace {

// A bound from this many is within about a sixth of a standard deviation of the exact one.
constexpr std::size_t kMembersForSeriesBounds = 200;

Matrix<double> every_other_row(const Matrix<double>& values, std::size_t first) {
  Matrix<double> rows(values.rows() / 2, values.columns());
  for (std::size_t row = 0; row < rows.rows(); ++row)
    std::ranges::copy(values.row(2 * row + first), rows.row(row).begin());
  return rows;
}

std::vector<std::string> ensemble_header(std::span<const std::string> names) {
  std::vector<std::string> header{"date", "member"};
  for (const std::string& name : names) header.push_back(lowered(name) == "member" ? name + "_2" : name);
  return header;
}

void write_members(const SeriesOutput& series, const Ensemble& ensemble, std::size_t members,
                   const TargetTiles& targets, std::span<const std::string> names, Progress& progress) {
  const OutputUnit unit = output_unit(series.arguments());
  const Ensemble::Periods periods = series.aggregation().periods();
  TableWriter table(series.file("ensemble")->path(), ensemble_header(names),
                    series.arguments().layer("ensemble").layer);
  for_each_chunk(periods.size(), (members + 1) * targets.columns, progress,
                 [&](std::size_t first, std::size_t count, Progress& stage) {
                   const Matrix<double> values =
                       ensemble.members(members, periods.subspan(first, count), targets, stage);
                   for (std::size_t period = 0; period < count; ++period) {
                     for (std::size_t member = 0; member < members; ++member) {
                       table.text(periods[first + period].label.name).number(static_cast<double>(member + 1), 0);
                       for (const double depth_mm : values.row(period * (members + 1) + member))
                         table.number(unit.from_mm(depth_mm));
                       table.end_row();
                     }
                     stage.advance(1);
                   }
                 });
  table.close();
}

}  // namespace

void write_uncertainty(const SeriesOutput& series, const UncertaintyRequest& request, const Interpolator& interpolator,
                       const TargetTiles& targets, std::span<const std::string> names,
                       const Matrix<double>& standard_error_mm, Progress& progress) {
  if (!request.local_error) series.write("standard-error", "standard_error", names, standard_error_mm);
  if (!request.needs_error_model()) return;
  auto [calibrating, of_errors, of_bounds, of_members] =
      stages(progress, 2, 1, request.bounds ? 10 : 0, request.members > 0 ? 10 : 0);
  const Ensemble::Periods periods = series.aggregation().periods();
  const Ensemble ensemble(interpolator, series.aggregation(),
                          load_error_model(series.arguments(), interpolator, request.merger, calibrating),
                          request.seed);
  if (request.local_error) {
    Matrix<double> local = ensemble.local_errors(periods, targets, of_errors);
    if (targets.are_zones()) {
      std::ranges::transform(local.values(), series.aggregation().sum(standard_error_mm).values(), local.data(),
                             std::multiplies());
    }
    series.write_results("standard-error", "standard_error", names, std::move(local));
  }
  if (request.bounds) {
    const Matrix<double> bounds =
        ensemble.bounds(request.confidence, kMembersForSeriesBounds, periods, targets, of_bounds);
    series.write_results("lower", "lower", names, every_other_row(bounds, 0));
    series.write_results("upper", "upper", names, every_other_row(bounds, 1));
  }
  if (request.members > 0) write_members(series, ensemble, request.members, targets, names, of_members);
}

}  // namespace isohyet

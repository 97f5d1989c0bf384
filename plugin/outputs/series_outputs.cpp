#include "outputs/series_outputs.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/indices/apply_index.h"
#include "outputs/output_unit.h"

namespace isohyet {
namespace {

// Series are written with far more decimals than a gauge records, so that rounding errors do not build up when hourly
// values are summed or compared.
constexpr int kSeriesDecimals = 6;

}  // namespace

Parameter layout_parameter() {
  return {.flag = "layout",
          .kind = Kind::kChoice,
          .label = "Layout of the series",
          .help = "Wide suits spreadsheets and models; long suits joins and databases.",
          .default_value = "wide",
          .choices = {{"wide", "Wide: a column for each series"}, {"long", "Long: a row for each value"}},
          .advanced = true,
          .section = Section::kOutputs};
}

std::vector<std::string> distinct_from_heading(std::vector<std::string> names, std::string_view heading) {
  const auto is_taken = [&names](const std::string& name) {
    return std::ranges::find(names, lowered(name), lowered) != names.end();
  };
  for (std::string& name : names) {
    if (lowered(name) != heading) continue;
    int number = 2;
    while (is_taken(formatted("{}_{}", name, number))) ++number;
    name = formatted("{}_{}", name, number);
  }
  return names;
}

void stage_all(const Arguments& arguments, StagedOutputs& outputs) {
  for (const Parameter& parameter : arguments.parameters()) {
    if (is_output(parameter.kind)) stage(arguments, parameter.flag, outputs);
  }
}

StagedFile* stage(const Arguments& arguments, const std::string& flag, StagedOutputs& outputs) {
  return arguments.has(flag) ? &outputs.add(arguments.path(flag)) : nullptr;
}

SeriesOutput::SeriesOutput(const Arguments& arguments, const Aggregation& aggregation, std::string name_column,
                           StagedOutputs& outputs)
    : arguments_(arguments), aggregation_(aggregation), name_column_(std::move(name_column)), outputs_(outputs) {}

void SeriesOutput::write(const std::string& flag, const std::string& quantity, std::span<const std::string> names,
                         const Matrix<double>& series_mm) const {
  if (!arguments_.has(flag)) return;
  if (!aggregation_.sums() && aggregation_.periods().size() == series_mm.rows() && output_unit(arguments_).mm == 1) {
    write_depths(flag, quantity, names, series_mm);
  } else {
    write_results(flag, quantity, names, aggregation_.sum(series_mm));
  }
}

void SeriesOutput::write_results(const std::string& flag, const std::string& quantity,
                                 std::span<const std::string> names, Matrix<double> results_mm) const {
  if (!arguments_.has(flag)) return;
  const OutputUnit unit = output_unit(arguments_);
  for (double& value : results_mm.values()) value = unit.from_mm(value);
  write_depths(flag, quantity, names, results_mm);
}

void SeriesOutput::write_index(const IndexPlan& plan, std::span<const std::string> names,
                               const Matrix<double>& whole_mm, Progress& progress) const {
  std::string column = lowered(plan.name());
  std::ranges::replace_if(
      column, [](char letter) { return letter == ' ' || letter == '-'; }, '_');
  std::vector<std::string> headings(names.begin(), names.end());
  if (arguments_.text("layout") == "wide") {
    for (std::string& heading : headings) heading += "_" + column;
  }
  write_table("output", {.value_column = column, .unit = plan.unit()}, headings,
              index_series(plan, whole_mm, progress));
}

void SeriesOutput::write_depths(const std::string& flag, const std::string& quantity,
                                std::span<const std::string> names, const Matrix<double>& values) const {
  const OutputUnit unit = output_unit(arguments_);
  // The long layout names the unit in its column of depths, so only the wide layout has to state it elsewhere.
  const bool states_unit = unit.mm != 1 && arguments_.text("layout") != "long";
  write_table(flag, {.value_column = unit.column(quantity), .unit = states_unit ? unit.name : ""}, names, values);
}

void SeriesOutput::write_table(const std::string& flag, SeriesFormat format, std::span<const std::string> names,
                               const Matrix<double>& values) const {
  format.layout = arguments_.text("layout") == "long" ? SeriesLayout::kLong : SeriesLayout::kWide;
  format.decimals = kSeriesDecimals;
  format.name_column = name_column_;
  format.layer_name = arguments_.layer(flag).layer;
  std::vector<std::string> dates;
  dates.reserve(aggregation_.periods().size());
  for (const Aggregation::Period& period : aggregation_.periods()) {
    dates.push_back(period.label.name);
    if (!period.label.title.empty()) format.periods.push_back(period.label.title);
  }
  write_series(file(flag)->path(), dates, names, values, format);
}

void SeriesOutput::report(const Matrix<double>& rain_mm, Progress& progress) const {
  aggregation_.report_means(rain_mm, progress);
  if (arguments_.text("layout") != "wide") return;
  if (const BandLabel& first = aggregation_.periods().front().label; !first.title.empty())
    progress.note("A row is dated by its start: {} is {}.", first.name, first.title);
}

}  // namespace isohyet

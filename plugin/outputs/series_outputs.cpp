#include "outputs/series_outputs.h"

#include <algorithm>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

// Far below any gauge's precision, so that hourly values still add up and can be checked against other tools.
constexpr int kSeriesDecimals = 6;

// In the order of SumOver.
std::vector<Choice> aggregate_choices() {
  return {
      {"none", "No, keep each step"}, {"month", "By month"}, {"year", "By year"}, {"period", "Over the whole period"}};
}

}  // namespace

ParameterList aggregation_parameters() {
  return {{.flag = "aggregate",
           .kind = Kind::kChoice,
           .label = "Sum the steps",
           .help = "A sum is dated by its first day.",
           .default_value = "none",
           .choices = aggregate_choices()},
          {.flag = "max-missing",
           .kind = Kind::kNumber,
           .label = "Empty steps that a sum may have (%)",
           .help = "A sum with more is empty. Otherwise it is the sum of the steps that have a value, not scaled up.",
           .default_value = "0",
           .minimum = 0,
           .maximum = 100,
           .advanced = true}};
}

Aggregation load_aggregation(const Arguments& arguments, const TimeAxis& time, Progress& progress) {
  const std::vector<Choice> choices = aggregate_choices();
  const auto over =
      static_cast<SumOver>(std::ranges::find(choices, arguments.text("aggregate"), &Choice::name) - choices.begin());
  Aggregation aggregation(time, over, arguments.number("max-missing") / 100);
  aggregation.report_partial_periods(progress);
  return aggregation;
}

Parameter layout_parameter() {
  return {.flag = "layout",
          .kind = Kind::kChoice,
          .label = "Layout of the series",
          .help = "Wide suits spreadsheets and models; long suits joins and databases.",
          .default_value = "wide",
          .choices = {{"wide", "Wide: a column for each series"}, {"long", "Long: a row for each value"}},
          .advanced = true};
}

Parameter standard_error_parameter(Kind kind) {
  return {.flag = "standard-error",
          .kind = kind,
          .label = "Standard error",
          .help =
              "In mm, for each step, from kriging or the automatic method. About nine in ten true values lie "
              "within 1.645 standard errors of the estimate.",
          .style = {kind == Kind::kRasterOut ? Look::kRainfall : Look::kPlain},
          .advanced = true};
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

void SeriesOutput::write(const std::string& flag, const std::string& value_column, std::span<const std::string> names,
                         const Matrix<double>& series) const {
  StagedFile* file = stage(arguments_, flag, outputs_);
  if (file == nullptr) return;
  std::vector<std::string> labels;
  for (const Aggregation::Period& period : aggregation_.periods()) labels.push_back(period.label.name);
  const SeriesFormat format{.layout = arguments_.text("layout") == "long" ? SeriesLayout::kLong : SeriesLayout::kWide,
                            .decimals = kSeriesDecimals,
                            .name_column = name_column_,
                            .value_column = value_column,
                            .layer_name = arguments_.layer(flag).layer};
  if (aggregation_.sums()) {
    write_series(file->path(), labels, names, aggregation_.sum(series), format);
  } else {
    write_series(file->path(), labels, names, series, format);
  }
}

}  // namespace isohyet

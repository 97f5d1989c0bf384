#include "outputs/wording.h"

#include "isohyet/base/text.h"
#include "isohyet/methods/descriptor.h"

namespace isohyet {
namespace {

/// The record's period in short form: as years or months if it starts and ends on their boundaries, or else as dates.
std::string period_in_brief(const TimeAxis& time) {
  if (!time.dated()) return describe_period(time);
  const Time start = time.clock_start(0);
  const Time end = time.to_clock(time.end(time.size() - 1));
  const auto both_on = [&](std::string_view day) {
    return iso_8601(start, false).ends_with(day) && iso_8601(end, false).ends_with(day) &&
           end - start >= std::chrono::days(28);
  };
  const std::size_t length =
      std::string_view(both_on("-01-01") ? "1990" : (both_on("-01") ? "1990-07" : "1990-07-31")).size();
  const std::string first = iso_8601(start, false).substr(0, length);
  const std::string last =
      iso_8601(std::max(time.clock_start(time.size() - 1), end - std::chrono::days(1)), false).substr(0, length);
  return first == last ? first : formatted("{} to {}", first, last);
}

std::string sums_in_brief(const Aggregation& aggregation, const std::string& per) {
  if (aggregation.over() == SumOver::kMeanYear) return "mean annual, ";
  if (aggregation.over() == SumOver::kMeanMonth) return "mean monthly, ";
  if (aggregation.over() == SumOver::kRecord) return "total, ";
  return per.empty() ? "" : formatted("per {}, ", per);
}

}  // namespace

std::string method_in_brief(const Model& model) {
  const std::string& label = method_named(model.method).label;
  return label.substr(0, label.find(" ("));
}

std::string period_covered(const TimeAxis& time, const Aggregation& aggregation) {
  if (aggregation.sums() || !(time.dated() || time.holds_normals())) return aggregation.period_noun();
  const std::string length = time.length.describe();
  return length.starts_with("1 ") ? length.substr(2) : length;
}

Results captions(const std::string& method, const TimeAxis& time, const OutputSteps& output) {
  const Aggregation& aggregation = output.aggregation;
  const bool has_length = (time.dated() || time.holds_normals()) && aggregation.over() != SumOver::kRecord;
  const std::string per = has_length ? period_covered(time, aggregation) : "";
  return {{kCaption, formatted("{}{}, {}", sums_in_brief(aggregation, per), period_in_brief(time), method)},
          {kPer, per},
          {kIndexName, output.index ? output.index->name() : ""}};
}

std::string depth_text(double depth_mm, const OutputUnit& unit) {
  return is_missing(depth_mm) ? "–" : fixed(unit.from_mm(depth_mm), unit.mm > 1 ? 2 : 1);
}

std::string describe_period(const TimeAxis& time) {
  return time.size() == 1 ? time.label(0) : formatted("{} to {}", time.label(0), time.label(time.size() - 1));
}

std::string describe_records(const Records& records) {
  return formatted("{}, {}, {}", counted(records.gauges.size(), "gauge"), counted(records.time.size(), "step"),
                   describe_period(records.time));
}

std::string objective_label(Objective objective) {
  constexpr std::array<const char*, kObjectiveNames.size()> kLabels = {
      "RMSE (mm)", "MAE (mm)", "Summed absolute error (mm)", "Mean gauge RMSE (mm)", "Relative error", "Relative RMSE"};
  return kLabels.at(static_cast<std::size_t>(objective));
}

std::string parameter_label(const std::string& name) { return name.ends_with("_close") ? name + " (m)" : name; }

std::string parameter_text(const Parameters::mapped_type& value) {
  const double* number = std::get_if<double>(&value);
  if (number == nullptr) return std::get<std::string>(value);
  return std::abs(*number) >= 1000 ? fixed(*number, 0) : significant(*number, 4);
}

std::string describe_parameters(const Parameters& parameters) {
  std::string text;
  for (const auto& [name, value] : parameters)
    text += formatted("{}{} = {}", text.empty() ? "" : ", ", name, parameter_text(value));
  return text;
}

}  // namespace isohyet

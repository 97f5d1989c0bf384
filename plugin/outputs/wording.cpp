#include "outputs/wording.h"

#include "isohyet/base/text.h"

namespace isohyet {

std::string describe_period(const TimeAxis& time) {
  return time.size() == 1 ? time.label(0) : concat(time.label(0), " to ", time.label(time.size() - 1));
}

std::string describe_records(const Records& records) {
  return concat(counted(records.gauges.size(), "gauge"), ", ", counted(records.time.size(), "step"), ", ",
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
    text += concat(text.empty() ? "" : ", ", name, " = ", parameter_text(value));
  return text;
}

}  // namespace isohyet

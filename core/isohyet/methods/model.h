#pragma once

#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace isohyet {

/// A method's parameters by name, as a model file holds them: "power" = 2.3, "operator" = "min".
using Parameters = std::map<std::string, std::variant<double, std::string>>;

/// Both throw InputError if the parameter is of the other kind.
double number_or(const Parameters& parameters, const std::string& name, double fallback);
std::string text_or(const Parameters& parameters, const std::string& name, const std::string& fallback);

/// Which gauges a target may use. Only gauges that reported are counted.
struct Neighbourhood {
  std::size_t max_gauges = 0;  ///< 0 for all
  double radius_m = std::numeric_limits<double>::infinity();

  bool limited() const { return max_gauges > 0 || radius_m < std::numeric_limits<double>::infinity(); }
  bool operator==(const Neighbourhood&) const = default;
};

enum class PeriodSplit { kNone, kYear, kCalendarMonth };

/// Parameters that hold for one gauge, one period or both, in place of the model's general ones.
struct LocalParameters {
  std::string gauge;          ///< empty for the whole network
  std::optional<int> period;  ///< a year, or a month from 1 to 12; none for the whole record
  Parameters parameters;

  bool operator==(const LocalParameters&) const = default;
};

/// Everything needed to interpolate, apart from the gauges themselves. This is what a model file stores.
struct Model {
  std::string method;
  Parameters parameters;
  Neighbourhood neighbourhood;
  PeriodSplit split = PeriodSplit::kNone;
  /// The most specific entry wins: gauge and period, then gauge, then period, then `parameters`.
  std::vector<LocalParameters> local;

  bool operator==(const Model&) const = default;
};

}  // namespace isohyet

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

/// `number_or` and `text_or` return the named parameter, or `fallback` if it is absent. They throw InputError if it has
/// the wrong type.
double number_or(const Parameters& parameters, const std::string& name, double fallback);
std::string text_or(const Parameters& parameters, const std::string& name, const std::string& fallback);

/// The search neighbourhood: a target uses at most the `max_gauges` nearest reporting gauges within `radius_m`.
struct Neighbourhood {
  std::size_t max_gauges = 0;  ///< the most gauges that one estimate may use; 0 means no limit
  double radius_m = std::numeric_limits<double>::infinity();

  bool limited() const { return max_gauges > 0 || radius_m < std::numeric_limits<double>::infinity(); }
  bool operator==(const Neighbourhood&) const = default;
};

enum class PeriodSplit { kNone, kYear, kCalendarMonth };

/// Interpolation parameters that hold for one gauge, one period (a year or a calendar month) or both, in place of the
/// model's general ones.
struct LocalParameters {
  std::string gauge;          ///< a gauge's id, or empty if the parameters apply to all gauges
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
  /// Overrides of `parameters` for single gauges or periods (years or calendar months). The most specific entry wins:
  /// one for a gauge and a period, then one for a gauge, then one for a period.
  std::vector<LocalParameters> local;

  bool operator==(const Model&) const = default;
};

}  // namespace isohyet

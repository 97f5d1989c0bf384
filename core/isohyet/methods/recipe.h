#pragma once

#include <memory>
#include <string>
#include <vector>

#include "isohyet/methods/method.h"

namespace isohyet {

/// The upper limit for IDW and fuzzy exponents. With larger ones, the weights would overflow or underflow a double.
inline constexpr double kLargestCalibratedExponent = 20;

/// The inputs for constructing a Method: the gauges, the search neighbourhood, and a model's parameters for one period
/// (a year, a calendar month or the whole record).
struct Recipe {
  std::shared_ptr<const Network> network;
  Neighbourhood neighbourhood;
  Parameters parameters;
  /// For each gauge, the general parameters overridden by that gauge's own. Empty if no gauge has its own.
  std::vector<Parameters> by_gauge;

  bool operator==(const Recipe&) const = default;
  /// Throws InputError, naming `method`, if a gauge has no height.
  void require_heights(const std::string& method) const;
};

/// The named number, or `fallback` if it is absent. Throws InputError if the result is outside `least` to `most`.
double number_within(const Parameters& parameters, const std::string& name, double fallback, double least, double most);
/// The index in `choices` of the named parameter's value, or 0 if it is absent. Throws InputError for any other value.
std::size_t choice_among(const Parameters& parameters, const std::string& name, std::span<const std::string> choices);

/// Whether the named parameter is "yes"; false if it is absent. Throws InputError for any value but "yes" or "no".
bool is_switched_on(const Parameters& parameters, const std::string& name);

}  // namespace isohyet

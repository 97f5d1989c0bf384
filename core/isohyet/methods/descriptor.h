#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/methods/recipe.h"
#include "isohyet/records/records.h"

namespace isohyet {

struct CalibrationOptions;
struct CompletionOptions;
struct SearchSpace;

/// A parameter of a method. One with a label is also a flag: `d_close` is `--d-close`.
struct MethodParameter {
  enum class Type { kNumber, kChoice, kSwitch };
  struct Option {
    std::string name;
    std::string label;
  };
  static constexpr double kNoLimit = 1e15;

  std::string name;
  Type type = Type::kNumber;
  std::string label;
  std::string help;  ///< without the default, which is added to it
  double least = 0;
  double most = kNoLimit;
  double default_number = kMissing;
  std::vector<Option> options;
  std::string default_option;
  /// Whether giving its flag alone is enough to choose the method.
  bool chooses_method = true;

  /// The value in `parameters`, or else the default. Each throws InputError for one that is not allowed.
  double number_in(const Parameters& parameters) const;
  /// The value's place in `options`.
  std::size_t option_in(const Parameters& parameters) const;
};

/// All that the rest of Isohyet knows of a method. Written with designated initialisers, which follow this order.
struct MethodDescriptor {
  std::string name;
  std::string label;
  std::vector<MethodParameter> parameters;
  std::unique_ptr<Method> (*make)(const Recipe&) = nullptr;
  /// Fits what the request leaves open, in every run. Null if the defaults serve.
  Model (*fit)(const Model& request, const Records&, const CompletionOptions&, Progress&) = nullptr;
  /// Lays out what the optimisers of `calibrate` may vary. Only for weights that GaugeKernel can give.
  void (*search)(const CalibrationOptions&, const Network&, SearchSpace&) = nullptr;
  double grid_step = 0;  ///< the default of a grid search
  bool needs_gauge_heights = false;
  /// Its fit logs a summary, since the parameters are too many to list, and picks among those of a saved model.
  bool is_automatic = false;
  /// Even at a gauge, its estimate is not that gauge's reading.
  bool averages_at_gauges = false;

  bool has_parameter(std::string_view parameter) const;
};

/// In the order of `method_names`.
const std::vector<MethodDescriptor>& method_descriptors();
/// Null for an unknown name.
const MethodDescriptor* find_method(std::string_view name);
/// Throws InputError for an unknown name.
const MethodDescriptor& method_named(std::string_view name);

}  // namespace isohyet

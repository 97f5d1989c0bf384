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

/// Declares a parameter of an interpolation method. A parameter with a label is also a command-line flag: `d_close`
/// becomes `--d-close`.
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
  std::string help;  ///< help text; the default value is appended automatically
  double least = 0;
  double most = kNoLimit;
  double default_number = kMissing;
  std::vector<Option> options;
  std::string default_option;
  /// Whether passing this parameter's flag, with no method named, selects the method that it belongs to.
  bool chooses_method = true;

  /// This parameter's value in `parameters`, or else its default. Throws InputError if the value is out of range.
  double number_in(const Parameters& parameters) const;
  /// The index in `options` of this parameter's value, or of its default. Throws InputError for an unknown option.
  std::size_t option_in(const Parameters& parameters) const;
};

/// Describes an interpolation method to the rest of Isohyet: its name, its parameters, and how to build and fit it.
/// Descriptors are written with designated initialisers, so reordering the members would break them.
struct MethodDescriptor {
  std::string name;
  std::string label;
  std::vector<MethodParameter> parameters;
  std::unique_ptr<Method> (*make)(const Recipe&) = nullptr;
  /// Fits the interpolation method's parameters that `request` does not give. It is called even for a model that is
  /// already fitted. Null if the method needs no fit.
  Model (*fit)(const Model& request, const Records&, const CompletionOptions&, Progress&) = nullptr;
  /// Fills the SearchSpace with the parameters that `calibrate` may optimise. Null except for IDW and fuzzy IDW, the
  /// methods whose weights GaugeKernel computes.
  void (*search)(const CalibrationOptions&, const Network&, SearchSpace&) = nullptr;
  double grid_step = 0;  ///< the default step size of a grid search over the parameters
  bool needs_gauge_heights = false;
  /// Whether the method configures itself, as `auto` does. Its `fit` then logs a summary, since the parameters are too
  /// many to list, and also chooses between a saved model's fits with and without heights.
  bool is_automatic = false;
  /// True if the method averages several gauges even at a gauge's own position, so that --through-gauges cannot make it
  /// reproduce the readings. False for kriging, whose smoothing that option turns off.
  bool averages_at_gauges = false;

  bool has_parameter(std::string_view parameter) const;
};

/// The descriptors of all methods, in the order of `method_names`.
const std::vector<MethodDescriptor>& method_descriptors();
/// The descriptor of the method with this name, or null if there is none.
const MethodDescriptor* find_method(std::string_view name);
/// The descriptor of the method with this name. Throws InputError if there is none.
const MethodDescriptor& method_named(std::string_view name);

}  // namespace isohyet

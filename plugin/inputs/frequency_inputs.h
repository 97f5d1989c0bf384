#pragma once

#include "framework/arguments.h"
#include "isohyet/extremes/design_rainfall.h"

/// The flags by which `extremes`, `design` and `storm` configure their frequency analysis of annual maxima.
namespace isohyet {

/// Declares the flags of a frequency analysis of annual maxima. `pooling` is the default of --pooling: "regional" to
/// pool nearby gauges, or "none".
ParameterList frequency_parameters(const std::string& durations_help, const std::string& pooling);
/// The frequency-analysis options from the flags, with the durations left for the caller to set. Throws InputError if
/// annual maxima cannot be taken on `time`.
DesignOptions frequency_options(const Arguments& arguments, const TimeAxis& time);
bool pools_regionally(const Arguments& arguments);

}  // namespace isohyet

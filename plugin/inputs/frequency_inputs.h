#pragma once

#include "framework/arguments.h"
#include "isohyet/extremes/design_rainfall.h"

/// The flags by which `extremes`, `design` and `storm` get their frequency analysis.
namespace isohyet {

/// `pooling` is the default of --pooling.
ParameterList frequency_parameters(const std::string& durations_help, const std::string& pooling);
/// With no durations yet. Throws InputError unless `time` can have annual maxima.
DesignOptions frequency_options(const Arguments& arguments, const TimeAxis& time);
bool pools_regionally(const Arguments& arguments);

}  // namespace isohyet

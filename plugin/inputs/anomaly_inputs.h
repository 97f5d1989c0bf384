#pragma once

#include "framework/arguments.h"

/// The flag by which a field of the gauges may hold anomalies or trends, which have a sign.
namespace isohyet {

Parameter keep_negative_parameter();
/// Throws InputError if it comes with a flag that holds only for depths of rain.
bool keeps_negative(const Arguments& arguments);

}  // namespace isohyet

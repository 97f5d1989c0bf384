#pragma once

#include "framework/arguments.h"

/// --keep-negative, which lets the gauge layer's column of rain (--rain-field) hold signed values such as anomalies or
/// trends.
namespace isohyet {

Parameter keep_negative_parameter();
/// Whether --keep-negative is on. Throws InputError if it is combined with a flag that needs depths of rain.
bool keeps_negative(const Arguments& arguments);

}  // namespace isohyet

#pragma once

#include "inputs/estimation_run.h"
#include "outputs/areal/areal_tables.h"

/// The outputs of `areal` other than time series, such as the report and the station weights. A list in
/// areal_extras.cpp pairs each output's flag with the function that writes it.
namespace isohyet {

ParameterList areal_extra_parameters();
/// Writes each output of `areal` that the user requested, other than time series: the summary, report, weights and so
/// on.
void write_areal_extras(Run& run, const ArealResult& result);

}  // namespace isohyet

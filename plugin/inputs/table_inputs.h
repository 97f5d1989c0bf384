#pragma once

#include "framework/arguments.h"
#include "isohyet/io/read_records.h"

/// The flags that say what each column of an input table holds, and which reading to keep when a gauge has several for
/// one time.
namespace isohyet {

/// Declares --FLAG-columns, such as --gauges-columns, which names the columns of a headerless table of gauges or
/// points.
Parameter site_columns_parameter(const Parameter& layer);

/// Declares the flags that say how to interpret a rain table's columns and rows: --recipe, --columns, --time-field,
/// --variable, --accumulated and --repeats.
ParameterList column_parameters(const Parameter& table);
SeriesSource with_column_options(const Arguments& arguments, SeriesSource source);

}  // namespace isohyet

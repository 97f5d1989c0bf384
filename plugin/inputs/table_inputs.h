#pragma once

#include "framework/arguments.h"
#include "isohyet/io/read_records.h"

/// The flags that say what the columns and the repeated rows of a table are.
namespace isohyet {

/// Declares --FLAG-columns, such as --gauges-columns, which names the columns of a headerless table of gauges or
/// points.
Parameter site_columns_parameter(const Parameter& layer);

/// --recipe, --columns, --time-field, --variable, --accumulated and --repeats.
ParameterList column_parameters(const Parameter& table);
SeriesSource with_column_options(const Arguments& arguments, SeriesSource source);

}  // namespace isohyet

#pragma once

#include <span>
#include <vector>

#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/rain/survey.h"

/// Opens and surveys the files or sheets that make up one rain record.
namespace isohyet {

/// Opens every file or sheet of `source` as a table of a header and rows, whatever its format. For NetCDF, a variable
/// named in `source.value_field` is moved to `source.variable`. The file `skipped_path` (the gauge layer) is ignored if
/// it lies in the same folder.
std::vector<Table> open_rain_tables(SeriesSource& source, LayerKind kind, const std::string& skipped_path,
                                    Progress& progress);

/// Runs the first pass over the tables, and returns a Survey for each block of columns that has readings. Tables
/// without readings are skipped with a warning. Throws InputError if no table has any.
std::vector<Survey> survey_tables(std::span<const Table> tables, const SeriesSource& source, const GaugeIds& gauges,
                                  Progress& progress);

}  // namespace isohyet

#pragma once

#include <span>
#include <vector>

#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/rain/survey.h"

/// Opens the files or sheets that make up one rain record, and scans them for their gauges and times.
namespace isohyet {

/// Opens every file or sheet of `source` as a table of a header and rows, whatever its format. For NetCDF, a variable
/// named in `source.value_field` is moved to `source.variable`. The file `skipped_path` (the gauge layer) is ignored if
/// it lies in the same folder.
std::vector<Table> open_rain_tables(SeriesSource& source, LayerKind kind, const std::string& skipped_path,
                                    Progress& progress);

/// Scans the rain tables for their gauges and times, without parsing the readings. Returns a Survey for each table, or
/// for each block of columns in a table that repeats its columns side by side. Tables without readings are skipped with
/// a warning. Throws InputError if no table has any.
std::vector<Survey> survey_tables(std::span<const Table> tables, const SeriesSource& source, const GaugeIds& gauges,
                                  Progress& progress);

}  // namespace isohyet

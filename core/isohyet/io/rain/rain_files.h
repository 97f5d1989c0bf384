#pragma once

#include <span>
#include <vector>

#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/rain/survey.h"

/// The files or sheets of one source of rain.
namespace isohyet {

/// Each as a header above rows of cells, whatever form its file has. A NetCDF variable that `source.value_field`
/// names becomes `source.variable`. `skipped_path` may lie in the folder, and is left out.
std::vector<Table> open_rain_tables(SeriesSource& source, LayerKind kind, const std::string& skipped_path,
                                    Progress& progress);

/// A survey for each block of columns of the tables that have readings, of which there is at least one. The others are
/// skipped with a warning.
std::vector<Survey> survey_tables(std::span<const Table> tables, const SeriesSource& source, const GaugeIds& gauges,
                                  Progress& progress);

}  // namespace isohyet

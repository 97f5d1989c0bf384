#pragma once

#include <string>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// Reads the raw cells of one sheet of an xlsx, ods or xls file. `sheet` is a name or a 1-based number, and may be
/// empty if only one sheet holds a table. `sheet_flag` is the option that error messages name.
Table read_workbook(const std::string& path, const std::string& sheet, const std::string& sheet_flag,
                    Progress& progress);

/// Like read_workbook, but if `sheet` is empty it returns every sheet that holds a table.
std::vector<Table> read_sheets(const std::string& path, const std::string& sheet, const std::string& sheet_flag,
                               Progress& progress);

/// Reads a vector layer's attribute table. With LayerKind::kPoints, each point's x, y and z are appended as columns.
Table read_layer(const std::string& address, LayerKind kind, Progress& progress);

}  // namespace isohyet

#pragma once

#include <string>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// One sheet of an xlsx, ods or xls file, cell for cell. `sheet` is a name or a number from 1, and may be empty
/// if only one sheet holds a table. `sheet_flag` is for messages.
Table read_workbook(const std::string& path, const std::string& sheet, const std::string& sheet_flag,
                    Progress& progress);

/// As read_workbook, but with no `sheet` named it gives every sheet that holds a table.
std::vector<Table> read_sheets(const std::string& path, const std::string& sheet, const std::string& sheet_flag,
                               Progress& progress);

/// A layer's fields; and for LayerKind::kPoints, its points.
Table read_layer(const std::string& address, LayerKind kind, Progress& progress);

}  // namespace isohyet

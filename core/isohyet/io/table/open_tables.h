#pragma once

#include <string>
#include <vector>

#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

struct TableRequest {
  TableSource source;
  std::string flag;  ///< "rain", for messages
  LayerKind kind = LayerKind::kAny;
  std::string skipped_path;   ///< a file that may lie in the folder but is not one of its tables
  bool holds_series = false;  ///< so it may fill several sheets, or be NetCDF
  std::string variable;       ///< of a NetCDF file; empty to find the rain
};

/// Whether a file of this name is read from a folder of tables.
bool is_table_name(const std::string& path);

/// The table at a path, or every table in a folder or zip file, in the order of their names.
std::vector<Table> open_tables(const TableRequest& request, Progress& progress);

}  // namespace isohyet

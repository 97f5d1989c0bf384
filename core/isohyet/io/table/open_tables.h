#pragma once

#include <string>
#include <vector>

#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

struct TableRequest {
  TableSource source;
  std::string flag;  ///< the option that named the table, such as "rain", for messages
  LayerKind kind = LayerKind::kAny;
  std::string skipped_path;   ///< a file to ignore if it is in the folder, because it is a different input
  bool holds_series = false;  ///< the input is a time series, so it may span several sheets or be NetCDF
  std::string variable;       ///< the NetCDF variable to read; if empty, the rain variable is detected
};

/// Whether the file's extension marks it as a table, to be read when a whole folder is given.
bool is_table_name(const std::string& path);

/// Opens the requested table or, for a folder or zip file, every table in it in order of file name.
std::vector<Table> open_tables(const TableRequest& request, Progress& progress);

}  // namespace isohyet

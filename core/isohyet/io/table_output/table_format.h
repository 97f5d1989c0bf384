#pragma once

#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {

/// The interface through which a TableWriter writes one file format.
class TableWriter::Format {
 public:
  virtual ~Format() = default;

  virtual void text(std::string_view value) = 0;
  virtual void number(double value, int decimals) = 0;
  virtual void end_row() = 0;
  virtual void close() = 0;
};

std::unique_ptr<TableWriter::Format> make_gdal_table(const std::filesystem::path& path,
                                                     const std::vector<std::string>& columns,
                                                     const std::string& layer_name, const std::string& unit = {});

}  // namespace isohyet

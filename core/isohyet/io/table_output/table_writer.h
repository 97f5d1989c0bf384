#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/base/matrix.h"

namespace isohyet {

/// The number of decimal places written for computed rainfall. Trailing zeros are never written.
inline constexpr int kRainDecimals = 4;
/// Pass this as the number of decimals to write the shortest text that reads back as exactly the same double.
inline constexpr int kExactDigits = -1;

/// Appends `value` to `text`, rounded to `decimals` places and without trailing zeros. Appends nothing if it is NaN or
/// infinite.
void append_number(std::string& text, double value, int decimals = kRainDecimals);

/// Whether a spreadsheet would evaluate the text as a formula (CSV injection). A leading apostrophe prevents that.
bool spreadsheet_would_run(std::string_view text);

/// Writes a table row by row: CSV, TSV, or xlsx, ods, gpkg and the like by the path's extension.
/// Text that a spreadsheet would evaluate as a formula is escaped. The path should be that of a StagedFile.
///
///     TableWriter table(path, {"gauge", "weight"});
///     table.text(id).number(weight, 9).end_row();
///     table.close();
class TableWriter {
 public:
  /// Starts a table file with the given column headings. In an existing GeoPackage, it replaces only the layer
  /// `layer_name`, which defaults to the file's stem. A rain `unit`, if given, is stored as metadata or in a sidecar
  /// file, where Isohyet's reader finds it.
  TableWriter(const std::filesystem::path& path, const std::vector<std::string>& columns,
              const std::string& layer_name = {}, const std::string& unit = {});
  ~TableWriter();

  TableWriter& text(std::string_view value);
  /// Writes a number in the next cell. A missing value gives an empty cell.
  TableWriter& number(double value, int decimals = kRainDecimals);
  void end_row();
  /// Finishes the file, and must be called after the last row. Throws std::runtime_error if the disk is full.
  void close();

  class Format;

 private:
  std::unique_ptr<Format> format_;
};

enum class SeriesLayout { kWide, kLong };

struct SeriesFormat {
  /// The wide layout has the column `date` and then one column per series. The long layout has the columns `date`,
  /// `name_column` and `value_column`.
  SeriesLayout layout = SeriesLayout::kWide;
  int decimals = kRainDecimals;
  std::string name_column = "catchment";
  std::string value_column = "rain_mm";
  std::string layer_name;
  /// For each time step, a description of the period that it covers. If not empty, a table in the long layout (one
  /// value per row) gets a last column `period` with these texts.
  std::vector<std::string> periods;
  /// The unit to store as metadata, so that Isohyet reads the table back correctly. Empty to store none.
  std::string unit;
};

/// Writes time series as a table. `values` is steps x series, with one of `labels` for each step and one of `names` for
/// each series.
void write_series(const std::filesystem::path& path, std::span<const std::string> labels,
                  std::span<const std::string> names, const Matrix<double>& values, const SeriesFormat& format = {});

}  // namespace isohyet

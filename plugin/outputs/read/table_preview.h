#pragma once

#include <optional>
#include <string>

#include "outputs/read/reading_report.h"

/// The preview of a rain table for the import dialog, which is available even if the table cannot be read.
namespace isohyet {

/// The rain table shown in the import dialog: the first that was read successfully, or else the first in the input.
struct TablePreview {
  std::vector<std::string> sheets;  ///< the sheet names of the table's workbook, if it has several
  Table table;
  std::optional<ReadPlan> plan;  ///< the table's layout as it was read, or else as given or guessed
};

/// Opens the table to preview, or returns nothing if no table can be opened. `read` is null if reading failed.
std::optional<TablePreview> preview_table(const RecordSource& source, const ReadOutcome* read);

/// JSON for the import dialog: the table's first and last rows of cells, its recipe (the settings that describe its
/// layout), and a summary of the rain that was read or else the error message.
std::string preview_json(const std::optional<TablePreview>& preview, const ReadOutcome* read, const std::string& error);

}  // namespace isohyet

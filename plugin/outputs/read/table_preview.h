#pragma once

#include <optional>
#include <string>

#include "outputs/read/reading_report.h"

/// The preview of a rain table for the import dialog, which is available even if the table cannot be read.
namespace isohyet {

/// The table to preview: the first one that was read, or else the source's first table.
struct TablePreview {
  std::vector<std::string> sheets;  ///< the sheet names of the table's workbook, if it has several
  Table table;
  std::optional<ReadPlan> plan;  ///< the plan by which the table was read, or else a draft
};

/// Opens the table to preview, or returns nothing if no table can be opened. `read` is null if reading failed.
std::optional<TablePreview> preview_table(const RecordSource& source, const ReadOutcome* read);

/// JSON with the first and last rows of cells, the recipe, and what was read or else the error.
std::string preview_json(const std::optional<TablePreview>& preview, const ReadOutcome* read, const std::string& error);

}  // namespace isohyet

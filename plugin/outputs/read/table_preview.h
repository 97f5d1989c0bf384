#pragma once

#include <optional>
#include <string>

#include "outputs/read/reading_report.h"

/// What the import dialog shows of a rain table, also of one that cannot be read.
namespace isohyet {

/// The first table of a source, or the first that was read.
struct TablePreview {
  std::vector<std::string> sheets;  ///< of its workbook, if that has several
  Table table;
  std::optional<ReadPlan> plan;  ///< by which it was read, or else a draft
};

/// `read` is null if reading failed. Empty if no table can be opened.
std::optional<TablePreview> preview_table(const RecordSource& source, const Understanding* read);

/// JSON with the first and last rows of cells, the recipe, and what was read or else the error.
std::string preview_json(const std::optional<TablePreview>& preview, const Understanding* read,
                         const std::string& error);

}  // namespace isohyet

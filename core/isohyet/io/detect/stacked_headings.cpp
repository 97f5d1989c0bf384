#include "isohyet/io/detect/stacked_headings.h"

#include <algorithm>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/given_headings.h"
#include "isohyet/io/table/heading_words.h"

namespace isohyet {
namespace {

/// If a row below the header labels a column as a quality flag, adds that label to the column's heading. Some files
/// repeat one heading over a reading and its flags.
void add_flags_from_below(Header& header) {
  RowCursor cursor = header.body;
  for (Row row; cursor.next(row) && row.line < header.line + 4 && is_remark(row);) {
    for (std::size_t i = 1; i < std::min(row.cells.size(), header.names.size()); ++i) {
      if (!row[i].empty() && row[0].empty() && role_of_heading(row[i]) == Role::kQualifier)
        rename_column(header, i, formatted("{} {}", row[i], header.names[i]));
    }
  }
}

}  // namespace

void join_stacked_headings(Header& header) {
  if (header.absent || header.table->origin == Table::Origin::kLayer || !header.table->columns.empty()) return;
  add_flags_from_below(header);
  const std::vector<std::string> labels = labels_above(header);
  std::vector<std::size_t> rain;
  std::set<std::string> stations;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (labels[i].empty() || is_unit_word(labels[i]) || role_of_heading(header.names[i]) != Role::kRain) continue;
    rain.push_back(i);
    stations.insert(labels[i]);
  }
  if (stations.size() < 2 || stations.size() != rain.size()) return;
  header.ids_line = header.line - 1;
  for (std::size_t i = rain.front(); i > 0 && labels[i - 1] == labels[i]; --i)
    rename_column(header, i - 1, kSkippedHeading);
  for (std::size_t i = rain.front(); i < labels.size(); ++i)
    rename_column(header, i, std::ranges::binary_search(rain, i) ? labels[i] : kSkippedHeading);
}

}  // namespace isohyet

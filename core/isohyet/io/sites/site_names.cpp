#include "isohyet/io/sites/site_names.h"

#include <algorithm>
#include <unordered_map>

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/open_tables.h"

namespace isohyet {
namespace {

using NamesById = std::unordered_map<std::string, std::string>;

std::size_t find_name_column(const Header& header) {
  const std::size_t named = header.find(Role::kName);
  for (std::size_t i = 0; named == kNoColumn && i < header.names.size(); ++i) {
    if (role_of_heading(header.names[i]) == Role::kName) return i;
  }
  return named;
}

/// Adds the id and name of each gauge in the table to `names`. If this is the first table to give names and its
/// detected id column matches none of `ids`, it also tries the column that matches them best.
void collect_names(const Table& table, const SiteSource& source, const std::vector<std::string>& ids,
                   NamesById& names) {
  const Header header = find_site_header(table, source);
  const std::size_t name = find_name_column(header);
  if (name == kNoColumn) return;
  const auto collect = [&](std::size_t id) {
    RowCursor cursor = header.body;
    for (Row row; id != kNoColumn && cursor.next(row);)
      names.try_emplace(std::string(unguarded(row[id])), trimmed(unguarded(row[name])));
  };
  const std::size_t before = names.size();
  collect(find_site_columns(header, source).id);
  if (before > 0 || std::ranges::any_of(ids, [&](const std::string& id) { return names.contains(id); })) return;
  if (const std::string matched = find_column_of_ids(table, source, ids); !matched.empty())
    collect(header.find(matched));
}

}  // namespace

std::vector<std::string> read_gauge_names(const RecordSource& source, std::span<const Site> gauges,
                                          Progress& progress) {
  std::vector<std::string> ids;
  for (const Site& gauge : gauges) ids.push_back(gauge.id);
  SiteSource sites = source.gauges;
  if (sites.table.path.empty()) sites.table = source.rain.table;
  NamesById by_id;
  SilentProgress silent(progress);
  try {
    for (Table& table : open_tables({sites.table, sites.flag, LayerKind::kPoints}, silent)) {
      unpack_site_table(table, sites);
      collect_names(table, sites, ids, by_id);
    }
  } catch (const InputError&) {
    // Ignore the error: gauge names are optional, and some rain tables give their positions in a form that cannot be
    // read as a gauge table. The names found so far are kept.
  }
  std::vector<std::string> names;
  for (const std::string& id : ids) {
    const auto found = by_id.find(id);
    names.push_back(found == by_id.end() || found->second == id ? "" : found->second);
  }
  return names;
}

}  // namespace isohyet

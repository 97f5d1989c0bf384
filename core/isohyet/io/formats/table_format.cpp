#include "isohyet/io/formats/table_format.h"

#include <algorithm>

#include "isohyet/base/descriptor_list.h"
#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/detect/rain_header.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/table/fixed_width.h"

namespace isohyet {

const std::vector<TableFormat>& table_formats() {
  static const std::vector<TableFormat> formats{
      ISOHYET_DESCRIPTOR(TableFormat, isohyet_table_format),
      ISOHYET_DESCRIPTOR(TableFormat, gsod_format),
      ISOHYET_DESCRIPTOR(TableFormat, noaa_summary_format),
      ISOHYET_DESCRIPTOR(TableFormat, ghcn_daily_format),
      ISOHYET_DESCRIPTOR(TableFormat, ghcn_archive_format),
      ISOHYET_DESCRIPTOR(TableFormat, dwd_format),
      ISOHYET_DESCRIPTOR(TableFormat, knmi_format),
      ISOHYET_DESCRIPTOR(TableFormat, ecad_format),
      ISOHYET_DESCRIPTOR(TableFormat, bom_format),
      ISOHYET_DESCRIPTOR(TableFormat, ana_format),
      ISOHYET_DESCRIPTOR(TableFormat, campbell_format),
      ISOHYET_DESCRIPTOR(TableFormat, aemet_months_format),
      ISOHYET_DESCRIPTOR(TableFormat, environment_canada_format),
      ISOHYET_DESCRIPTOR(TableFormat, meteoswiss_format),
      ISOHYET_DESCRIPTOR(TableFormat, aemet_hours_format),
      ISOHYET_DESCRIPTOR(TableFormat, inmet_format),
      ISOHYET_DESCRIPTOR(TableFormat, rclimdex_format),
      ISOHYET_DESCRIPTOR(TableFormat, imgw_format),
      ISOHYET_DESCRIPTOR(TableFormat, swat_format),
      ISOHYET_DESCRIPTOR(TableFormat, bare_values_format),
  };
  return formats;
}

const TableFormat* find_table_format(std::string_view name) {
  const auto found = std::ranges::find(table_formats(), name, &TableFormat::name);
  return found == table_formats().end() ? nullptr : &*found;
}

void unpack_rain_table(Table& table, const SeriesSource& source) {
  if (table.origin == Table::Origin::kLayer || table.origin == Table::Origin::kNetcdf) return;
  for (const TableFormat& format : table_formats()) {
    std::optional<Table> cells = format.unpack != nullptr ? format.unpack(table, source) : std::nullopt;
    if (!cells) continue;
    table = std::move(*cells);
    table.is_unpacked = true;
    return;
  }
  if (table.delimiter != ' ') return;
  try {
    if (std::optional<Table> cut = split_fixed_width(find_rain_header(table, source, GaugeIds())))
      table = std::move(*cut);
  } catch (const StrayTable&) {
    // No rain header was found. Leave the table unchanged, because reading it later reports that error.
    return;
  }
}

void unpack_site_table(Table& table, const SiteSource& source) {
  if (table.origin != Table::Origin::kText) return;
  std::optional<Table> cells;
  for (const TableFormat& format : table_formats()) {
    if (!cells && format.unpack_sites != nullptr) cells = format.unpack_sites(table);
  }
  if (!cells && table.delimiter == ' ') cells = split_fixed_width(find_site_header(table, source));
  if (cells) table = std::move(*cells);
}

bool has_headings(const Header& header, std::initializer_list<std::string_view> names) {
  return std::ranges::all_of(names,
                             [&](std::string_view name) { return column_with_heading(header, name) != kNoColumn; });
}

std::size_t column_with_heading(const Header& header, std::string_view name) {
  const auto found = std::ranges::find(header.keys, heading_key(name));
  return found == header.keys.end() ? kNoColumn : static_cast<std::size_t>(found - header.keys.begin());
}

std::size_t column_with_prefix(const Header& header, std::string_view start) {
  const auto found =
      std::ranges::find_if(header.keys, [start](const std::string& key) { return key.starts_with(start); });
  return found == header.keys.end() ? kNoColumn : static_cast<std::size_t>(found - header.keys.begin());
}

void plan_depths_stamped_at_end(PlanSearch& search) {
  detect_layout(search);
  search.plan.stamps = Stamps::kEnd;
  search.plan.readings = ReadingKind::kDepth;
}

}  // namespace isohyet

#include "isohyet/io/services/plain_forms.h"

#include "isohyet/io/rain/rain_header.h"
#include "isohyet/io/sites/site_columns.h"
#include "isohyet/io/table/fixed_width.h"

namespace isohyet {

void bring_to_plain_form(Table& table, const SeriesSource& source) {
  if (table.origin == Table::Origin::kLayer || !table.format.empty()) return;
  std::optional<Table> plain = rewrite_noaa_file(table);
  if (!plain) plain = rewrite_imgw_file(table);
  if (!plain) plain = rewrite_swat_file(table);
  if (!plain) plain = rewrite_bare_values(table, source);
  try {
    if (!plain && table.delimiter == ' ') plain = cut_at_aligned_columns(find_rain_header(table, source, GaugeIds()));
  } catch (const StrayTable&) {  // it is reported when it is read
    return;
  }
  if (plain) table = std::move(*plain);
}

void bring_sites_to_plain_form(Table& table, const SiteSource& source) {
  if (table.origin != Table::Origin::kText) return;
  std::optional<Table> plain = rewrite_ghcn_stations(table);
  if (!plain && table.delimiter == ' ') plain = cut_at_aligned_columns(find_site_header(table, source));
  if (plain) table = std::move(*plain);
}

}  // namespace isohyet

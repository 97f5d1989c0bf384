#pragma once

#include <initializer_list>
#include <optional>
#include <string_view>

#include "isohyet/io/rain/layout.h"

/// The downloads of weather services and loggers that are known by their headers. Each function gives nothing for a
/// table of another kind.
namespace isohyet {

/// Headings are compared by their keys, since programs change their case and punctuation.
bool has_headings(const Header& header, std::initializer_list<std::string_view> names);
/// The first such column, or kNoColumn.
std::size_t column_headed(const Header& header, std::string_view name);
/// The first column whose key starts so, or kNoColumn.
std::size_t column_starting(const Header& header, std::string_view start);

/// GHCN-Daily, GHCN-Monthly, GSOM, GSOY and GSOD.
std::optional<Layout> noaa_layout(const Header& header, const SeriesSource& source, const GaugeIds& gauges);
std::optional<Layout> ana_layout(const Header& header);
std::optional<Layout> dwd_layout(const Header& header);
std::optional<Layout> knmi_layout(const Header& header);
std::optional<Layout> ecad_layout(const Header& header);
std::optional<Layout> bom_layout(const Header& header);

/// Whether it is a Campbell Scientific logger's TOA5 file, whose first line names the station second.
bool is_campbell_table(const Header& header);

/// Adds what a format's documents say, such as its flags and stamps, to a layout that was found from the columns.
void add_service_conventions(const Header& header, Layout& layout);

}  // namespace isohyet

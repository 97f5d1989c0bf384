#include "isohyet/io/rain/services.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

using VerdictKind = Verdict::Kind;

bool has_headings(const Header& header, std::initializer_list<std::string_view> names) {
  return std::ranges::all_of(
      names, [&](std::string_view name) { return std::ranges::find(header.names, name) != header.names.end(); });
}

std::size_t column_starting(const Header& header, std::string_view start) {
  const auto found =
      std::ranges::find_if(header.keys, [start](const std::string& key) { return key.starts_with(start); });
  return found == header.keys.end() ? kNoColumn : static_cast<std::size_t>(found - header.keys.begin());
}

/// One of the comma-separated parts of a GHCN attributes field.
std::string_view ghcn_flag(std::string_view attributes, int index) {
  for (; index > 0; --index) attributes.remove_prefix(std::min(attributes.find(','), attributes.size() - 1) + 1);
  return trimmed(attributes.substr(0, attributes.find(',')));
}

Verdict judge_ghcn_flags(std::string_view measurement, std::string_view quality) {
  if (measurement == "P") return {VerdictKind::kMissing};  // "missing, presumed zero"
  return {quality.empty() ? VerdictKind::kGood : VerdictKind::kSuspect};
}

std::optional<Layout> noaa_layout(const Header& header, const SeriesSource& source) {
  if (!has_headings(header, {"STATION", "DATE"})) return std::nullopt;
  if (!has_headings(header, {"PRCP"})) {
    const bool measures_other_things =
        source.value_field.empty() &&
        std::ranges::any_of(header.names, [](const std::string& name) { return name.ends_with("_ATTRIBUTES"); });
    return measures_other_things ? std::optional(Layout{}) : std::nullopt;
  }
  Layout layout{.description = "GHCN-Daily",
                .value_columns = {header.find("PRCP")},
                .dates = {.date = header.find("DATE")},
                .id_column = header.find("STATION")};
  const std::size_t attributes = header.find("PRCP_ATTRIBUTES");
  if (has_headings(header, {"FRSHTT"})) {
    layout.description = "NOAA Global Summary of the Day";
    layout.unit = parse_depth_unit("inch");
    layout.judge = [attributes](const Row& row, std::size_t column) {
      return Verdict{row[column] == "99.99" || row[attributes] == "I" ? VerdictKind::kMissing : VerdictKind::kGood};
    };
    return layout;
  }
  const RowSample sample(header);
  const auto is_ghcn_id = [](std::string_view id) {
    return id.starts_with("GHCND:") || (id.size() == 11 && !is_digit(id[0]) && !is_digit(id[1]) && is_digit(id[7]));
  };
  if (attributes == kNoColumn && sample.share(layout.id_column, is_ghcn_id) == 0) return std::nullopt;
  const bool station_file = layout.dates.date == 1 && header.find("LATITUDE") == 2 &&
                            sample.share(layout.value_columns[0], [](std::string_view cell) {
                              return cell.find('.') != std::string_view::npos;
                            }) == 0;
  if (station_file) layout.unit = parse_depth_unit("tenths");
  if (!station_file && source.unit == RainUnit::kAuto) {
    throw InputError(concat(header.table->name,
                            " is a GHCN-Daily order, which does not say its unit. Pass --unit mm if it was ordered as "
                            "metric, or --unit inch as standard."));
  }
  layout.judge = [attributes, total = header.find("MDPR"), days = header.find("DAPR")](const Row& row, std::size_t) {
    if (!row[total].empty() && row[total] != "-9999")
      return Verdict{VerdictKind::kAccumulated, parse_count(row[days]).value_or(1)};
    if (row[attributes].empty()) return Verdict{};
    return judge_ghcn_flags(ghcn_flag(row[attributes], 0), ghcn_flag(row[attributes], 1));
  };
  return layout;
}

/// The whole archive as it is published by station or by year, with a row for each element.
std::optional<Layout> ghcn_archive_layout(const Header& header) {
  if (!has_headings(header, {"ID", "DATE", "ELEMENT", "DATA_VALUE"})) return std::nullopt;
  return Layout{.description = "GHCN-Daily",
                .value_columns = {header.find("DATA_VALUE")},
                .dates = {.date = header.find("DATE")},
                .id_column = header.find("ID"),
                .variable_column = header.find("ELEMENT"),
                .unit = parse_depth_unit("tenths"),
                .judge = [measurement = header.find("M_FLAG"), quality = header.find("Q_FLAG")](
                             const Row& row, std::size_t) { return judge_ghcn_flags(row[measurement], row[quality]); }};
}

std::optional<Layout> dwd_layout(const Header& header) {
  if (!has_headings(header, {"STATIONS_ID", "MESS_DATUM"})) return std::nullopt;
  for (const char* name : {"RS", "RSK", "R1", "RWS_10"}) {
    if (!has_headings(header, {name})) continue;
    return Layout{.description = "DWD",
                  .value_columns = {header.find(name)},
                  .dates = {.date = header.find("MESS_DATUM")},
                  .id_column = header.find("STATIONS_ID"),
                  .unit = DepthUnit{},
                  .stamps = std::string_view(name).starts_with("RS") ? Stamps::kStart : Stamps::kEnd,
                  .readings = ReadingKind::kDepth};
  }
  return std::nullopt;
}

/// The digits that follow `mark`, after any spaces.
std::string digits_after(std::string_view text, std::string_view mark) {
  const std::size_t at = text.find(mark);
  if (at == std::string_view::npos) return {};
  text = trimmed(text.substr(at + mark.size()));
  return std::string(text.substr(0, text.find_first_not_of("0123456789")));
}

std::optional<Layout> ecad_layout(const Header& header) {
  if (!has_headings(header, {"DATE", "RR", "Q_RR"})) return std::nullopt;
  Layout layout{.description = "ECA&D",
                .value_columns = {header.find("RR")},
                .dates = {.date = header.find("DATE")},
                .id_column = header.find("STAID"),
                .unit = parse_depth_unit("tenths")};
  if (layout.id_column == kNoColumn) {
    layout.only_id = digits_after(header.notes, "(STAID:");
    if (layout.only_id.empty()) layout.only_id = digits_after(header.table->stem, "STAID");
    if (layout.only_id.empty()) layout.only_id = header.table->stem;
  }
  layout.judge = [quality = header.find("Q_RR")](const Row& row, std::size_t) {
    if (row[quality] == "9") return Verdict{VerdictKind::kMissing};
    return Verdict{row[quality] == "1" ? VerdictKind::kSuspect : VerdictKind::kGood};
  };
  return layout;
}

std::optional<Layout> bom_layout(const Header& header) {
  const std::size_t station = column_starting(header, "bureauofmeteorologystationnumber");
  const std::size_t amount = column_starting(header, "rainfallamount");
  if (station == kNoColumn || amount == kNoColumn || !has_headings(header, {"Year", "Month", "Day"}))
    return std::nullopt;
  return Layout{.description = "Bureau of Meteorology",
                .value_columns = {amount},
                .dates = {.year = header.find("Year"), .month = header.find("Month"), .day = header.find("Day")},
                .id_column = station,
                .unit = DepthUnit{},
                .judge = [period = column_starting(header, "periodover")](const Row& row, std::size_t) {
                  const int days = parse_count(row[period]).value_or(1);
                  return days > 1 ? Verdict{VerdictKind::kAccumulated, days} : Verdict{};
                }};
}

Verdict judge_ana_status(std::string_view status, std::string_view value) {
  if (status.empty() || status == "1" || status == "2") return {};  // measured, estimated
  if (status == "4") return {VerdictKind::kAccumulated};
  // 0 is "blank"; codes above 4 are undocumented, and come with a 0 where there was no reading.
  const bool placeholder = status != "3" && parse_typed_number(value).value_or(0) == 0;
  return {placeholder ? VerdictKind::kMissing : VerdictKind::kSuspect};
}

std::optional<Layout> ana_layout(const Header& header) {
  if (!has_headings(header, {"EstacaoCodigo", "Chuva01", "Chuva31"})) return std::nullopt;
  Layout layout{.description = "ANA Hidroweb",
                .across = Across::kDaysOfMonth,
                .dates = {.date = header.require(has_headings(header, {"DataHora"}) ? "DataHora" : "Data", "its date")},
                .id_column = header.find("EstacaoCodigo"),
                .unit = DepthUnit{},
                .revision_column = header.find("NivelConsistencia")};
  std::vector<std::size_t> status(header.names.size(), kNoColumn);
  for (int day = 1; day <= 31; ++day) {
    const std::string name = concat(day < 10 ? "Chuva0" : "Chuva", day);
    layout.value_columns.push_back(header.require(name, "a day of the month"));
    status[layout.value_columns.back()] = header.find(name + "Status");
  }
  layout.judge = [status](const Row& row, std::size_t column) {
    return judge_ana_status(row[status[column]], row[column]);
  };
  return layout;
}

}  // namespace

std::optional<Layout> find_service_layout(const Header& header, const SeriesSource& source) {
  std::optional<Layout> layout = noaa_layout(header, source);
  for (const auto recognise : {ghcn_archive_layout, dwd_layout, ecad_layout, bom_layout, ana_layout}) {
    if (!layout) layout = recognise(header);
  }
  // Whoever names another column wants it read plainly.
  if (layout && !source.value_field.empty() && header.find(source.value_field) != layout->value_columns.front())
    return std::nullopt;
  if (layout && !source.id_field.empty())
    layout->id_column = header.require(source.id_field, concat("--", source.flag, "-id-field"));
  return layout;
}

}  // namespace isohyet

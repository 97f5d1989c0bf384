#include "inputs/record_inputs.h"

#include <algorithm>

#include "inputs/anomaly_inputs.h"
#include "inputs/table_inputs.h"
#include "inputs/terrain_inputs.h"
#include "inputs/time_zone_inputs.h"
#include "isohyet/base/text.h"
#include "isohyet/sums/calendar.h"

namespace isohyet {
namespace {

// Each list of choices below is in the order of the enum that it sets, because a choice's position is cast to that
// enum.
std::vector<Choice> unit_choices() {
  return {{"auto", "As the table says, or else mm"},
          {"mm", "Millimetres"},
          {"tenths", "Tenths of a millimetre"},
          {"cm", "Centimetres"},
          {"inch", "Inches"},
          {"m", "Metres"}};
}
std::vector<Choice> date_order_choices() {
  return {{"auto", "Tell from the dates"},
          {"day-first", "Day first (31/12/1990)"},
          {"month-first", "Month first (12/31/1990)"},
          {"year-first", "Year first (90/12/31)"}};
}
std::vector<Choice> decimal_choices() {
  return {{"auto", "Tell from the numbers"}, {"point", "Point (1,234.5)"}, {"comma", "Comma (1.234,5)"}};
}
std::vector<Choice> stamp_choices() {
  return {{"auto", "As the format has it, or else the start"}, {"start", "The start"}, {"end", "The end"}};
}
std::vector<Choice> reading_choices() {
  return {{"auto", "Tell from the format or the readings"},
          {"depth", "The rain of a step; an absent row is missing"},
          {"tips", "Tips or events; an absent row is dry"},
          {"cumulative", "Running totals"}};
}

std::string field_prefix(const std::string& layer_flag) { return layer_flag == "gauges" ? "" : layer_flag + "-"; }

Parameter sheet_parameter(const Parameter& table) {
  return {.flag = table.flag + "-sheet",
          .label = table.label + ": sheet",
          .help = "The name or number of the sheet, in a workbook that has several."};
}

Parameter field_parameter(const Parameter& layer, const std::string& flag, const std::string& label,
                          const std::string& help) {
  return {.flag = flag,
          .kind = Kind::kField,
          .label = formatted("{}: {}", layer.label, label),
          .help = help,
          .parent = layer.flag};
}

ParameterList site_fields(const Parameter& layer) {
  const std::string prefix = field_prefix(layer.flag);
  return {
      {.flag = layer.flag + "-crs",
       .kind = Kind::kCrs,
       .label = layer.label + ": CRS",
       .help = "The CRS of a table with x and y columns. A layer has its own, and lon and lat mean WGS 84."},
      field_parameter(layer, prefix + "id-field", "id field",
                      "By default a column named like id, station or code, or else name."),
      field_parameter(layer, prefix + "elevation-field", "elevation field",
                      "By default a column named like elevation or altitude."),
      height_unit_parameter(prefix + "height-unit", layer.label),
      field_parameter(layer, prefix + "x-field", "x field",
                      "Easting or longitude. By default the layer's points, or a column named like x or lon."),
      field_parameter(layer, prefix + "y-field", "y field",
                      "Northing or latitude. By default the layer's points, or a column named like y or lat."),
      sheet_parameter(layer),
      site_columns_parameter(layer),
  };
}

ParameterList site_details(const Parameter& layer) {
  return advanced_in(Section::kLayers, describing(layer, site_fields(layer)));
}

ParameterList text_details() {
  return {
      {.flag = "encoding",
       .label = "Text encoding",
       .help = "The code page of text tables that are not Unicode, such as CP1250. By default Windows-1252."},
      {.flag = "decimal",
       .kind = Kind::kChoice,
       .label = "Decimal mark",
       .help = "Needed only if a table's numbers all look like 1,234.",
       .default_value = "auto",
       .choices = decimal_choices()},
  };
}

ParameterList period_parameters() {
  return {
      {.flag = "from",
       .kind = Kind::kDate,
       .label = "First date",
       .help = "Such as 1990, 1990-06 or 1990-06-15. By default the record's start."},
      {.flag = "to",
       .kind = Kind::kDate,
       .label = "Last date",
       .help = "The whole of this date is included: 1990 runs to the end of that year. By default the record's end."},
  };
}

ParameterList table_details(const Parameter& table) {
  return {
      {.flag = "unit",
       .kind = Kind::kChoice,
       .label = "Unit of the readings",
       .help = "The readings are converted from this unit to mm.",
       .default_value = "auto",
       .choices = unit_choices()},
      {.flag = "missing",
       .kind = Kind::kTexts,
       .label = "Markers of a missing reading",
       .help = "Further values that mean a missing reading, besides empty cells, NA, -999 and the other usual ones."},
      {.flag = "trace",
       .kind = Kind::kTexts,
       .label = "Markers of a trace",
       .help = "Further values that mean a trace of rain. They are read as 0 mm, as T, Tr and Ip are."},
      {.flag = "keep-flagged",
       .kind = Kind::kBoolean,
       .label = "Keep readings that failed quality checks",
       .help = "Keeps the readings that a weather service's download flags as failing its checks. Otherwise they are "
               "read as missing."},
      field_parameter(table, "date-field", "date field",
                      "By default a column named like date, or columns for year, month and day."),
      field_parameter(table, table.flag + "-id-field", "id field",
                      "For a table with ids in its rows. By default the column that holds the ids."),
      field_parameter(table, "value-field", "value field",
                      "For a table with a row per reading. By default a column named like rain or value."),
      sheet_parameter(table),
      {.flag = "date-order",
       .kind = Kind::kChoice,
       .label = "Order of day and month",
       .help = "Needed only if every date could be read both ways.",
       .default_value = "auto",
       .choices = date_order_choices()},
      {.flag = "first-year",
       .kind = Kind::kInteger,
       .label = "Earliest year of two-digit years",
       .help = "With 1940, 40 is 1940 and 39 is 2039. Without it, two-digit years are refused. Also the year of a "
               "table that states none.",
       .minimum = 1600,
       .maximum = 2900},
  };
}

ParameterList timing_details() {
  return {
      {.flag = "step",
       .label = "Time step",
       .help = "Such as 15min, 1h, 1d, 1week, dekad, 1month or 1year. Shorter readings are summed, and longer ones "
               "split by the timing of finer gauges nearby. By default the finest step that all gauges can fill."},
      {.flag = "day-shift",
       .kind = Kind::kInteger,
       .label = "Days to add to every date",
       .help = "-1 assigns a morning reading to the day before, when most of its rain fell.",
       .default_value = "0",
       .minimum = -366,
       .maximum = 366},
      {.flag = "day-start",
       .label = "Days start at",
       .help = "Such as 09:00, on the rain table's clock, where shorter steps are summed to days. Months and years "
               "then start at that hour too, and so do daily readings dated without a time. By default midnight."},
      time_zone_parameter(),
      {.flag = "stamps",
       .kind = Kind::kChoice,
       .label = "Which end of a reading its time marks",
       .help = "The timestamps of most loggers mark the end of the interval. Results are always dated by the start.",
       .default_value = "auto",
       .choices = stamp_choices()},
      {.flag = "readings",
       .kind = Kind::kChoice,
       .label = "What the readings are",
       .help = "Bucket tips with the same timestamp are added up. Running totals are differenced, allowing for resets "
               "of the counter.",
       .default_value = "auto",
       .choices = reading_choices()},
      {.flag = "tip-depth",
       .kind = Kind::kNumber,
       .label = "Depth of one tip (mm)",
       .help = "For readings that count the tips of a bucket. By default the readings are depths, not counts.",
       .maximum = 100,
       .positive = true},
      {.flag = "max-silence",
       .label = "Longest silence of a working logger",
       .help =
           "Such as 12h or 60d. In a log of tips or a running total, a longer time with no entry is read as missing "
           "and not as dry. By default 30 days, or six times the interval at which a log writes in dry weather."},
  };
}

ParameterList series_details(const Parameter& table) {
  ParameterList timing = describing(table, timing_details());
  for (Parameter& parameter : timing) {
    // --step and --day-start describe the wanted output and not the rain table, so the dialog must not remember them
    // with that table.
    if (parameter.flag == "step" || parameter.flag == "day-start") parameter.parent.clear();
  }
  return joined({advanced_in(Section::kMain, period_parameters()),
                 advanced_in(Section::kTable, describing(table, table_details(table))),
                 advanced_in(Section::kTiming, timing),
                 advanced_in(Section::kTable, describing(table, column_parameters(table)))});
}

TableSource table_source(const Arguments& arguments, const std::string& flag) {
  // Some tables have no -sheet or -columns flag, so check that the flag is declared before reading it.
  const auto detail = [&](const std::string& name) {
    const bool is_declared = std::ranges::count(arguments.parameters(), flag + name, &Parameter::flag) > 0;
    return is_declared ? arguments.optional_text(flag + name) : "";
  };
  return {.path = arguments.optional_text(flag),
          .sheet = detail("-sheet"),
          .encoding = arguments.optional_text("encoding"),
          .decimal_mark = arguments.choice<DecimalMark>("decimal"),
          .columns = detail("-columns")};
}

SiteSource site_source(const Arguments& arguments, const std::string& flag) {
  const std::string prefix = field_prefix(flag);
  return {.table = table_source(arguments, flag),
          .crs = arguments.has(flag + "-crs") ? Crs::parse(arguments.text(flag + "-crs")) : Crs(),
          .id_field = arguments.optional_text(prefix + "id-field"),
          .elevation_field = arguments.optional_text(prefix + "elevation-field"),
          .x_field = arguments.optional_text(prefix + "x-field"),
          .y_field = arguments.optional_text(prefix + "y-field"),
          .flag = flag,
          .height_unit = height_unit(arguments, prefix + "height-unit"),
          .since_field = flag == "gauges" ? arguments.optional_text("since-field") : ""};
}

SeriesSource series_source(const Arguments& arguments, const std::string& flag) {
  SeriesSource source{.table = table_source(arguments, flag),
                      .date_field = arguments.optional_text("date-field"),
                      .id_field = arguments.optional_text(flag + "-id-field"),
                      .value_field = arguments.optional_text("value-field"),
                      .missing = arguments.list("missing"),
                      .trace = arguments.list("trace"),
                      .unit = arguments.choice<RainUnit>("unit"),
                      .date_order = arguments.choice<DateOrder>("date-order"),
                      .first_year = static_cast<int>(arguments.optional_integer("first-year").value_or(0)),
                      .step = arguments.optional_text("step"),
                      .day_shift = static_cast<int>(arguments.optional_integer("day-shift").value_or(0)),
                      .keep_flagged = arguments.boolean("keep-flagged"),
                      .from = arguments.optional_text("from"),
                      .to = arguments.optional_text("to"),
                      .flag = flag,
                      .stamps = arguments.choice<Stamps>("stamps"),
                      .readings = arguments.choice<ReadingKind>("readings"),
                      .max_silence = arguments.optional_text("max-silence"),
                      .tip_mm = arguments.optional_number("tip-depth").value_or(0),
                      .day_start = arguments.has("day-start")
                                       ? std::optional(parse_time_of_day(arguments.text("day-start")))
                                       : std::nullopt,
                      .time_zone = load_time_zone(arguments)};
  if (const std::vector<std::string> paths = arguments.list(flag); !paths.empty()) {
    source.table.path = paths.front();
    source.more_paths.assign(paths.begin() + 1, paths.end());
  }
  return with_column_options(arguments, std::move(source));
}

}  // namespace

SiteLayer load_gauges(const Arguments& arguments, Progress& progress) {
  return load_points(arguments, progress, "gauges");
}

ParameterList record_parameters() {
  const Parameter gauges{
      .flag = "gauges",
      .kind = Kind::kPoints,
      .label = "Gauges",
      .help =
          "A point layer, or a table with ids and coordinate columns. Needed unless the rain table has coordinates.",
      .role = LayerRole::kGauges};
  const Parameter rain{.flag = "rain",
                       .kind = Kind::kTable,
                       .label = "Rain table",
                       .help =
                           "The readings: a column per gauge, a row per reading, a weather service's download, or a "
                           "folder or zip file of such tables. Needed unless the gauges have a rain field.",
                       .repeats = true,
                       .role = LayerRole::kRain};
  const Parameter rain_field{.flag = "rain-field",
                             .kind = Kind::kField,
                             .label = "Or a rain field of the gauges",
                             .help =
                                 "With no rain table, a field of the gauge layer that holds one step's rain. If "
                                 "several fields are given, each is one step.",
                             .parent = "gauges",
                             .repeats = true,
                             .applies_if = {{"rain", {""}}}};
  const Parameter rain_folder{.flag = "rain-folder",
                              .kind = Kind::kFolder,
                              .label = "Or a folder of rain tables",
                              .help = "A file per gauge, with the gauge's id in the file's name or in its contents.",
                              .advanced = true,
                              .section = Section::kMain,
                              .applies_if = {{"rain", {""}}}};
  const Parameter since =
      field_parameter(gauges, "since-field", "field of the date on which a place began",
                      "For gauges that moved, with a row for each position: the field that holds the date from which "
                      "it applies. By default a column named like from or start.");
  return joined({{gauges, rain, rain_field, rain_folder},
                 series_details(rain),
                 site_details(gauges),
                 advanced_in(Section::kLayers, {since}),
                 advanced_in(Section::kTable, text_details())});
}

RecordSource record_source(const Arguments& arguments) {
  RecordSource source{site_source(arguments, "gauges"), series_source(arguments, "rain")};
  if (const std::vector<std::string> fields = arguments.list("rain-field"); !fields.empty()) {
    source.rain_field = fields.front();
    source.more_rain_fields.assign(fields.begin() + 1, fields.end());
  }
  source.rain.keep_negative = keeps_negative(arguments);
  if (arguments.has("rain-folder")) {
    if (arguments.has("rain")) throw InputError("{} or {}, not both.", pass("rain"), setting("rain-folder"));
    source.rain.table.path = arguments.text("rain-folder");
  }
  if (source.gauges.table.path.empty() && source.rain.table.path.empty()) {
    throw InputError("{} is needed, and the readings must be given with {} or {}.", setting("gauges"), setting("rain"),
                     setting("rain-field"));
  }
  return source;
}

Records load_records(const Arguments& arguments, Progress& progress) {
  return read_records(record_source(arguments), progress);
}

ParameterList point_parameters(const Parameter& layer) { return joined({{layer}, site_details(layer)}); }

SiteLayer load_points(const Arguments& arguments, Progress& progress, const std::string& flag, const Crs& gauges_crs) {
  SiteSource source = site_source(arguments, flag);
  source.crs_if_none = gauges_crs;
  SiteLayer layer = read_sites(source, progress);
  progress.note("Read {}: {} in {}.", arguments.text(flag),
                counted(layer.sites.size(), flag == "gauges" ? "gauge" : "point"), layer.crs.name());
  return layer;
}

ParameterList series_parameters(const Parameter& table) {
  const Parameter member{.flag = "member",
                         .kind = Kind::kInteger,
                         .label = "Member of an ensemble",
                         .help = "If the table is an ensemble, the one to take, counted from 1.",
                         .minimum = 1,
                         .advanced = true,
                         .section = Section::kTable};
  return joined({{table, member}, series_details(table), advanced_in(Section::kTable, text_details())});
}

SeriesTable load_series(const Arguments& arguments, Progress& progress, const std::string& flag) {
  SeriesSource source = series_source(arguments, flag);
  source.member = static_cast<std::size_t>(arguments.optional_integer("member").value_or(0));
  return read_series(source, progress);
}

}  // namespace isohyet

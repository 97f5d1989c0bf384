#include "inputs/table_inputs.h"

#include "isohyet/io/plan/recipe.h"

namespace isohyet {
namespace {

/// The choices of --repeats, in the order of the enum Repeats.
std::vector<Choice> repeat_choices() {
  return {{"auto", "Stop, unless the format is known to have them"},
          {"first", "Keep the first"},
          {"last", "Keep the last"},
          {"larger", "Keep the larger"},
          {"missing", "Take the step as missing"}};
}

}  // namespace

Parameter site_columns_parameter(const Parameter& layer) {
  return {.flag = layer.flag + "-columns",
          .label = layer.label + ": names of the columns",
          .help = "For a table without a header: the names of all its columns in order, as in id,lat,lon,elevation."};
}

ParameterList column_parameters(const Parameter& table) {
  return {
      {.flag = "recipe",
       .kind = Kind::kFile,
       .label = table.label + ": recipe",
       .help = "A file that says where the readings, their gauges and their times are, in place of detection. Import "
               "rain table and Read rain table save one. Other settings override it.",
       .extensions = {"json"}},
      {.flag = "columns",
       .label = table.label + ": names of the columns",
       .help =
           "Name all the columns in order, as in year,month,day,rain, with - for one to skip. Or name only some, by "
           "heading or number, as in hour=ObsTime,rain=7. By default found from their headings and what they hold."},
      {.flag = "time-field",
       .kind = Kind::kField,
       .label = table.label + ": time field",
       .help = "The hour or time of day, if it has its own column. By default the column that distinguishes rows with "
               "the same date.",
       .parent = table.flag},
      {.flag = "variable",
       .label = "Name of the rain variable",
       .help = "The variable to read from a NetCDF file, or from a table with a column that says what each row "
               "measures. By default the one whose name suggests rain."},
      {.flag = "accumulated",
       .kind = Kind::kTexts,
       .label = "Markers of rain counted in a later reading",
       .help = "Markers, like Acum, for a step whose rain is included in a later reading. Those steps are read as "
               "missing, and so is the accumulated total that follows them."},
      {.flag = "repeats",
       .kind = Kind::kChoice,
       .label = "Different readings of one gauge and time",
       .help = "Which reading to keep when a gauge has conflicting ones for the same time. Identical duplicates are "
               "merged. The rows of a log of tips or events are added up instead.",
       .default_value = "auto",
       .choices = repeat_choices()}};
}

SeriesSource with_column_options(const Arguments& arguments, SeriesSource source) {
  source.table.columns = arguments.optional_text("columns");
  source.time_field = arguments.optional_text("time-field");
  source.variable = arguments.optional_text("variable");
  source.accumulated = arguments.list("accumulated");
  source.repeats = arguments.choice<Repeats>("repeats");
  return arguments.has("recipe") ? with_plan(std::move(source), read_recipe(arguments.text("recipe"))) : source;
}

}  // namespace isohyet

#include "inputs/calendar_inputs.h"

namespace isohyet {

ParameterList year_parameters() {
  return {{.flag = "year-start",
           .kind = Kind::kInteger,
           .label = "Years start in month (1 to 12)",
           .help = "10 gives water years from October. By default January, or the first of the chosen months.",
           .minimum = 1,
           .maximum = 12,
           .advanced = true,
           .section = Section::kCalendar},
          {.flag = "months",
           .label = "Only these months",
           .help = "A wet season, such as 6,7,8,9, or 11-3 across New Year. By default all.",
           .advanced = true,
           .section = Section::kCalendar}};
}

Calendar load_calendar(const Arguments& arguments) {
  Calendar calendar{.months = parse_months(arguments.optional_text("months"))};
  if (arguments.has("day-start")) calendar.day_start = parse_time_of_day(arguments.text("day-start"));
  if (arguments.has("year-start")) calendar.year_start = static_cast<int>(arguments.integer("year-start"));
  return calendar;
}

}  // namespace isohyet

#include "inputs/index_inputs.h"

#include <sstream>

#include "inputs/idle_flags.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

BasePeriod parse_base_period(const std::string& text) {
  std::string plain = text;
  if (const std::size_t dash = plain.find("–"); dash != std::string::npos)
    plain.replace(dash, std::string_view("–").size(), "-");
  std::istringstream words(plain);
  BasePeriod base;
  char dash = 0;
  if (!(words >> base.first_year >> dash >> base.last_year) || dash != '-' || !(words >> std::ws).eof() ||
      base.first_year < 1 || base.last_year < base.first_year || base.last_year > 9999) {
    throw InputError("{}: \"{}\" is not a range of years. Write it like 1961-1990.", setting("base-period"), text);
  }
  return base;
}

}  // namespace

ParameterList index_parameters() {
  const ParameterList details{
      {.flag = "base-period",
       .label = "Base period",
       .help = "The years that set the normal, such as 1991-2020. At least 10 years are needed, and 30 are advised for "
               "the SPI. By default the whole record."},
      {.flag = "index-months",
       .kind = Kind::kInteger,
       .label = "Running sum (months)",
       .help = "3 gives the SPI-3: the index of the three months that end with each period. By default the period "
               "alone.",
       .minimum = 1,
       .maximum = 72}};
  return advanced_in(
      Section::kIndex,
      joined({{{.flag = "index",
                .kind = Kind::kChoice,
                .label = "Index",
                .help = "Compares each period with the same dates in the base period. Days and shorter steps are "
                        "summed by month, unless you choose another sum.",
                .default_value = "none",
                .choices = {{"none", "None: depths of rain"},
                            {"percent", "Percent of normal"},
                            {"spi", "Standardized Precipitation Index (SPI)"}},
                .needs = {Premise::kDepths}}},
              only_if({"index", {"percent", "spi"}}, details)}));
}

bool has_index(const Arguments& arguments) { return arguments.has("index") && arguments.text("index") != "none"; }

std::optional<IndexRule> load_index_rule(const Arguments& arguments, Progress& progress) {
  if (!has_index(arguments)) {
    warn_if_given(arguments, {"base-period", "index-months"}, Message("there is no {}", setting("index")), progress);
    return {};
  }
  for (const char* flag : {"standard-error", "lower", "upper", "ensemble"}) {
    if (arguments.has(flag))
      throw InputError("{} is given only for depths of rain. Leave out either it or {}.", setting(flag),
                       setting("index"));
  }
  IndexRule rule{.index = arguments.text("index") == "spi" ? RainIndex::kSpi : RainIndex::kPercent,
                 .running_months = static_cast<int>(arguments.optional_integer("index-months").value_or(0))};
  if (arguments.has("base-period")) rule.base = parse_base_period(arguments.text("base-period"));
  return rule;
}

}  // namespace isohyet

#include "isohyet/io/plan/field_text.h"

#include <algorithm>
#include <array>
#include <set>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// The known gauge id in a heading that joins it to a word, such as "rain_T0032", "T0032 precip" or "sta-1"; or an
/// empty string.
std::string gauge_beside_word(std::string_view heading, const GaugeIds& gauges) {
  const std::string_view name = split_unit(heading).name;
  const auto is_station_word = [](std::string_view word) {
    return has_word("sta stn st station gauge gage site rg est estacion estacao posto pluvio g", heading_key(word));
  };
  for (const std::size_t cut : {name.find_first_of("_ .-#"), name.find_last_of("_ .-#")}) {
    if (cut == std::string_view::npos) break;
    const std::array sides{name.substr(0, cut), name.substr(cut + 1)};
    if (is_station_word(sides[0]) && gauges.contains(sides[1])) return std::string(sides[1]);
    for (std::size_t i = 0; i < sides.size(); ++i) {
      // A short number, as in "P_1" or "value 2", may be a column counter, so a number of one or two digits is not
      // taken as a gauge id.
      const bool is_distinctive = sides[i].size() > 2 || !all_digits(sides[i]);
      if (is_distinctive && gauges.contains(sides[i]) && role_rank(heading_key(sides[1 - i]), Role::kRain))
        return std::string(sides[i]);
    }
  }
  const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
  const bool numbered = digits > 1 && is_station_word(name.substr(0, digits)) && gauges.contains(name.substr(digits));
  return numbered ? std::string(name.substr(digits)) : "";
}

/// Applies `number_of` to each word of `text`. If that gives exactly one distinct number, returns it as text;
/// otherwise returns an empty string.
template <typename NumberOf>
std::string only_number_in(std::string_view text, NumberOf number_of) {
  std::set<int> numbers;
  const HeadingWords words(text);
  for (const std::string& word : words.words()) {
    if (const std::optional<int> number = number_of(word)) numbers.insert(*number);
  }
  return numbers.size() == 1 ? formatted("{}", *numbers.begin()) : "";
}

std::string number_in(std::string_view text, int least, int most) {
  if (const std::optional<int> whole = parse_count(text))
    return *whole >= least && *whole <= most ? formatted("{}", *whole) : "";
  return only_number_in(text, [=](const std::string& word) {
    const std::optional<int> number = parse_count(word);
    return number && *number >= least && *number <= most ? number : std::nullopt;
  });
}

std::string month_in_text(std::string_view text) {
  const std::string named = only_number_in(text, [](const std::string& word) { return parse_month_name(word); });
  return named.empty() ? number_in(text, 1, 12) : named;
}

/// The date at the end of `text`, or an empty string. It skips any prefix, such as the X that R adds to numeric
/// headings.
std::string date_in_text(std::string_view text) {
  for (std::size_t start = 0; start < std::min<std::size_t>(text.size(), 200); ++start) {
    const bool starts_word =
        start == 0 || text[start - 1] == ' ' || text[start - 1] == '_' || start == text.find_first_of("0123456789");
    if (starts_word && parse_date(text.substr(start))) return std::string(text.substr(start));
  }
  return {};
}

std::string gauge_in_text(std::string_view text, const GaugeIds& gauges) {
  if (gauges.contains(text)) return std::string(text);
  const LabelledNote note = split_note(text);
  const std::optional<Role> role = role_of_heading(note.label);
  if (!note.value.empty() && (role == Role::kId || role == Role::kName)) return std::string(note.value);
  const std::set<std::string> named = gauges_in_name(text, gauges);
  return named.size() == 1 ? *named.begin() : std::string(text);
}

}  // namespace

std::string field_in_text(PlanField field, std::string_view text, const GaugeIds& gauges) {
  text = unguarded(text);
  switch (field) {
    case PlanField::kGauge:
      return gauge_in_text(text, gauges);
    case PlanField::kDate:
      return date_in_text(text);
    case PlanField::kYear:
      return first_of_two_years(text) > 0 ? std::string(text) : number_in(text, 1600, 2650);
    case PlanField::kMonth:
      return month_in_text(text);
    case PlanField::kTime: {
      const std::optional<int> minutes = minutes_of_heading(text);
      return minutes ? formatted("{}:{}", *minutes / 60, *minutes % 60) : "";
    }
    case PlanField::kMinute:
      return number_in(text, 0, 59);
    case PlanField::kDayOfYear:
      return number_in(split_unit(text).name, 1, 100'000);
    default:
      return number_in(split_unit(text).name, 1, field == PlanField::kDay ? 31 : 72);
  }
}

std::string gauge_in_heading(std::string_view heading, const GaugeIds& gauges) {
  heading = unguarded(heading);
  if (gauges.contains(heading)) return std::string(heading);
  if (std::string gauge = gauge_beside_word(heading, gauges); !gauge.empty()) return gauge;
  if (lowered(heading) == "mm") return "rain";
  // Without a gauge list to check against, strip only a bracketed unit: the "IN" of "Gary IN" does not mean inches.
  const auto [name, unit] = split_unit(heading);
  const bool may_be_unit = !gauges.empty() || unit.ends_with(')') || unit.ends_with(']');
  return std::string(may_be_unit && parse_depth_unit(unit) ? name : heading);
}

int day_of_heading(std::string_view key) {
  const std::size_t digits = std::min(key.find_first_of("0123456789"), key.size());
  const std::string_view word = key.substr(0, digits);
  const bool fits =
      word.empty() || word == "d" || word == "x" || word == "v" || has_any_role(word, {Role::kDay, Role::kRain});
  return fits ? parse_count(key.substr(digits)).value_or(0) : 0;
}

std::optional<int> minutes_of_heading(std::string_view heading) {
  const std::string small = lowered(split_unit(heading).name);
  const std::size_t digits = small.find_first_of("0123456789");
  if (digits == std::string::npos) return std::nullopt;
  const std::string word = heading_key(small.substr(0, digits));
  if (!word.empty() && !has_word("h x v t r", word) && !has_any_role(word, {Role::kHour, Role::kRain}))
    return std::nullopt;
  Stamp stamp;
  return parse_clock(std::string_view(small).substr(digits), stamp) ? std::optional(stamp.seconds / 60) : std::nullopt;
}

int first_of_two_years(std::string_view text) {
  const std::vector<std::string_view> parts = split_at(text, "/-");
  const int first = parts.size() == 2 && parts[0].size() == 4 ? parse_count(parts[0]).value_or(0) : 0;
  return first > 0 && (parse_count(parts[1]) == first + 1 || parse_count(parts[1]) == (first + 1) % 100) ? first : 0;
}

}  // namespace isohyet

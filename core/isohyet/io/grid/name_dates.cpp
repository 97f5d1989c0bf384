#include "isohyet/io/grid/name_dates.h"

#include <algorithm>
#include <regex>

#include "isohyet/base/text.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

/// A key for sorting in natural order: the name with every run of digits padded with zeros to the same length.
std::string sort_key(const std::string& name) {
  constexpr std::size_t kDigits = 20;
  std::string key;
  for (std::size_t i = 0; i < name.size();) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789", i), name.size()) - i;
    key += std::string(digits > 0 ? kDigits - std::min(digits, kDigits) : 0, '0') +
           name.substr(i, std::max<std::size_t>(digits, 1));
    i += std::max<std::size_t>(digits, 1);
  }
  return key;
}

}  // namespace

std::optional<NameDate> date_in_name(const std::string& name) {
  constexpr std::size_t kLongestName = 300;
  static const std::string year = R"((?:^|\D)((?:18|19|20|21)\d\d))";
  static const std::string month = R"([-._/]?(0[1-9]|1[0-2]))";
  // Matches a year, month and day in a file name. Digits after the date are read as the time of day, unless a unit
  // follows them, as in "24h" or "10km".
  static const std::regex by_day(year + month + R"([-._/]?(0[1-9]|[12]\d|3[01]))" +
                                 R"((?:(?:[-._t ]|-s)?([01]\d|2[0-4])(?:[:_-]?([0-5]\d)(?:[:_-]?([0-5]\d))?)?)" +
                                 R"((?![\da-tv-y])|(?!\d)))");
  static const std::regex by_day_of_year(year + R"(([0-3]\d\d)(?:\.([01]\d|2[0-3]))?(?!\d))");
  static const std::regex by_month(year + month + R"((?!\d))");
  // Mask the range of years of a climate normal, as in "1981-2010_10", so that it is not read as a date.
  static const std::regex years(R"((^|\D)(18|19|20)\d\d[-_](19|20)\d\d(?!\d))");
  const std::string text = std::regex_replace(lowered(name.substr(0, kLongestName)), years, "$1x");
  std::smatch parts;
  const auto number = [&parts](std::size_t part) { return parts[part].matched ? std::stoi(parts.str(part)) : 0; };
  const auto precision = [&parts](std::size_t hour) {
    return parts[hour].matched ? Stamp::Precision::kClock : Stamp::Precision::kDay;
  };
  if (std::regex_search(text, parts, by_day)) {
    if (!(std::chrono::year(number(1)) / number(2) / number(3)).ok()) return {};
    const std::chrono::seconds clock(3600 * number(4) + 60 * number(5) + number(6));
    return NameDate{make_time(number(1), number(2), number(3)) + clock, precision(4)};
  }
  if (std::regex_search(text, parts, by_day_of_year) && stamp_of_ordinal(number(1), number(2))) {
    return NameDate{make_time(number(1)) + std::chrono::days(number(2) - 1) + std::chrono::hours(number(3)),
                    precision(3)};
  }
  if (std::regex_search(text, parts, by_month))
    return NameDate{make_time(number(1), number(2)), Stamp::Precision::kMonth};
  return {};
}

bool is_before_by_name(const std::string& a, const std::string& b) { return sort_key(a) < sort_key(b); }

std::optional<int> month_in_name(const std::string& name) {
  const std::string text = lowered(name);
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", start), text.size());
    if (const std::optional<int> month = parse_month_name(text.substr(start, end - start))) return month;
    start = end + 1;
  }
  return {};
}

}  // namespace isohyet

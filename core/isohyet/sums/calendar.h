#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/records/time_axis.h"

namespace isohyet {

/// Defines when days and years begin, and which months are included in sums. Months are numbered 1 to 12.
struct Calendar {
  /// The time of day at which days begin; midnight if unset. Steps of whole days keep their own starting hour
  /// regardless.
  std::optional<std::chrono::seconds> day_start;
  std::optional<int> year_start;
  /// The months to include in sums over time; empty to include all twelve.
  std::vector<int> months;

  bool counts(int month) const;
  bool counts_all() const;
  /// The month in which the year begins: `year_start` if it is set. Otherwise it is the first month of the season that
  /// contains the first of `months`, so that a season such as Nov-Mar stays in one year; or January if `months` is
  /// empty.
  int first_month() const;
  /// The months that are included in sums, in order from the month in which the year begins.
  std::vector<int> counted_months() const;
  /// The seasons, as lists of months. Each is a run of consecutive months among those that the user included in sums.
  /// If all months are included, the seasons are the four quarters starting from `year_start`, or from December if that
  /// is unset.
  std::vector<std::vector<int>> seasons() const;
  /// The label of the year that begins at `start`: "1961", or "1961/62" if the included months span New Year.
  std::string year_name(Time start) const;
};

/// The three-letter English name of a month, such as "Jan" for 1.
std::string month_name(int month);
/// Describes a list of months by their ranges, such as "Jun-Sep" or "Mar-May and Oct-Nov".
std::string describe_months(std::span<const int> months);
/// The month (1 to 12) that is `count` months after `month`, or before it if `count` is negative.
int month_after(int month, int count);

/// Parses a time of day written as "09:00", "9" or "0900". Throws InputError if it is not valid.
std::chrono::seconds parse_time_of_day(std::string_view text);
/// Parses a list of months written as "6,7,8,9", "11-3" or "Nov-Mar". Throws InputError if it is not valid.
std::vector<int> parse_months(std::string_view text);

}  // namespace isohyet

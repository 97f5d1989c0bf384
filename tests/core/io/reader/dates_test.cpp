#include "io/reader/reading.h"
#include "isohyet/base/text.h"

namespace isohyet::reading {
namespace {

/// Gauge A reads 1, 2, 3... at these dates.
Outcome dated(const Words& dates, const SeriesSource& source = {}, const std::string& heading = "date") {
  std::string table = heading + ";A\n";
  for (std::size_t i = 0; i < dates.size(); ++i) table += formatted("{};{}\n", dates[i], i + 1);
  return rain(table, source);
}

void expect_dates(const std::string& result, const std::vector<Words>& columns) {
  for (const Words& dates : columns) EXPECT_THAT(dated(dates), gives(result)) << dates.front();
}

constexpr const char* kDays = "A|1990-01-31 1|1990-02-01 2";
constexpr const char* kMonths = "A|1990-01-01 1|1990-02-01 2";
constexpr const char* kHours = "A|1990-01-31T23:00:00 1|1990-02-01T00:00:00 2";

TEST(Dates, Days) {
  expect_dates(kDays, {{"1990-01-31", "1990-02-01"},
                       {"1990/1/31", "1990/2/1"},
                       {"1990.01.31", "1990.02.01"},
                       {"31/01/1990", "01/02/1990"},
                       {"1/31/1990", "2/1/1990"},
                       {"31-01-1990", "01-02-1990"},
                       {"31.1.1990", "1.2.1990"},
                       {"31. 1. 1990", "1. 2. 1990"},
                       {"31 Jan 1990", "1 Feb 1990"},
                       {"31-JAN-1990", "01-FEB-1990"},
                       {"31JAN1990", "01FEB1990"},
                       {"January 31, 1990", "February 1st, 1990"},
                       {"Wed, 31 Jan 1990", "Thursday 1 February 1990"},
                       {"31 de enero de 1990", "1 février 1990"},
                       {"1990年1月31日", "1990年2月1日"},
                       {"19900131", "19900201"},
                       {"19900131.0", "19900201.0"},
                       {"32904", "32905"},
                       {"1990-01-31 00:00:00", "1990-02-01T00:00:00.000Z"},
                       {"1/31/1990 12:00:00 AM", "2/1/1990 12:00:00 AM"},
                       {"1990-01-31T00:00+01:00", "1990-02-01T00:00+01:00"},
                       {"1990-031", "1990-032"},
                       {"1990031", "1990032"}});
}

TEST(Dates, MonthsAndYears) {
  expect_dates(kMonths, {{"1990-01", "1990-02"},
                         {"199001", "199002"},
                         {"1/1990", "2/1990"},
                         {"Jan 1990", "Feb-1990"},
                         {"1990M01", "1990M02"},
                         {"1990-01-01", "1990-02-01"},
                         {"1990-01-31", "1990-02-28"}});
  expect_dates("A|1990-01-01 1|1990-02-01 2|1990-03-01 3", {{"1990-01-16", "1990-02-15", "1990-03-16"}});
  expect_dates("A|1990-01-01 1|1991-01-01 2",
               {{"1990", "1991"}, {"1990-01-01", "1991-01-01"}, {"1990-12-31", "1991-12-31"}});
  EXPECT_THAT(dated({"1990-01", "1990-02"}).notes, mentions({"2 steps of 1 month"}));
}

TEST(Dates, Clocks) {
  expect_dates(kHours, {{"1990-01-31T23:00", "1990-02-01T00:00"},
                        {"1990-01-31 23:00", "1990-01-31 24:00"},
                        {"1990-01-31 23:00", "1990-02-01"},
                        {"1990013123", "1990020100"},
                        {"199001312300", "199001312400"},
                        {"19900131T2300", "19900201T0000"},
                        {"1/31/1990 11:00 PM", "2/1/1990 12:00 AM"},
                        {"31.01.1990 23.00", "01.02.1990 00.00"},
                        {"31/01/1990 11:00 p. m.", "01/02/1990 12:00 a. m."},
                        {"32904.95833", "32905"},
                        {"1990-02-01T00:00+01:00", "1990-01-31T19:00:00-0500"},
                        {"1990-01-31 23:00 UTC", "1990-02-01T00:00Z"}});
  EXPECT_THAT(dated({"1990-01-31 23:00", "1990-01-31 23:05"}).notes, mentions({"of 5 minutes"}));
  EXPECT_THAT(dated({"1990-01-31T23:00+01:00", "1990-02-01T00:00"}), is_refused({"line 3", "UTC offset"}));
}

TEST(Dates, SummerTime) {
  EXPECT_THAT(dated({"1990-09-30T02:00+02:00", "1990-09-30T02:00+01:00", "1990-09-30T03:00+01:00"}),
              gives("A|1990-09-30T00:00:00 1|1990-09-30T01:00:00 2|1990-09-30T02:00:00 3"));
  EXPECT_THAT(dated({"1990-09-30T00:00+02:00", "1990-10-01T00:00+01:00"}), gives("A|1990-09-30 1|1990-10-01 2"));
  EXPECT_THAT(dated({"1990-09-30 01:00", "1990-09-30 02:00", "1990-09-30 02:00"}), is_refused({"--time-zone"}));
}

TEST(Dates, InSeparateColumns) {
  EXPECT_THAT(dated({"1990;1;31", "1990;2;1"}, {}, "Year;Month;Day"), gives(kDays));
  EXPECT_THAT(dated({"31;Jan;1990", "1;Feb;1990"}, {}, "Tag;Monat;Jahr"), gives(kDays));
  EXPECT_THAT(dated({"1990;1;31", "1990;2;1"}, {}, "Y;M;D"), gives(kDays));
  EXPECT_THAT(dated({"1990;1;31", "1990;2;1"}, {}, "AÑO;MES;DÍA"), gives(kDays));
  EXPECT_THAT(dated({"1990;31", "1990;32"}, {}, "year;doy"), gives(kDays));
  EXPECT_THAT(dated({"1990;1", "1990;2"}, {}, "year;month"), gives(kMonths));
  EXPECT_THAT(dated({"1990;1;31;23", "1990;1;31;24"}, {}, "year;month;day;hour"), gives(kHours));
  EXPECT_THAT(dated({"1990;1;31;23;0", "1990;2;1;0;0"}, {}, "year;month;day;hour;minute"), gives(kHours));
  EXPECT_THAT(dated({"31/01/1990;23:00", "01/02/1990;00:00"}, {}, "date;time"), gives(kHours));
  EXPECT_THAT(dated({"19900131;2300", "19900201;0"}, {}, "date;time"), gives(kHours));
  EXPECT_THAT(dated({"1990;1;31;1990-01-31", "1990;2;1;1990-02-01"}, {}, "year;month;day;date"), gives(kDays));
  EXPECT_THAT(rain("date A\n1990-01-31 23:00 1\n1990-02-01 00:00 2\n"), gives(kHours));
}

TEST(Dates, ClocksWithoutAColonAreReadOneWay) {
  EXPECT_THAT(dated({"19900131;0", "19900131;15", "19900131;30", "19900131;45", "19900131;100"}, {}, "date;time").notes,
              mentions({"5 steps of 15 minutes"}));
}

TEST(Dates, DayOrMonthFirstIsDecidedFromTheWholeColumnOrRefused) {
  const Words open{"01/02/1990", "02/02/1990"};
  EXPECT_THAT(dated(open), is_refused({"line 2", "01/02/1990", "--date-order"}));
  EXPECT_THAT(dated(open, {.date_order = DateOrder::kDayFirst}), gives("A|1990-02-01 1|1990-02-02 2"));
  EXPECT_THAT(dated({"02/01/1990", "02/02/1990"}, {.date_order = DateOrder::kMonthFirst}),
              gives("A|1990-02-01 1|1990-02-02 2"));
  EXPECT_THAT(dated({"13/01/1990", "01/14/1990"}), is_refused({"line 2", "line 3", "one way"}));
  EXPECT_THAT(dated({"13/01/1990"}, {.date_order = DateOrder::kMonthFirst}), is_refused({"--date-order"}));
  Words day_first;
  Words month_first;
  for (int month = 0; month < 14; ++month) {
    day_first.push_back(formatted("1/{}/{}", month % 12 + 1, 1990 + month / 12));
    month_first.push_back(formatted("{}/1/{}", month % 12 + 1, 1990 + month / 12));
  }
  EXPECT_THAT(dated(day_first).notes, mentions({"14 steps of 1 month", "day first"}));
  EXPECT_THAT(dated(month_first).notes, mentions({"14 steps of 1 month", "month first"}));
}

TEST(Dates, DaysThatASpreadsheetSwappedAreRefused) {
  // Opened under the other convention, the days up to the 12th become dates, swapped; the rest stay text.
  EXPECT_THAT(dated({"1990-11-01", "1990-12-01", "13/01/1990", "14/01/1990"}), is_refused({"line 2", "swapped"}));
}

TEST(Dates, TwoDigitYearsNeedACentury) {
  const Words dates{"31-Dec-99", "01-Jan-00"};
  EXPECT_THAT(dated(dates), is_refused({"two-digit year", "--first-year"}));
  EXPECT_THAT(dated(dates, {.first_year = 1950}), gives("A|1999-12-31 1|2000-01-01 2"));
}

TEST(Dates, ImpossibleDatesAreRefused) {
  for (const char* date : {"1990-02-30", "1900-02-29", "1990-13-01", "31/04/1990", "1990-01-31 25:00", "199O-01-31"})
    EXPECT_THAT(dated({"1990-01-30", date, "1990-02-01"}), is_refused({"line 3", date}));
  EXPECT_THAT(dated({"1990-01-30", "", "1990-02-01"}), is_refused({"line 3", "empty"}));
  EXPECT_THAT(dated({"1990-01-30", "1990-01", "1990-02-01"}), is_refused({"line 3", "subtotals"}));
}

TEST(Dates, DaysThatTheCalendarLacksMayStandEmpty) {
  EXPECT_THAT(rain("year,month,day,A\n1990,4,30,1\n1990,4,31,-99.9\n1990,5,1,2\n"),
              gives("A|1990-04-30 1|1990-05-01 2"));
}

TEST(Dates, RowsMayBeUnsortedOrAbsent) {
  EXPECT_THAT(dated({"1990-02-03", "1990-01-31", "1990-02-01"}),
              gives("A|1990-01-31 2|1990-02-01 3|1990-02-02 -|1990-02-03 1"));
  EXPECT_THAT(dated({"1990-04", "1990-01", "1990-02"}), gives("A|1990-01-01 2|1990-02-01 3|1990-03-01 -|1990-04-01 1"));
}

TEST(Dates, AnObserverMayComeLate) {
  Words dates;
  for (int day = 10; day < 20; ++day) dates.push_back(formatted("1990-01-{}{}", day, day == 15 ? " 07:10" : " 07:00"));
  EXPECT_THAT(dated(dates).result, mentions({"|1990-01-14T07:00:00 5|1990-01-15T07:00:00 6|"}));
  EXPECT_THAT(dated(dates, {.step = "1d"}).notes, mentions({"1990-01-10 to 1990-01-19, 10 steps of 1 day"}));
  EXPECT_THAT(dated(dates, {.step = "often"}), is_refused({"--step", "often"}));
}

TEST(Dates, DailyGaugesReadAtDifferentHoursNeedAStep) {
  const std::string table =
      "id,date,rain\nA,1990-01-30 06:00,1\nB,1990-01-30 18:00,2\nA,1990-01-31 06:00,3\nB,1990-01-31 18:00,4\n";
  EXPECT_THAT(rain(table), is_refused({"once a day", "--step 1d"}));
  EXPECT_THAT(rain(table, {.step = "1d"}), gives("A B|1990-01-30 1 2|1990-01-31 3 4"));
}

TEST(Dates, AMistypedYearIsRemarked) {
  const Words dates{"2005-01-01", "2005-01-02", "2205-01-03", "2005-01-04"};
  EXPECT_THAT(dated(dates), is_refused({"2205-01-03", "mistyped", "--to"}));
  EXPECT_THAT(dated(dates, {.to = "2005-01-04"}), gives("A|2005-01-01 1|2005-01-02 2|2005-01-03 -|2005-01-04 4"));
  EXPECT_THAT(dated({"2005-01-01", "2005-01-02", "2015-01-03"}).warnings, mentions({"2015-01-03", "mistyped"}));
  EXPECT_THAT(dated({"2001", "2002", "2003", "2204"}), is_refused({"2204"}));
}

TEST(Dates, FromAndToIncludeTheWholePeriodThatTheyName) {
  const Words dates{"1990-01-31 22:00", "1990-01-31 23:00", "1990-02-01 00:00"};
  EXPECT_THAT(dated(dates, {.from = "1990-01-31T23:00", .to = "1990-01"}), gives("A|1990-01-31T23:00:00 2"));
  EXPECT_THAT(dated(dates, {.from = "1991"}), is_refused({"select no step", "1990-01-31T22:00"}));
  EXPECT_THAT(dated(dates, {.from = "01/02/1990"}), is_refused({"--from", "1990-06-15"}));
  EXPECT_THAT(dated({"1990-02-01", "1990-02-02", "1990-02-03"}, {.day_shift = -1, .to = "1990-02-01"}), gives(kDays));
}

TEST(Dates, TooManyStepsAreRefused) {
  EXPECT_THAT(dated({"1960-01-01 00:00:00", "1960-01-01 00:00:01", "1999-01-01 00:00:00"}), is_refused({"the limit"}));
  EXPECT_THAT(dated({"1990-01-01 00:00:00", "1990-03-07 00:00:01"}), is_refused({"only 2 dates", "--step"}));
}

}  // namespace
}  // namespace isohyet::reading

#include <numeric>

#include "io/reader/reading.h"
#include "isohyet/base/text.h"

namespace isohyet::reading {
namespace {

using namespace std::chrono_literals;

/// Rows of `id,date,rain`, `minutes` apart, from that many minutes after 1 June 2001. NaN leaves a row out.
std::string rows_every(const std::string& id, int minutes, const std::vector<double>& values, int first_minute = 0) {
  std::string rows;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Time time = make_time(2001, 6) + std::chrono::minutes(first_minute + minutes * static_cast<int>(i));
    if (!is_missing(values[i])) rows += formatted("{},{},{}\n", id, iso_8601(time, true), values[i]);
  }
  return rows;
}

Outcome long_table(const std::string& rows, const SeriesSource& source = {}) {
  return rain("id,date,rain\n" + rows, source);
}

/// Zeros but for the given places.
std::vector<double> dry_but(std::size_t count, const std::vector<std::pair<std::size_t, double>>& wet) {
  std::vector<double> values(count);
  for (const auto& [index, mm] : wet) values[index] = mm;
  return values;
}

TEST(Stamps, AnEndBelongsToTheStepBefore) {
  const SeriesSource at_end{.stamps = Stamps::kEnd};
  EXPECT_THAT(rain("date,A\n2001-04-01 00:00,25\n2001-04-01 01:00,1\n", at_end),
              gives("A|2001-03-31T23:00:00 25|2001-04-01T00:00:00 1"));
  EXPECT_THAT(rain("date,A\n2001-04-01,25\n2001-04-02,1\n", at_end), gives("A|2001-03-31 25|2001-04-01 1"));
  for (const char* months : {"2001-02-01,5\n2001-03-01,1\n", "2001-01-31,5\n2001-02-28,1\n", "2001-01,5\n2001-02,1\n"})
    EXPECT_THAT(rain(formatted("date,A\n{}", months), at_end), gives("A|2001-01-01 5|2001-02-01 1")) << months;
}

TEST(Stamps, FromAndToSelectByTheStart) {
  const std::string rows = rows_every("A", 60, dry_but(50, {{24, 7}, {25, 2}}));
  EXPECT_THAT(long_table(rows, {.from = "2001-06-01T23:00", .to = "2001-06-01", .stamps = Stamps::kEnd}),
              gives("A|2001-06-01T23:00:00 7"));
  EXPECT_THAT(long_table(rows, {.step = "1d", .stamps = Stamps::kEnd}), gives("A|2001-06-01 7|2001-06-02 2"));
}

TEST(Steps, ALongerStepSumsAndAPartOfOneIsMissing) {
  const std::string whole = rows_every("A", 30, {1, 2, 0, 4, 0.5, 0});
  const Outcome outcome = long_table(whole + rows_every("B", 30, {1, 0, kMissing, 3, 0, 0}), {.step = "1h"});
  EXPECT_THAT(outcome, gives("A B|2001-06-01T00:00:00 3 1|2001-06-01T01:00:00 4 -|2001-06-01T02:00:00 0.5 0"));
  EXPECT_THAT(outcome.warnings, mentions({"only in part", "B 3 mm"}));
  EXPECT_THAT(long_table(whole, {.step = "1d"}), is_refused({"whole of a step", "--step"}));
}

TEST(Steps, MixedStepsGoToTheFinestThatAllFill) {
  const Outcome outcome = long_table(rows_every("A", 60, std::vector(48, 1.0)) + rows_every("B", 1440, {20, 30}));
  EXPECT_THAT(outcome, gives("A B|2001-06-01 24 20|2001-06-02 24 30"));
  EXPECT_THAT(outcome.warnings, mentions({"1 hour at A", "1 day at B", "--step"}));
  EXPECT_THAT(long_table(rows_every("A", 10, std::vector(12, 1.0)) + rows_every("B", 15, std::vector(8, 1.0))).result,
              mentions({"A B|2001-06-01T00:00:00 3 2|2001-06-01T00:30:00 3 2|"}));
}

TEST(Steps, ADailyGaugeIsKnownThoughOneDayIsSelected) {
  const std::string rows =
      rows_every("A", 60, std::vector(240, 1.0)) + rows_every("B", 1440, {5, 0, 20, 3, 0, 0, 1, 0, 0, 2});
  EXPECT_THAT(long_table(rows, {.from = "2001-06-03", .to = "2001-06-03"}), gives("A B|2001-06-03 24 20"));
}

TEST(Steps, AMonthlyGaugeAmongDailyOnesGivesMonths) {
  std::string rows = rows_every("A", 1440, std::vector(122, 1.0));
  for (int month = 6; month <= 9; ++month) rows += formatted("B,2001-0{}-01T00:00:00,80\n", month);
  EXPECT_THAT(long_table(rows), gives("A B|2001-06-01 30 80|2001-07-01 31 80|2001-08-01 31 80|2001-09-01 30 80"));
}

TEST(Steps, AGaugeMayChangeItsStep) {
  const std::string rows =
      rows_every("A", 1440, dry_but(60, {{59, 9}})) + rows_every("A", 60, dry_but(72, {{1, 2}, {5, 3}}), 60 * 1440);
  EXPECT_THAT(long_table(rows).result, testing::EndsWith("|2001-07-30 9|2001-07-31 5|2001-08-01 0|2001-08-02 0"));
}

TEST(Steps, ALongReadingIsSplitByTheTimingOfFinerGauges) {
  const std::string rows = rows_every("A", 360, {0, 1, 3, 0, 0, 0, 0, 0}) + rows_every("B", 1440, {8, 4});
  const Outcome outcome = long_table(rows, {.step = "12h"});
  EXPECT_THAT(
      outcome,
      gives("A B|2001-06-01T00:00:00 1 2|2001-06-01T12:00:00 3 6|2001-06-02T00:00:00 0 2|2001-06-02T12:00:00 0 2"));
  EXPECT_THAT(outcome.notes, mentions({"1 reading split"}));
  EXPECT_THAT(outcome.warnings, mentions({"1 reading spread evenly"}));
}

TEST(Steps, NearerGaugesCountForMoreOfTheTiming) {
  // C is twice as far from B as A is, so it has a quarter of the weight.
  const std::string gauges = "id,lon,lat\nA,0.01,0\nB,0,0\nC,-0.02,0\n";
  const std::string rows =
      rows_every("A", 720, {5, 0, 0, 0}) + rows_every("B", 1440, {10, 0}) + rows_every("C", 720, {0, 5, 0, 0});
  EXPECT_THAT(rain("id,date,rain\n" + rows, {.step = "12h"}, gauges).result, testing::HasSubstr("T00:00:00 5 8 0"));
}

TEST(Steps, AGaugeReadAtAnotherHourIsTimedAfresh) {
  // It rains at 05:00 on the 3rd, which B books on its day from 09:00 on the 2nd.
  const std::string rows = rows_every("A", 60, dry_but(120, {{53, 4}})) + rows_every("B", 1440, {0, 6, 0, 0}, 540);
  EXPECT_THAT(long_table(rows).result, mentions({"|2001-06-02T09:00:00 4 6|2001-06-03T09:00:00 0 0"}));
  EXPECT_THAT(long_table(rows, {.step = "1d"}).result, mentions({"|2001-06-02 0 0|2001-06-03 4 6|"}));
}

TEST(Steps, APartOfADayIsEnoughIfFinerGaugesShowTheRestDry) {
  const std::string daily = rows_every("B", 1440, {6, 0, 0}, 540);
  EXPECT_THAT(long_table(rows_every("A", 60, dry_but(96, {{12, 4}, {90, 1}})) + daily, {.step = "1d"}),
              gives("A B|2001-06-01 4 6|2001-06-02 0 0|2001-06-03 0 0|2001-06-04 1 -"));
}

TEST(Steps, BareDatesBeginAtTheDayStart) {
  const Files files{{"hours.csv", "id,date,rain\n" + rows_every("A", 60, dry_but(57, {{29, 4}}))},
                    {"B.csv", "date,rain\n2001-06-01,6\n2001-06-02,0\n"}};
  EXPECT_THAT(rain_folder(files, {.day_start = 9h}), gives("A B|2001-06-01T09:00:00 4 6|2001-06-02T09:00:00 0 0"));
}

TEST(Steps, DekadsAndPentadsRestartWithTheMonth) {
  const std::string dekads =
      "date,A\n2001-01-01,1\n2001-01-11,2\n2001-01-21,3\n2001-02-01,4\n2001-02-11,0\n2001-02-21,6\n";
  const std::string read = "A|2001-01-01 1|2001-01-11 2|2001-01-21 3|2001-02-01 4|2001-02-11 0|2001-02-21 6";
  EXPECT_THAT(rain(dekads), gives(read));
  EXPECT_THAT(rain(dekads, {.step = "10d"}), gives(read));
  EXPECT_THAT(rain(dekads, {.step = "1month"}), gives("A|2001-01-01 6|2001-02-01 10"));
  EXPECT_THAT(rain("date,A\n2001-01-10,1\n2001-01-20,2\n2001-01-31,3\n2001-02-10,4\n2001-02-20,0\n2001-02-28,6\n"),
              gives(read));
  EXPECT_THAT(rain("date,A\n2001-01-16,1\n2001-01-21,2\n2001-01-26,0\n2001-02-01,4\n").notes,
              mentions({"4 steps of 1 pentad"}));
  EXPECT_THAT(long_table(rows_every("A", 1440, std::vector(61, 1.0)), {.step = "dekad"}).result,
              testing::EndsWith("|2001-07-11 10|2001-07-21 11"));
}

TEST(Steps, DekadsAndPentadsMayBeNumbered) {
  const std::string dekads = "A|2001-01-11 1|2001-01-21 0|2001-02-01 3";
  EXPECT_THAT(rain("year,month,dekad,A\n2001,1,2,1\n2001,1,3,0\n2001,2,1,3\n"), gives(dekads));
  EXPECT_THAT(rain("id,Year,Dekad,rain\nA,2001,2,1\nA,2001,3,0\nA,2001,4,3\n"), gives(dekads));
  EXPECT_THAT(rain("year,month,pentad,A\n2001,1,5,1\n2001,1,6,0\n2001,2,1,3\n2001,2,2,0\n"),
              gives("A|2001-01-21 1|2001-01-26 0|2001-02-01 3|2001-02-06 0"));
  EXPECT_THAT(rain("year,month,dekad,A\n2001,1,2,1\n2001,1,4,0\n2001,2,1,3\n"), is_refused({"line 3"}));
}

TEST(Steps, AWeekAcrossTwoMonthsIsSharedByItsDays) {
  EXPECT_THAT(long_table(rows_every("A", 7 * 1440, std::vector(9, 7.0)), {.step = "1month"}),
              gives("A|2001-06-01 30|2001-07-01 31"));
}

TEST(Steps, UnevenDepthsNeedAFlag) {
  const std::string table =
      "date,A\n2001-06-01 00:00,0\n2001-06-01 00:47,1\n2001-06-01 01:00,0\n2001-06-01 01:23,2.5\n2001-06-01 02:00,0\n";
  EXPECT_THAT(rain(table), is_refused({"no step", "--readings tips", "--stamps end"}));
  EXPECT_THAT(rain(table, {.step = "1h", .stamps = Stamps::kEnd, .readings = ReadingKind::kDepth}),
              gives("A|2001-06-01T00:00:00 1|2001-06-01T01:00:00 2.5"));
}

TEST(Steps, FaultsAreFoundWhenReadingsAreSummed) {
  const std::string rows = rows_every("A", 30, {1, 2, 0, 4});
  EXPECT_THAT(long_table(rows + rows_every("A", 30, {3}), {.step = "1h"}), is_refused({"line 6, gauge A", "1 and 3"}));
  EXPECT_THAT(long_table(rows + rows_every("B", 30, {0, 9999}), {.step = "1h"}).warnings,
              mentions({"line 7, gauge B", "too large to be rain"}));
  EXPECT_THAT(long_table(rows + "A,2001-06-01T02:00:00,x\n", {.step = "1h", .to = "2001-06-01T01:59"}),
              gives("A|2001-06-01T00:00:00 3|2001-06-01T01:00:00 4"));
}

const char* const kTipRows =
    "A,2001-06-01 00:04:41,0.2\nA,2001-06-01 00:05:10,0.2\nA,2001-06-01 00:05:10,0.2\nA,2001-06-01 00:31:02,0.2\n"
    "A,2001-06-01 02:59:59,0.2\n";

TEST(Tips, AddUpAndAbsentRowsAreDry) {
  const Outcome outcome = long_table(formatted("{}B,2001-06-01 01:30:07,0.2\n", kTipRows));
  EXPECT_THAT(outcome, gives("A B|2001-06-01T00:00:00 0.8 0|2001-06-01T01:00:00 0 0.2|2001-06-01T02:00:00 0.2 0"));
  EXPECT_THAT(outcome.warnings, mentions({"--readings tips"}));
  EXPECT_THAT(long_table(kTipRows, {.step = "1d"}), gives("A|2001-06-01 1"));
}

TEST(Tips, DownloadsThatOverlapCountOnce) {
  const std::string table = formatted("id,date,rain\n{}", kTipRows);
  EXPECT_THAT(rain_folder({{"one.csv", table}, {"two.csv", table + "A,2001-06-01 09:00:03,0.2\n"}}, {.step = "1d"}),
              gives("A|2001-06-01 1.2"));
}

TEST(Tips, ALongSilenceIsAGap) {
  const std::string rows = formatted("{}A,2001-06-20 10:00:01,0.2\nA,2001-08-01 10:00:07,0.2\n", kTipRows);
  const Outcome outcome = long_table(rows, {.step = "1d"});
  EXPECT_THAT(outcome.result, mentions({"|2001-06-19 0|2001-06-20 0.2|2001-06-21 -|", "|2001-07-31 -|2001-08-01 0.2"}));
  EXPECT_THAT(outcome.warnings, mentions({"1 long silence", "2001-06-20T10:00"}));
  EXPECT_THAT(long_table(rows, {.step = "1d", .max_silence = "60d"}).result, mentions({"|2001-07-31 0|"}));
  EXPECT_THAT(long_table(rows, {.step = "1d", .max_silence = "1week"}).result, mentions({"|2001-06-19 -|"}));
}

TEST(Tips, AHeartbeatShortensTheSilenceThatIsAllowed) {
  const std::string rows = rows_every("A", 60, std::vector(24, 0.0)) + rows_every("A", 10, {1, 2, 0.4, 3}, 1450) +
                           rows_every("A", 60, std::vector(23, 0.0), 1500) +
                           rows_every("A", 60, std::vector(24, 0.0), 3 * 1440);
  EXPECT_THAT(long_table(rows, {.step = "1d"}), gives("A|2001-06-01 0|2001-06-02 6.4|2001-06-03 -|2001-06-04 0"));
}

TEST(Tips, CountsNeedTheDepthOfATip) {
  const std::string table =
      "date,A\n2001-06-01 00:04:41,1\n2001-06-01 00:05:10,1\n2001-06-01 00:31:02,1\n2001-06-01 07:00:00,1\n";
  EXPECT_THAT(rain(table), is_refused({"--tip-depth", "--unit mm"}));
  EXPECT_THAT(rain(table, {.step = "1d", .tip_mm = 0.25}), gives("A|2001-06-01 1"));
}

TEST(Tips, TimesAloneAreOneTipEach) {
  const std::string table = "id,time\nA,2001-06-01 00:04:41\nA,2001-06-01 00:04:41\nB,2001-06-01 07:00:00\n";
  EXPECT_THAT(rain(table), is_refused({"--tip-depth"}));
  EXPECT_THAT(rain(table, {.step = "1d", .tip_mm = 0.25}), gives("A B|2001-06-01 0.5 0.25"));
  EXPECT_THAT(rain_folder({{"A.csv", "timestamp\n2001-06-01 00:04:41\n2001-06-01 00:09:00\n"}}, {.tip_mm = 0.25}),
              gives("A|2001-06-01T00:00:00 0.5"));
}

TEST(Tips, KeepTheirSecondsAsSpreadsheetSerials) {
  // 00:04:41 and 23:59:47.
  EXPECT_THAT(
      rain("date,A\n37043.0032523148,0.2\n37043.9998495370,0.2\n", {.step = "1d", .readings = ReadingKind::kTips}),
      gives("A|2001-06-01 0.4"));
}

TEST(Tips, AListOfRainDaysIsReadAsOneWhenAsked) {
  const std::string table = "date,A\n2001-06-01,3\n2001-06-04,1.5\n";
  EXPECT_THAT(rain(table, {.readings = ReadingKind::kTips}),
              gives("A|2001-06-01 3|2001-06-02 0|2001-06-03 0|2001-06-04 1.5"));
  std::string longer = "date,A\n";
  for (const int day : {1, 2, 5, 9, 10, 14, 19, 20, 26, 30}) longer += formatted("2001-06-{},{}\n", day, day % 4 + 1);
  EXPECT_THAT(rain(longer).warnings, mentions({"no dry reading", "--readings tips"}));
}

TEST(Tips, ADayCodedAsMissingIsNotDry) {
  const SeriesSource blank_is_dry{.readings = ReadingKind::kTips};
  EXPECT_THAT(rain("date,A,B\n2001-06-01,3,1\n2001-06-02,,NA\n2001-06-03,-999,\n2001-06-04,2,4\n", blank_is_dry),
              gives("A B|2001-06-01 3 1|2001-06-02 0 0|2001-06-03 - 0|2001-06-04 2 4"));
  EXPECT_THAT(rain("date,A\n2001-06-01,3\n2001-06-02,-999\n2001-06-03,-999\n2001-06-04,\n", blank_is_dry),
              gives("A|2001-06-01 3|2001-06-02 -|2001-06-03 -|2001-06-04 0"));
}

/// The readings of gauge A alone, from hourly totals.
std::string rises_in(const std::vector<double>& totals) {
  const std::string shown = long_table(rows_every("A", 60, totals), {.readings = ReadingKind::kCumulative}).result;
  std::string readings;
  for (std::size_t at = shown.find(' '); at != std::string::npos; at = shown.find(' ', at + 1))
    readings += shown.substr(at, shown.find('|', at) - at);
  return readings;
}

TEST(RunningTotals, GiveTheirRisesDatedByTheStart) {
  EXPECT_THAT(long_table(rows_every("A", 60, {250, 250, 251.5, 254}), {.readings = ReadingKind::kCumulative}),
              gives("A|2001-06-01T00:00:00 0|2001-06-01T01:00:00 1.5|2001-06-01T02:00:00 2.5"));
  EXPECT_THAT(rain("date,A\n2001-06-01,2\n2001-06-02,2\n2001-06-03,7\n", {.readings = ReadingKind::kCumulative}),
              gives("A|2001-06-01 2|2001-06-02 0|2001-06-03 5"));
}

TEST(RunningTotals, SurviveResetsNoiseAndEmptying) {
  EXPECT_EQ(rises_in({90, 93, 0.4, 2.4, 0, 0, 1}), " 3 0.4 2 0 0 1");
  EXPECT_EQ(rises_in({200, 200.1, 199.9, 200.1, 200, 203.1}), " 0.1 0 0 0 3");
  EXPECT_EQ(rises_in({20, 21, 33, 34, 35}), " 1 12 1 1");
  EXPECT_EQ(rises_in({2, 3, 6}), " 2 1 3");
  EXPECT_EQ(rises_in({600, 602, 120, 121}), " 2 - 1");
  EXPECT_EQ(rises_in({300, 301, 0, 301, 304}), " 1 0 0 3");
  EXPECT_EQ(rises_in({997.9, 999.9, 1000.9, kMissing, 1004.9}), " 2 1 2 2");
}

TEST(RunningTotals, AreRecognisedOrAskedFor) {
  const std::vector<double> totals{100, 101, 101, 104, 104.5, 107, 108, 108.2, 112, 113, 118, 118.4, 119, 121, 125};
  const Outcome outcome =
      long_table(rows_every("A", 60, totals) + rows_every("B", 60, std::vector(15, 40.0)), {.step = "14h"});
  EXPECT_THAT(outcome, gives("A B|2001-06-01T00:00:00 25 0"));
  EXPECT_THAT(outcome.warnings, mentions({"running totals", "--readings depth"}));
  const std::string few = rows_every("A", 60, {totals.begin(), totals.begin() + 8});
  EXPECT_THAT(long_table(few), is_refused({"--readings cumulative", "--readings depth"}));
  EXPECT_THAT(long_table(few, {.readings = ReadingKind::kDepth}).result, mentions({"T07:00:00 108.2"}));
  EXPECT_THAT(long_table(rows_every("A", 60, totals), {.from = "2001-06-01T02:00", .to = "2001-06-01T02:00"}),
              gives("A|2001-06-01T02:00:00 3"));
}

TEST(RunningTotals, ASteadyRiseIsOnlyRemarked) {
  std::vector<double> ramp(30);
  std::iota(ramp.begin(), ramp.end(), 1);
  const Outcome outcome = long_table(rows_every("A", 60, ramp) + rows_every("B", 60, {14}));
  EXPECT_THAT(outcome.result, testing::EndsWith(" 30 -"));
  EXPECT_THAT(outcome.warnings, mentions({"of A never fall", "--readings cumulative", "of B are too few"}));
}

TEST(RunningTotals, ACountAtEachTipIsALog) {
  const std::string table =
      "date,A\n2001-06-01 00:00:00,0\n2001-06-01 02:04:41,1\n2001-06-01 02:05:10,2\n2001-06-01 02:31:02,3\n2001-06-01 "
      "03:10:00,4\n";
  EXPECT_THAT(rain(table, {.readings = ReadingKind::kCumulative, .tip_mm = 0.2}),
              gives("A|2001-06-01T00:00:00 0|2001-06-01T01:00:00 0|2001-06-01T02:00:00 0.6|2001-06-01T03:00:00 0.2"));
}

TEST(Normals, AreTwelveStepsOfNoYear) {
  const std::string read =
      "A B|Jan 1 -|Feb 2 0|Mar 3 0|Apr 4 0|May 5 0|Jun 6 0|Jul 7 0|Aug 8 0|Sep 9 0|Oct 10 0|Nov 11 0|Dec 12 7";
  const std::string rows = "B,,0,0,0,0,0,0,0,0,0,0,7,7\nA,1,2,3,4,5,6,7,8,9,10,11,12,78\n";
  const std::string months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
  for (const char* total : {",Annual\n", ",Year\n"})
    EXPECT_THAT(rain(formatted("id,{}{}{}", months, total, rows)), gives(read));
  EXPECT_THAT(rain(formatted("id,{}\nA,2,3,4,5,6,7,8,9,10,11,12\n", months.substr(4))),
              is_refused({"11 months", "twelve"}));
  std::string down = "month,A,B\n";
  for (int month = 1; month <= 12; ++month)
    down += formatted("{},{},{}\n", month, month, month == 1 ? "" : month == 12 ? "7" : "0");
  EXPECT_THAT(rain(down), gives(read));
  EXPECT_THAT(rain(down, {.from = "1990"}), is_refused({"normals", "--from"}));
  EXPECT_THAT(rain(down + "3,4,0\n"), is_refused({"line 14", "Mar", "twice"}));
}

TEST(RainFields, AreAStepEach) {
  const MemoryFolder folder;
  const std::string path = folder.add("gauges.csv", "id,lon,lat,T2,T10\nA,11,46,40,60\nB,12,46,45,\n");
  EXPECT_THAT(read({.gauges = {{path}}, .rain_field = "T10", .more_rain_fields = {"t2"}}),
              gives("A B|T10 60 -|T2 40 45"));
  EXPECT_THAT(read({.gauges = {{path}}, .rain_field = "T2", .more_rain_fields = {"t2"}}), is_refused({"T2", "twice"}));
}

}  // namespace
}  // namespace isohyet::reading

// Layouts that only a recipe settles, rival plans, and the account of what was not read.
#include "io/reader/reading.h"
#include "isohyet/base/text.h"
#include "isohyet/io/plan/recipe.h"
#include "isohyet/io/plan/table_account.h"

namespace isohyet::reading {
namespace {

constexpr const char* kBothGauges = "A B|1990-01-30 1 2|1990-01-31 3 4";

TEST(Recipes, EachFieldMayComeFromAnywhere) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"Rain,\nYear:,1990\nd,A,B\n30,1,2\n31,3,4\n",
       R"("header_row": 3, "gauge": "heading", "year": {"cell": [2, 2]}, "month": {"constant": "January"},
          "day": {"column": "d"}, "rain": {"from": 2})"},
      {"who,30,31\nA,1,3\nB,2,4\n", R"("gauge": {"column": 1}, "year": {"constant": 1990}, "month": {"constant": 1},
          "day": "heading", "rain": [2, 3])"},
      {",A,,B,\nm,30,31,30,31\n1990-01,1,3,2,4\n",
       R"("header_row": 2, "gauge": {"heading": 1}, "date": {"column": 1}, "day": "heading", "rain": {"from": 2})"},
      {"y,m,d,A,B\n1990,1,30,1,2\n,,31,3,4\n",
       R"("gauge": "heading", "year": {"above": 1}, "month": {"above": 2}, "day": {"column": 3}, "rain": [4, 5])"},
      {"Station: A\nd,x\n1990-01-30,1\n1990-01-31,3\nStation: B\nd,x\n1990-01-30,2\n1990-01-31,4\n",
       R"("header_row": 2, "gauge": {"above": 1}, "date": {"column": 1}, "rain": 2)"},
      {"d,A,B\nJanuary 1990\n30,1,2\nDekade 3,9,9\n31,3,4\n",
       R"("gauge": "heading", "year": {"above": 1}, "month": {"above": 1}, "day": {"column": 1}, "rain": [2, 3],
          "skip": "dekade")"},
      {"title\n1990 30 1 2\n1990 31 3 4\n",
       R"("header_row": 0, "first_row": 2, "headings": "y,n,A,B", "gauge": "heading",
          "year": {"column": 1}, "day_of_year": {"column": 2}, "rain": [3, 4])"},
      {"id,y,30,31\nA,1990,1,3\nB,1990,2,4\n",
       R"("gauge": {"column": 1}, "year": {"column": 2}, "day_of_year": "heading", "rain": [3, 4])"}};
  for (const auto& [table, recipe] : cases) EXPECT_THAT(rain(table, by_recipe(recipe)), gives(kBothGauges)) << table;
}

TEST(Recipes, ApplyToAFolderWhoseNotesAndColumnsDiffer) {
  const SeriesSource source = by_recipe(R"("gauge": {"file": 1}, "year": {"file": 2}, "month": {"file": 3},
                                           "day": {"column": "n"}, "rain": "x")");
  const Outcome outcome = rain_folder({{"A_1990_01.csv", "n,x,z\n30,1,7\n31,3,7\n"},
                                       {"B_1990_01.csv", "Notes\nand more\nz,x,n\n7,2,30\n7,4,31\n"},
                                       {"A_1990_02.csv", "n,other\n1,5\n"}},
                                      source);
  EXPECT_THAT(outcome, gives(kBothGauges));
  EXPECT_THAT(outcome.warnings, mentions({"Skipped a table", "A_1990_02.csv", "no column \"x\""}));
}

TEST(Recipes, AWaterYearMayBeNamedByEitherEnd) {
  const std::string table = "id,wy,Nov,Dec,Jan\nA,1991,1,2,3\n";
  const std::string items = R"("gauge": {"column": 1}, "year": {"column": 2}, "month": "heading", "rain": {"from": 3},
                               "first_month": 11)";
  EXPECT_THAT(rain(table, by_recipe(items)), gives("A|1991-11-01 1|1991-12-01 2|1992-01-01 3"));
  EXPECT_THAT(rain(table, by_recipe(items + R"(, "year_is_its_end": true)")),
              gives("A|1990-11-01 1|1990-12-01 2|1991-01-01 3"));
}

TEST(Recipes, HoursMayRunDownBesideDaysOrDates) {
  const std::string expected =
      "A|1990-01-30T00:00:00 1|1990-01-30T12:00:00 3|1990-01-31T00:00:00 2|1990-01-31T12:00:00 4";
  const std::string items = R"("gauge": {"constant": "A"}, "time": {"column": 1}, "rain": [2, 3], "stamps": "end", )";
  EXPECT_THAT(rain("h,1990-01-30,1990-01-31\n12,1,2\n24,3,4\n", by_recipe(items + R"("date": "heading")")),
              gives(expected));
  EXPECT_THAT(rain("h,30,31\n12,1,2\n24,3,4\n",
                   by_recipe(items + R"("year": {"constant": 1990}, "month": {"constant": 1}, "day": "heading")")),
              gives(expected));
}

TEST(Recipes, AHeadingMayNameMinuteZero) {
  EXPECT_THAT(rain("d,h,min 0,min 30\n1990-01-30,6,1,2\n1990-01-30,7,3,4\n",
                   by_recipe(R"("gauge": {"constant": "A"}, "date": {"column": 1}, "time": {"column": 2},
                                "minute": "heading", "rain": [3, 4])")),
              gives("A|1990-01-30T06:00:00 1|1990-01-30T06:30:00 2|1990-01-30T07:00:00 3|1990-01-30T07:30:00 4"));
}

TEST(Recipes, FlagsOverrideThem) {
  const std::string table = "id,date,a,b\nA,1990-01-30,1,2\n";
  const std::string items = R"("gauge": {"column": 1}, "date": {"column": 2}, "rain": "a", "unit": "cm")";
  EXPECT_THAT(rain(table, by_recipe(items)), gives("A|1990-01-30 10"));
  EXPECT_THAT(rain(table, by_recipe(items, {.value_field = "b", .unit = RainUnit::kInch})), gives("A|1990-01-30 50.8"));
}

TEST(Recipes, KeepTheOrderOfDayAndMonthAndSayWhatWasGuessed) {
  const std::string recipe = rain("date,A\n1/30/1990,1\n1/31/1990,3\n").recipe;
  EXPECT_THAT(recipe, mentions({R"("date_order": "month-first")", R"("stated": ["date","gauge"])",
                                R"("guessed": ["date_order")"}));
  EXPECT_THAT(rain("date,A,B\n2/1/1990,1,2\n2/2/1990,3,4\n", by_recipe(recipe)),
              gives("A B|1990-02-01 1 2|1990-02-02 3 4"));
}

TEST(Recipes, AFaultyOneIsRefusedByItsItem) {
  const auto refusal = [](const std::string& items) {
    try {
      return rain("id,date,a,b\nA,1990-01-30,1,2\n", by_recipe(items)).result;
    } catch (const InputError& error) {
      return std::string(error.what());
    }
  };
  const std::string sound = R"("gauge": {"column": 1}, "date": {"column": 2}, )";
  EXPECT_THAT(refusal(sound + R"("rain": 3, "units": "mm")"), mentions({"no item \"units\""}));
  EXPECT_THAT(refusal(sound + R"("rain": 3, "unit": "feet")"), mentions({"\"unit\" must be one of", "inch"}));
  EXPECT_THAT(refusal(sound + R"("rain": 0)"), mentions({"\"rain\" must be", "from 1"}));
  EXPECT_THAT(refusal(sound + R"("rain": 9)"), mentions({"no column 9"}));
  EXPECT_THAT(refusal(sound + R"("rain": 2)"), mentions({"as rain and as something else"}));
  EXPECT_THAT(refusal(sound + R"("rain": [3, 4])"), mentions({"what tells them apart"}));
  EXPECT_THAT(refusal(sound + R"("rain": 3, "month": {"column": 4})"), mentions({"both the date and the month"}));
  EXPECT_THAT(refusal(R"("gauge": {"column": 1}, "rain": 3)"), mentions({"the date or the year"}));
  EXPECT_THAT(refusal(sound + R"("rain": )"), mentions({"not JSON"}));
  EXPECT_THAT(refusal(R"({"format": "isohyet-recipe/2"})"), mentions({"isohyet-recipe/1"}));
}

TEST(Plans, BlocksSideBySideAreAllRead) {
  EXPECT_THAT(rain("date,A,date,B\n1990-01-30,1,1990-01-31,4\n1990-01-31,3,1990-01-30,2\n"), gives(kBothGauges));
  EXPECT_THAT(rain("A,,,B,\ndate,rain,,date,rain\n1990-01-30,1,,1990-01-30,2\n1990-01-31,3,,1990-01-31,4\n"),
              gives(kBothGauges));
  EXPECT_THAT(rain("id,date,rain,id,date,rain\nA,1990-01-30,1,B,1990-01-31,4\nA,1990-01-31,3,,,\nB,1990-01-30,2,,,\n"),
              gives(kBothGauges));
  EXPECT_THAT(rain("date,A,date,B,note\n1990-01-30,1,1990-01-31,4,x\n1990-01-31,3,1990-01-30,2,\n"),
              gives(kBothGauges));
  EXPECT_THAT(rain_folder({{"A.csv", "date,rain,date,temp\n1990-01-30,1,1990-01-30,20\n"}}), gives("A|1990-01-30 1"));
}

TEST(Plans, AMonthMayStandOnlyInTheTitle) {
  std::string down = "January\nYear:,1990\nStation,A,B\nDate,,\n";
  std::string across = "Rain in January 1990\nstation";
  for (int day = 1; day <= 31; ++day) {
    down += formatted("{},{},0\n", day, day % 4);
    across += formatted(",{}", day);
  }
  across += "\nA";
  for (int day = 1; day <= 31; ++day) across += formatted(",{}", day % 4);
  EXPECT_THAT(rain(down).result, mentions({"A B|1990-01-01 1 0|1990-01-02 2 0|", "1990-01-31 3 0"}));
  EXPECT_THAT(rain(across + "\n").result, mentions({"A|1990-01-01 1|1990-01-02 2|", "1990-01-31 3"}));
}

TEST(Plans, RivalsThatGiveDifferentRainStopTheRun) {
  std::string gauges = "id,lon,lat\n";
  for (int id = 1; id <= 12; ++id) gauges += formatted("{},11,{}\n", id, 40 + id);
  const std::string table = "year,1,2,3,4,5,6,7,8,9,10,11,12\n1990,9,1,8,2,7,3,6,4,5,5,4,6\n";
  EXPECT_THAT(rain_folder({{"3.csv", table}}, {}, gauges),
              is_refused({"two ways", "a column per month (3; 1990-01-01 to 1990-12-01)", "a column per gauge (1, ",
                          "--recipe"}));
  EXPECT_THAT(rain_folder({{"all.csv", table}}, {}, gauges).result, testing::StartsWith("1 2 3 4"));
  EXPECT_THAT(rain_folder({{"A.csv", "date,P\n1990-01-30,1\n"}}, {}, "id,lon,lat\nA,11,46\nP,12,46\n"),
              is_refused({"two ways"}));
}

TEST(Plans, DaysOfTheYearAreNotTakenForMonths) {
  std::string table = "year";
  std::string row = "\n1990";
  for (int day = 1; day <= 365; ++day) {
    table += formatted(",{}", day);
    row += formatted(",{}", day % 3);
  }
  EXPECT_THAT(rain_folder({{"A.csv", table + row + "\n"}}), is_refused({"--recipe"}));
}

TEST(Accounts, EveryNumberIsReadOrHasAReason) {
  const MemoryFolder folder;
  SeriesSource source{.to = "1990-01-31"};
  source.table.path =
      folder.add("rain.csv",
                 "Height,200\nid,date,element,tmax,value\nA,1990-01-30,PRCP,20,1\nA,1990-01-30,SNOW,20,2\n"
                 "C,1990-01-31,PRCP,21,3\nA,1990-02-01,PRCP,22,4\nTotal,,,,10\n");
  std::string found;
  source.observe = [&found](const TableAccount& table) {
    found = formatted("{} read, {} not", table.rows_read, table.rows_skipped);
    for (const SkippedNumbers& own : table.skipped) found += formatted("|{} {}", own.count, own.reason);
  };
  Progress progress;
  read_records({{{folder.add("gauges.csv", kGauges)}}, source}, progress);
  EXPECT_EQ(
      found,
      "3 read, 4 not|1 in the title, notes and headings|3 in column 4, \"tmax\"|2 in rows of other quantities|1 of "
      "series that have no gauge|1 outside the chosen dates|1 in rows of totals, labels and remarks");
}

TEST(Accounts, UnreadNumbersThatLookLikeRainAreWarnedOf) {
  std::string table = "date,a,b,wind\n";
  for (int day = 1; day <= 30; ++day) table += formatted("1990-01-{},1,{},{}\n", day, day % 2 * day, day % 2 * day);
  const std::string items = R"("gauge": {"constant": "A"}, "date": {"column": 1}, "rain": "a")";
  const std::string warnings = rain(table, by_recipe(items)).warnings;
  EXPECT_THAT(warnings, mentions({"may be rain", "column 3 (\"b\")"}));
  EXPECT_THAT(warnings, testing::Not(mentions({"wind"})));
  EXPECT_THAT(rain(table, by_recipe(items + R"(, "last_row": 21)")).warnings,
              mentions({"10 dated rows outside", "line 22"}));
}

}  // namespace
}  // namespace isohyet::reading

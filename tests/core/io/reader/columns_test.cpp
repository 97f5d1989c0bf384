#include <random>

#include "io/reader/reading.h"
#include "isohyet/base/text.h"

// Columns that are known by what they hold, and layouts that are not a header above rows.
namespace isohyet::reading {
namespace {

constexpr const char* kTwoDays = "A|1990-01-30 0|1990-01-31 1.5";

Outcome of_gauge_a(const std::string& table, const SeriesSource& source = {}) {
  return rain_folder({{"A.txt", table}}, source);
}

std::string two_digits(int number) { return formatted("{}{}", number < 10 ? "0" : "", number); }

TEST(Columns, RainIsFoundByTheWordsOfItsHeading) {
  for (const char* heading :
       {"Total Precip (mm)", "DailyRainfall_Obs", "NIEDERSCHLAGSHÖHE", "Précipitations journalières", "Suma opadów",
        "Curah Hujan", "Количество осадков", "降水量の合計(mm)", "일강수량(mm)", "Nederbördsmängd"}) {
    EXPECT_THAT(
        of_gauge_a(formatted("date;Max Temp;{};Precip Flag;X1\n1990-01-30;21;0;1;7\n1990-01-31;22;1.5;1;8\n", heading)),
        gives(kTwoDays))
        << heading;
  }
}

TEST(Columns, AirPressureIsNotRain) {
  const std::string rows = "1990-01-30,1012.5,0\n1990-01-31,1009.1,1.5\n";
  EXPECT_THAT(of_gauge_a("date,P,N\n" + rows), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a("date,P\n1990-01-30,1012.5\n1990-01-31,1009.1\n"),
              is_refused({"No column holds the rain", "1012.5", "--value-field"}));
  EXPECT_THAT(of_gauge_a("year,P\n1990,1012.5\n1991,1009.1\n"), gives("A|1990-01-01 1012.5|1991-01-01 1009.1"));
}

TEST(Columns, OnlyRainIsMostlyDryWhereverItStands) {
  std::mt19937 random(7);
  for (std::size_t place = 0; place < 4; ++place) {
    std::string table = "date,c1,c2,c3,c4\n";
    std::string expected = "A";
    for (int day = 1; day <= 31; ++day) {
      const std::string wet = day % 2 == 0 ? "0" : formatted("{}.5", 1 + random() % 30);
      Words cells{formatted("{}", 10 + random() % 15), formatted("{}", 990 + random() % 30),
                  formatted("{}", 40 + random() % 60)};
      cells.insert(cells.begin() + static_cast<std::ptrdiff_t>(place), wet);
      table += formatted("1990-01-{},{},{},{},{}\n", two_digits(day), cells[0], cells[1], cells[2], cells[3]);
      expected += formatted("|1990-01-{} {}", two_digits(day), wet);
    }
    const Outcome outcome = of_gauge_a(table);
    EXPECT_THAT(outcome, gives(expected));
    EXPECT_THAT(outcome.warnings, mentions({formatted("\"c{}\"", place + 1), "--value-field"}));
  }
}

TEST(Columns, ADoubtListsTheLikelyColumnsWithTheirValues) {
  const std::string table = "date,Wind,Rain old,Rain new\n1990-01-30,3,0.2,0\n1990-01-31,4,1.1,1.5\n";
  EXPECT_THAT(of_gauge_a(table), is_refused({"\"Rain old\" (0.2, 1.1), \"Rain new\" (0, 1.5)", "--value-field"}));
  EXPECT_THAT(of_gauge_a(table, {{.columns = "rain=Rain new"}}), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a(table, {{.columns = "date,-,-,rain"}}), gives(kTwoDays));
}

TEST(Columns, AColumnThatTellsRowsApartIsPartOfTheTime) {
  const auto table = [](const std::string& heading, const Words& cells) {
    std::string text = formatted("id,date,{},rain\n", heading);
    for (std::size_t i = 0; i < cells.size(); ++i) text += formatted("A,1990-01-30,{},{}\n", cells[i], i % 2);
    return text;
  };
  const std::string expected =
      "A|1990-01-30T00:00:00 0|1990-01-30T06:00:00 1|1990-01-30T12:00:00 0|1990-01-30T18:00:00 1";
  EXPECT_THAT(rain(table("k", {"00:00", "06:00", "12:00", "18:00"})), gives(expected));
  EXPECT_THAT(rain(table("k", {"0", "600", "1200", "1800"})), gives(expected));
  EXPECT_THAT(rain(table("k", {"0", "6", "12", "18"})), gives(expected));
  const std::string open = table("k", {"1", "2", "3"});
  EXPECT_THAT(rain(open), is_refused({"\"k\" (1, 2, 3)", "--time-field", "--rain-id-field"}));
  EXPECT_THAT(rain(open, {.time_field = "k"}),
              gives("A|1990-01-30T01:00:00 0|1990-01-30T02:00:00 1|1990-01-30T03:00:00 0"));
}

TEST(Columns, AnIdRepeatsWithItsCoordinates) {
  const auto table = [](const std::string& heading) {
    return formatted(
        "id,height,{},lon,lat,date,rain\n1,2,K1,11,46,1990-01-30,0\n2,2,K1,11,46,1990-01-31,1\n3,1,K2,12,46,1990-01-30,"
        "2\n4,1,K2,12,46,1990-01-31,3\n",
        heading);
  };
  for (const char* heading : {"CodigoEstacion", "wo"})
    EXPECT_THAT(rain(table(heading), {}, ""), gives("K1 K2|1990-01-30 0 2|1990-01-31 1 3")) << heading;
  EXPECT_THAT(
      rain("lon,lat,date,rain\n11,46,1990-01-30,0\n11,46,1990-01-31,1\n12,46,1990-01-30,2\n12,46,1990-01-31,3\n", {},
           ""),
      gives("11 46 12 46|1990-01-30 0 2|1990-01-31 1 3"));
}

TEST(Columns, RowNumbersAreNeverIds) {
  const std::string table = "date,1,2\n1990-01-30,5,6\n";
  EXPECT_THAT(rain(table, {}, "lon,lat\n11,46\n12,46\n"), is_refused({"no id", "--id-field"}));
  EXPECT_THAT(rain(table, {}, "lon,lat,StationNum\n11,46,2\n12,46,1\n"), gives("2 1|1990-01-30 6 5"));
}

TEST(Columns, CoordinatesAndHeightsAreFoundByWordsAndByContent) {
  const std::string expected = "EPSG:4326|A -11.5 46.25 200";
  EXPECT_THAT(sites("Cod_Estacion,GPS Latitude,GPS Longitude,Ground Elev\nA,46.25,-11.5,200\n"), gives(expected));
  EXPECT_THAT(sites("id,c1,c2,z\nA,46°15'N,11°30'W,200\n"), gives(expected));
  EXPECT_THAT(sites("A 46.25 -11.5 200\n", {{.columns = "id,lat,lon,elevation"}}), gives(expected));
  EXPECT_THAT(sites("A 46.25 -11.5 200\nB 47 -12 300\n"), is_refused({"--gauges-columns"}));
}

TEST(Columns, AColumnOfElementsIsFoundOrNamed) {
  EXPECT_THAT(of_gauge_a("date,what,value\n1990-01-30,Air temperature,7\n1990-01-30,Daily rainfall,0\n1990-01-31,Daily "
                         "rainfall,1.5\n"),
              gives(kTwoDays));
  const std::string coded = "date,element,value\n1990-01-30,T2,7\n1990-01-30,SRA,0\n1990-01-31,SRA,1.5\n";
  EXPECT_THAT(of_gauge_a(coded), is_refused({"SRA, T2", "--variable"}));
  EXPECT_THAT(of_gauge_a(coded, {.variable = "SRA"}), gives(kTwoDays));
}

TEST(Units, AreTakenFromHeadingsRowsAndNotes) {
  for (const char* head : {"date,Rain_in_Tot\n", "Daily rainfall, in inches\ndate,rain\n", "Units: inches\ndate,rain\n",
                           "SD: snow depth (cm)\nRF: total (inches)\ndate,RF\n", "date,rain\n,in\n"})
    EXPECT_THAT(of_gauge_a(formatted("{}1990-01-30,2\n", head)), gives("A|1990-01-30 50.8")) << head;
  EXPECT_THAT(of_gauge_a("Precipitation in metres\ndate,rain\n1990-01-30,0.002\n"), gives("A|1990-01-30 2"));
  EXPECT_THAT(of_gauge_a("Rain from an 8 inch gauge\nElevation: 200 m\ndate,rain\n1990-01-30,2\n"),
              gives("A|1990-01-30 2"));
}

TEST(Units, WholeTenthsAreNotTakenAsMmInSilence) {
  const auto table = [](const std::string& zero) {
    return formatted("date,A\n1990-01-29,0\n1990-01-30,5{}\n1990-01-31,12{}\n", zero, zero);
  };
  EXPECT_THAT(rain(table("0")).warnings, mentions({"--unit tenths"}));
  EXPECT_THAT(rain(table("")).warnings, testing::Not(mentions({"tenths"})));
}

Outcome with_middle_cell(const std::string& cell, const SeriesSource& source = {}) {
  return rain("date;A\n1990-01-29;0.5\n1990-01-30;" + cell + "\n1990-01-31;9\n", source);
}

TEST(Cells, AMarkBesideANumberIsReported) {
  for (const char* cell : {"4.2*", "4.2 #", "4.2E", "(4.2)", "4.2 )", "*4.2"}) {
    const Outcome outcome = with_middle_cell(cell);
    EXPECT_THAT(outcome, gives("A|1990-01-29 0.5|1990-01-30 4.2|1990-01-31 9")) << cell;
    EXPECT_THAT(outcome.warnings, mentions({"mark", "--missing"}));
  }
  EXPECT_THAT(with_middle_cell("4.2*", {.missing = {"*"}}), gives("A|1990-01-29 0.5|1990-01-30 -|1990-01-31 9"));
  EXPECT_THAT(with_middle_cell("1O"), is_refused({"not a number"}));
}

TEST(Cells, ACodeTooLargeToBeRainIsMissing) {
  for (const char* cell : {"8888", "888.8", "9999", "999.9", "32766", "99999"}) {
    const Outcome outcome = with_middle_cell(cell);
    EXPECT_THAT(outcome, gives("A|1990-01-29 0.5|1990-01-30 -|1990-01-31 9")) << cell;
    EXPECT_THAT(outcome.warnings, mentions({"too large to be rain", cell}));
  }
  EXPECT_THAT(with_middle_cell("8888", {.trace = {"8888"}}), gives("A|1990-01-29 0.5|1990-01-30 0|1990-01-31 9"));
  EXPECT_THAT(with_middle_cell("88.8"), gives("A|1990-01-29 0.5|1990-01-30 88.8|1990-01-31 9"));
  EXPECT_THAT(rain("year,A\n1990,999.9\n1991,888\n"), gives("A|1990-01-01 999.9|1991-01-01 888"));
  EXPECT_THAT(with_middle_cell("-7", {.accumulated = {"-7"}}), gives("A|1990-01-29 0.5|1990-01-30 -|1990-01-31 -"));
}

TEST(Cells, RepeatsAreSettledByAFlag) {
  const std::string table = "date,A\n1990-01-30,2\n1990-01-30,3\n1990-01-30,1\n1990-01-31,0\n";
  const auto settled = [&](Repeats repeats) {
    return rain(table, {.readings = ReadingKind::kDepth, .repeats = repeats});
  };
  EXPECT_THAT(settled(Repeats::kAuto), is_refused({"--repeats"}));
  EXPECT_THAT(settled(Repeats::kFirst), gives("A|1990-01-30 2|1990-01-31 0"));
  EXPECT_THAT(settled(Repeats::kLast), gives("A|1990-01-30 1|1990-01-31 0"));
  EXPECT_THAT(settled(Repeats::kLarger), gives("A|1990-01-30 3|1990-01-31 0"));
  EXPECT_THAT(settled(Repeats::kMissing), gives("A|1990-01-30 -|1990-01-31 0"));
}

TEST(Cells, RepeatsAndCodesAreSettledBeforeReadingsAreSummed) {
  const auto summed = [](const std::string& rows, Repeats repeats) {
    return rain("date,A\n1990-01-30 00:00,1\n1990-01-30 12:00,2\n1990-01-31 00:00,4\n" + rows,
                {.step = "1d", .readings = ReadingKind::kDepth, .repeats = repeats});
  };
  const std::string twice = "1990-01-31 12:00,3\n1990-01-31 12:00,1\n";
  EXPECT_THAT(summed(twice, Repeats::kFirst), gives("A|1990-01-30 3|1990-01-31 7"));
  EXPECT_THAT(summed(twice, Repeats::kLast), gives("A|1990-01-30 3|1990-01-31 5"));
  EXPECT_THAT(summed(twice, Repeats::kFirst).warnings, mentions({"as 3 and 1 mm, and the first was kept"}));
  EXPECT_THAT(summed(twice, Repeats::kLast).warnings, mentions({"as 3 and 1 mm, and the last was kept"}));
  const std::string after = "1990-02-01 00:00,0\n1990-02-01 12:00,0\n";
  EXPECT_THAT(summed(twice + after, Repeats::kMissing), gives("A|1990-01-30 3|1990-01-31 -|1990-02-01 0"));
  EXPECT_THAT(summed("1990-01-31 12:00,8888\n" + after, Repeats::kAuto),
              gives("A|1990-01-30 3|1990-01-31 -|1990-02-01 0"));
}

TEST(Cells, TipsOfOneMinuteAreAddedUnderEveryRuleForRepeats) {
  const std::string shared = "time,A\n2001-06-01 10:07,0.2\n2001-06-01 10:07,0.2\n";
  for (const Repeats rule : {Repeats::kAuto, Repeats::kFirst, Repeats::kLast, Repeats::kLarger, Repeats::kMissing}) {
    EXPECT_THAT(rain_folder({{"1.csv", shared + "2001-06-01 10:01,0.2\n"},
                             {"2.csv", shared + "2001-06-01 10:07,0.2\n2001-06-01 11:30,0.2\n"}},
                            {.readings = ReadingKind::kTips, .repeats = rule}),
                gives("A|2001-06-01T10:00:00 0.8|2001-06-01T11:00:00 0.2"));
  }
}

TEST(Cells, TheFirstAndLastOfRepeatsFollowTheOrderOfTheFiles) {
  const auto summed = [](Repeats rule, const char* middle_mm) {
    const std::string rest = "date,A\n2001-06-01 00:00,1\n2001-06-02 00:00,0\n2001-06-02 12:00,0\n2001-06-01 12:00,";
    return rain_folder({{"1.csv", rest + "5\n"}, {"2.csv", rest + middle_mm + "\n"}, {"3.csv", rest + "5\n"}},
                       {.step = "1d", .readings = ReadingKind::kDepth, .repeats = rule});
  };
  for (const Repeats rule : {Repeats::kFirst, Repeats::kLast}) {
    for (const char* middle_mm : {"3", "7"}) EXPECT_THAT(summed(rule, middle_mm), gives("A|2001-06-01 6|2001-06-02 0"));
  }
}

TEST(Cells, RepeatedRunningTotalsFollowTheRuleOrElseTheHighestCounts) {
  const auto read = [](Repeats rule) {
    return rain("date,A\n2001-06-01,0\n2001-06-02,3\n2001-06-02,5\n2001-06-02,2\n2001-06-03,9\n",
                {.readings = ReadingKind::kCumulative, .repeats = rule});
  };
  EXPECT_THAT(read(Repeats::kAuto), gives("A|2001-06-01 0|2001-06-02 5|2001-06-03 4"));
  EXPECT_THAT(read(Repeats::kFirst), gives("A|2001-06-01 0|2001-06-02 3|2001-06-03 6"));
  EXPECT_THAT(read(Repeats::kLast), gives("A|2001-06-01 0|2001-06-02 2|2001-06-03 7"));
}

TEST(Cells, ATotalCarriedOverFromBeforeFromIsMissing) {
  for (const std::string marker : {"Acum", "-4"}) {
    EXPECT_THAT(rain("date,A\n2001-01-08,1\n2001-01-09," + marker + "\n2001-01-10,30\n2001-01-11,2\n",
                     {.from = "2001-01-10", .accumulated = {"-4"}}),
                gives("A|2001-01-10 -|2001-01-11 2"));
  }
}

TEST(Cells, ACodeInInchesIsMissingFromASum) {
  const Outcome outcome =
      rain("date,A (in)\n2001-06-01,1\n2001-06-02,99.99\n2001-06-03,0\n2001-06-04,2\n2001-06-05,0\n2001-06-06,1\n",
           {.step = "2d"});
  EXPECT_THAT(outcome, gives("A|2001-06-01 -|2001-06-03 50.8|2001-06-05 25.4"));
  EXPECT_THAT(outcome.warnings, mentions({"too large to be rain", "line 3"}));
}

TEST(Cells, ACodeInALogStartsAGap) {
  const auto with_row = [](const char* cell) {
    return rain(formatted("date,A\n2001-06-01,3\n2001-06-03,{}\n2001-06-05,1.5\n", cell),
                {.readings = ReadingKind::kTips});
  };
  const Outcome outcome = with_row("9999");
  EXPECT_THAT(outcome, gives("A|2001-06-01 3|2001-06-02 0|2001-06-03 -|2001-06-04 -|2001-06-05 1.5"));
  EXPECT_THAT(outcome.warnings, mentions({"too large to be rain", "line 3"}));
  EXPECT_THAT(with_row("4321").warnings, mentions({"improbable", "line 3"}));
}

TEST(Cells, TheLastStepTakesNoCodeOrDisputeFromAfterTo) {
  const auto first_day = [](const char* midnight) {
    return rain(formatted("date,A\n2001-06-01 12:00,1\n{}2001-06-02 12:00,1\n2001-06-03 00:00,2\n", midnight),
                {.step = "1d", .to = "2001-06-01", .stamps = Stamps::kEnd});
  };
  EXPECT_THAT(first_day("2001-06-02 00:00,5\n2001-06-02 00:00,5\n"), gives("A|2001-06-01 6"));
  EXPECT_THAT(first_day("2001-06-02 00:00,9999\n"), gives("A|2001-06-01 -"));
  EXPECT_THAT(first_day("2001-06-02 00:00,5\n2001-06-02 00:00,7\n2001-06-01 00:00,0\n2001-05-31 12:00,0\n"),
              gives("A|2001-05-31 0|2001-06-01 -"));
}

TEST(Cells, AnImprobableDepthIsWarnedOfInAnyUnit) {
  EXPECT_THAT(rain("date,A (in)\n2001-06-01 00:00,1\n2001-06-01 00:15,20\n2001-06-01 00:30,0\n").warnings,
              mentions({"improbable", "line 3"}));
}

TEST(Layouts, WithoutAHeader) {
  for (const char* table :
       {"1990 1 30 0\n1990 1 31 1.5\n", "1990;01;30;0;21,5;9\n1990;01;31;1,5;20;8\n", "A,19900130,0\nA,19900131,1.5\n"})
    EXPECT_THAT(of_gauge_a(table), gives(kTwoDays)) << table;
  const std::string open = "30 1 1990 7 0\n31 1 1990 8 1.5\n";
  EXPECT_THAT(of_gauge_a(open), is_refused({"--columns"}));
  EXPECT_THAT(of_gauge_a(open, {{.columns = "day,month,year,-,rain"}}), gives(kTwoDays));
}

TEST(Layouts, FixedWidthAndRemarks) {
  EXPECT_THAT(of_gauge_a("date        tmax  rain\n1990-01-30         0.0\n1990-01-31  21.0   1.5\n"), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a("date rain\n1990-01-30 0\n1990-01-31 1.5 Provisional\n"), gives(kTwoDays));
}

TEST(Layouts, AColumnPerHourStartsWithItsDayWhetherNumberedFrom0Or1) {
  for (const int first : {0, 1}) {
    for (const char* prefix : {"", "H"}) {
      std::string header = "id,date";
      std::string row = "A,1990-01-30";
      std::string expected = "A";
      for (int hour = 0; hour < 24; ++hour) {
        header += formatted(",{}{}", prefix, hour + first);
        row += formatted(",{}", hour % 3);
        expected += formatted("|1990-01-30T{}:00:00 {}", two_digits(hour), hour % 3);
      }
      EXPECT_THAT(rain(formatted("{},Total\n{},24\n", header, row)), gives(expected)) << header;
    }
  }
}

TEST(Layouts, MonthsMayBeNumberedPrefixedOrOnlyASeason) {
  EXPECT_THAT(of_gauge_a("rok,duben,květen,červen\n2021,8.5,87,86\n"),
              gives("A|2021-04-01 8.5|2021-05-01 87|2021-06-01 86"));
  for (const std::string header : {"Any,1,2,3,4,5,6,7,8,9,10,11,12",
                                   "year,P_Jan,P_Feb,P_Mar,P_Apr,P_May,P_Jun,P_Jul,P_Aug,P_Sep,P_Oct,P_Nov,P_Dec"})
    EXPECT_THAT(of_gauge_a(header + "\n2021,,,,,,,,,,,5,6\n"), gives("A|2021-11-01 5|2021-12-01 6")) << header;
}

TEST(Layouts, StationsMayStandAboveTheHeadingsAndFlagsBelow) {
  EXPECT_THAT(rain(",A,A,A,B,B\ndate,tmax,rain (in),rain (in),tmax,rain\n,,,quality,,\n1990-01-30,21,1,8,22,3\n"),
              gives("A B|1990-01-30 25.4 3"));
  EXPECT_THAT(rain(",A,A\ndate,tmax,rain\n1990-01-30,21,0\n1990-01-31,22,1.5\n"), gives(kTwoDays));
}

TEST(Layouts, AStartDateAndBareValues) {
  EXPECT_THAT(of_gauge_a("19900130\n0\n1.5\n"), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a("Start: 1990-01-30\nStep: 1 day\nUnits: cm\n0\n0,15\n"), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a("Start: 1990-01-30\nEnd: 1990-02-05\nStep: 1 day\n0\n1.5\n"), is_refused({"should end"}));
}

TEST(Layouts, BareValuesTakeAnyStepFromTheFlag) {
  const std::string values = "7\n0\n14\n3\n";
  const std::string weeks = "A|1990-01-01 7|1990-01-08 0|1990-01-15 14|1990-01-22 3";
  EXPECT_THAT(of_gauge_a("19900101\n" + values, {.step = "1week"}), gives(weeks));
  EXPECT_THAT(of_gauge_a("19900101\n" + values, {.step = "dekad"}),
              gives("A|1990-01-01 7|1990-01-11 0|1990-01-21 14|1990-02-01 3"));
  const std::string noted = "Start: 1990-01-01\nStep: semanal\n" + values;
  EXPECT_THAT(of_gauge_a(noted), is_refused({"--step"}));
  EXPECT_THAT(of_gauge_a(noted, {.step = "7d"}), gives(weeks));
}

TEST(Layouts, TheYearMayStandOnlyInTheTitle) {
  const std::string table = "month,day,rain\n1,30,0\n1,31,1.5\n";
  EXPECT_THAT(of_gauge_a("Rainfall in 1990\n" + table), gives(kTwoDays));
  EXPECT_THAT(rain_folder({{"A_1990.csv", table}}), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a("January 1990\nday,rain\n30,0\n31,1.5\n"), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a("Exported 2024\n" + table), is_refused({"--first-year"}));
  EXPECT_THAT(of_gauge_a(table, {.first_year = 1990}), gives(kTwoDays));
}

TEST(Layouts, StrayFilesInAFolderAreSkipped) {
  const Outcome outcome = rain_folder({{"A.csv", "date,rain\n1990-01-30,0\n1990-01-31,1.5\n"},
                                       {"empty.csv", ""},
                                       {"log.txt", "No gaps found.\n"},
                                       {"list.csv", "id,lon,lat\nA,11,46\n"},
                                       {"B.csv", "date,tmax\n1990-01-30,21\n"}});
  EXPECT_THAT(outcome, gives(kTwoDays));
  EXPECT_THAT(outcome.warnings, mentions({"empty.csv", "log.txt", "list.csv", "B.csv"}));
}

TEST(Layouts, NotesMayPlaceTheGauge) {
  EXPECT_THAT(rain("Station: A\nLatitude: 46,2\nLongitude: 11,5\ndate;rain\n1990-01-30;0\n1990-01-31;1,5\n", {}, ""),
              gives(kTwoDays));
}

TEST(Columns, RainMayHaveNoHeadingOrOnlyItsUnit) {
  EXPECT_THAT(of_gauge_a("date;;\n1990-01-30;0;\n1990-01-31;1.5;\n"), gives(kTwoDays));
  EXPECT_THAT(of_gauge_a("Unnamed: 0,date,Inches\n0,1990-01-30,2\n1,1990-01-31,0\n"),
              gives("A|1990-01-30 50.8|1990-01-31 0"));
}

TEST(Columns, RowsOfTagsAndTypesAreNotTheHeader) {
  for (const char* row : {"#date,#indicator+mm\n", "Date,Double\n"})
    EXPECT_THAT(rain(formatted("timestamp,A\n{}1990-01-30,0\n1990-01-31,1.5\n", row)), gives(kTwoDays)) << row;
}

std::string series_of(const std::string& table) {
  const MemoryFolder folder;
  Progress progress;
  const SeriesTable series = read_series({{folder.add("rain.csv", table)}}, progress);
  return formatted("{}|{}", listed(series.names), series.rain_mm(0, series.names.size() - 1));
}

TEST(Columns, WithoutGaugesTextThatTellsRowsApartIsTheId) {
  EXPECT_THAT(series_of("date,wo,rain\n1990-01-30,P,1\n1990-01-31,P,0\n1990-01-30,Q,4\n1990-01-31,Q,0\n"),
              mentions({"P", "Q|4"}));
  EXPECT_EQ(series_of("fecha,estacion,temp,lluvia\n1990-03-20,verano,9,1\n1990-03-21,otoño,9,0\n"), "rain|1");
}

TEST(Columns, IdsAndElementsMayBeTypedLoosely) {
  EXPECT_THAT(rain("id,date,element,value\nA.,1990-01-30,ＰＲＣＰ,0\nA,1990-01-30,TMAX,9\nＡ,1990-01-31,Prcp.,1.5\n"),
              gives(kTwoDays));
}

TEST(Columns, NormalsAreNotNamedByTheirRowNumbers) {
  const std::string months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n";
  const std::string cells = ",5,1,2,3,4,5,6,7,8,9,1,2\n";
  EXPECT_THAT(series_of(formatted(",wo,{}1,P{}2,Q{}3,R{}", months, cells, cells, cells)), mentions({"P, Q", "R|5"}));
}

TEST(Cells, StarsAloneAreMissingAndAdviceCanBeTyped) {
  for (const char* cell : {"*", "**", "*** *"})
    EXPECT_THAT(with_middle_cell(cell), gives("A|1990-01-29 0.5|1990-01-30 -|1990-01-31 9")) << cell;
  EXPECT_THAT(with_middle_cell("no obs"), is_refused({"--missing \"no obs\""}));
}

TEST(Cells, DryDaysLeftEmptyAreWarnedOf) {
  const auto table = [](const char* dry) {
    std::string text = "year,doy,A\n1990,1,0\n";
    for (int day = 2; day < 100; ++day)
      text += formatted("1990,{},{}\n", day, day % 3 == 0 ? formatted("{}.5", day % 7) : dry);
    return text;
  };
  EXPECT_THAT(rain(table("")).warnings, mentions({"mostly wet", "--readings tips"}));
  EXPECT_THAT(rain(table("0")).warnings, testing::Not(mentions({"mostly wet"})));
  EXPECT_THAT(rain(table(""), {.readings = ReadingKind::kTips}).result, mentions({"1990-01-03 3.5|1990-01-04 0|"}));
}

TEST(Columns, MmHeadsRainUnlessItHoldsMonthsOrMinutes) {
  EXPECT_THAT(of_gauge_a("year,julian,mm\n1990,30,0\n1990,31,1.5\n"), gives(kTwoDays));
  EXPECT_THAT(rain("yyyy,mm,dd,A\n1990,1,30,0\n1990,1,31,1.5\n"), gives(kTwoDays));
}

TEST(Columns, DatesMayLackAHeadingUnlessTheExtraCellMayBeDecimals) {
  EXPECT_THAT(rain("A,B\n1990-01-30,,2.5\n1990-01-31,1.5,0\n"), gives("A B|1990-01-30 - 2.5|1990-01-31 1.5 0"));
  EXPECT_THAT(rain("when,A\n1990-01-30,2,5\n1990-01-31,1,5\n"), is_refused({"header"}));
}

TEST(Columns, ARowOfReadingsWithAKnownWordIsNotTheHeader) {
  EXPECT_THAT(rain("site_id,when,got,as\n7,19900130,0,mm\n7,19900131,1.5,mm\n7,19900201,2,mm\n"),
              gives("007|1990-01-30 0|1990-01-31 1.5|1990-02-01 2"));
}

TEST(Columns, TotalsThatOverlapAreRefused) {
  const std::string table = "timestamp,rain,Period [hrs]\n1990-01-30 00:00,1,6\n1990-01-30 06:00,2,6\n";
  EXPECT_THAT(of_gauge_a(table), gives("A|1990-01-30T00:00:00 1|1990-01-30T06:00:00 2"));
  EXPECT_THAT(of_gauge_a(table + "1990-01-30 07:00,2,6\n"), is_refused({"line 4", "overlaps"}));
}

}  // namespace
}  // namespace isohyet::reading

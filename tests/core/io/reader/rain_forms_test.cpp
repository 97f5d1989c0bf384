#include "io/reader/reading.h"
#include "isohyet/base/text.h"

// Tables are too long for one string literal.
// NOLINTBEGIN(bugprone-suspicious-missing-comma)
namespace isohyet::reading {
namespace {

constexpr const char* kCleanTable = "date,A,B\n1990-01-30,1.5,0\n1990-01-31,,12.25\n1990-02-01,3,4\n";
constexpr const char* kClean = "A B|1990-01-30 1.5 0|1990-01-31 - 12.25|1990-02-01 3 4";

void expect_clean(const Words& tables) {
  for (const std::string& table : tables) EXPECT_THAT(rain(table), gives(kClean)) << table;
}

Outcome with_cell(const std::string& cell, const SeriesSource& source = {}) {
  return rain("date;A;B\n1990-01-30;1.5;0\n1990-01-31;" + cell + ";12.25\n1990-02-01;3;4\n", source);
}

TEST(RainForms, TheLogStartsWithWhatWasUnderstood) {
  const Outcome outcome = rain(kCleanTable);
  EXPECT_THAT(outcome, gives(kClean));
  EXPECT_THAT(outcome.notes,
              testing::StartsWith("Read /vsimem/tables/rain.csv: a column per gauge; 2 gauges; 1990-01-30 "
                                  "to 1990-02-01, 3 steps of 1 day; in mm; 16.7% missing."));
  EXPECT_THAT(outcome.warnings, mentions({"2 gauges without a series", "007, 0012"}));
}

TEST(RainForms, EncodingsAndLineEnds) {
  const std::string clean = kCleanTable;
  expect_clean({"\xEF\xBB\xBF" + clean, utf16(clean, false, true), utf16(clean, true, true), utf16(clean, false, false),
                utf16(clean, true, false), clean + "\x1A", clean.substr(0, clean.size() - 1),
                "date,A,B\r\n1990-01-30,1.5,0\r\n1990-01-31,,12.25\r\n1990-02-01,3,4\r\n",
                "date,A,B\r1990-01-30,1.5,0\r1990-01-31,,12.25\r1990-02-01,3,4\r",
                "date,A,B\r\r\n1990-01-30,1.5,0\r\r\n1990-01-31,,12.25\n1990-02-01,3,4\r"});
}

TEST(RainForms, LegacyCodePages) {
  const std::string gauges = "id,lon,lat\nMünster,7.6,52\nŁódź,19.5,51.8\n";
  const Outcome western = rain("date,M\xFCnster\n1990-01-30,2\n", {}, gauges);
  EXPECT_THAT(western, gives("Münster|1990-01-30 2"));
  EXPECT_THAT(western.warnings, mentions({"Windows-1252", "--encoding"}));
  const std::string polish = "date,\xA3\xF3\x64\x9F\n1990-01-30,2\n";
  EXPECT_THAT(rain(polish, {{.encoding = "CP1250"}}, gauges), gives("Łódź|1990-01-30 2"));
  EXPECT_THAT(rain(polish, {}, gauges), is_refused({"No series"}));
  EXPECT_THAT(rain(polish, {{.encoding = "Klingon"}}, gauges), is_refused({"Klingon", "--encoding"}));
}

TEST(RainForms, DelimitersQuotesAndPadding) {
  expect_clean({"date;A;B\n1990-01-30;1.5;0\n1990-01-31;;12.25\n1990-02-01;3;4\n",
                "date;A;B\n1990-01-30;1,5;0\n1990-01-31;;12,25\n1990-02-01;3;4\n",
                "date\tA\tB\n1990-01-30\t1,5\t0\n1990-01-31\t\t12,25\n1990-02-01\t3\t4\n",
                "date|A|B\n1990-01-30|1.5|0\n1990-01-31||12.25\n1990-02-01|3|4\n",
                "date        A     B\n1990-01-30  1.5   0\n1990-01-31  NA    12.25\n 1990-02-01 3\t4\n",
                "date A B\n1990-01-30 1,5 0,0\n1990-01-31 NA 12,25\n1990-02-01 3,0 4,0\n",
                "# date A B\n1990-01-30 1.5 0\n1990-01-31 NA 12.25\n1990-02-01 3 4\n",
                "sep=;\ndate;A;B\n1990-01-30;1,5;0\n1990-01-31;;12,25\n1990-02-01;3;4\n",
                "date,A,B\n1990-01-30,\"1,5\",0\n1990-01-31,\"\",\"12,25\"\n1990-02-01,3,4\n",
                " date , A , B \n 1990-01-30 , 1.5 ,\t0\n1990-01-31,  ,12.25\u00A0\n1990-02-01, \"3\" ,4\n",
                "date,A,B,\n1990-01-30,1.5,0,\n1990-01-31,,12.25,\n1990-02-01,3,4,\n",
                "date,A,B\n1990-01-30,+1.50,-0.0\n1990-01-31,,1.225E+01\n1990-02-01,3.,004\n",
                "date,A,B\n1990-01-30,1.5 mm,0 mm\n1990-01-31,,12.25mm\n1990-02-01,3,4\n",
                "date,A,B\n'1990-01-30,'1.5,=\"0\"\n1990-01-31,,12.25\n1990-02-01,3,4\n"});
}

TEST(RainForms, ThousandsAndDecimalsAreToldApartOrRefused) {
  EXPECT_THAT(rain("year;A\n1990;1.234,5\n1991;1.300\n"), gives("A|1990-01-01 1234.5|1991-01-01 1300"));
  EXPECT_THAT(rain("year\tA\n1990\t1,234\n1991\t980.5\n"), gives("A|1990-01-01 1234|1991-01-01 980.5"));
  EXPECT_THAT(rain("year;A\n1990;1 234,5\n"), gives("A|1990-01-01 1234.5"));
  const std::string open = "year\tA\n1990\t1,234\n1991\t980\n";
  EXPECT_THAT(rain(open), is_refused({"line 2", "1,234", "--decimal"}));
  EXPECT_THAT(rain(open, {{.decimal_mark = DecimalMark::kPoint}}), gives("A|1990-01-01 1234|1991-01-01 980"));
  EXPECT_THAT(rain(open, {{.decimal_mark = DecimalMark::kComma}}), gives("A|1990-01-01 1.234|1991-01-01 980"));
}

TEST(RainForms, ShiftedCellsAreRefused) {
  EXPECT_THAT(rain("date,A,B\n1990-01-30,1,5,0\n"), is_refused({"line 2", "4 cells", "quotes"}));
  EXPECT_THAT(rain("date A B\n1990-01-30 1.5 0\n1990-01-31   12.25\n"), is_refused({"line 3", "write NA"}));
  EXPECT_THAT(rain("date,A,B\n1990-01-30,1.5,0\n1990-01-31,12.2").warnings, mentions({"fewer cells", "line 3"}));
}

TEST(RainForms, WhatSurroundsTheTable) {
  const std::string body = "1990-01-30,1.5,0\n1990-01-31,,12.25\n1990-02-01,3,4\n";
  const std::string clean = kCleanTable;
  expect_clean({"Daily rainfall, upper valley\nExported 2024-05-01 by the water office\n\n" + clean,
                "Report,,\nDate,2024-05-01,\nStations,2,\n,,\n" + clean,
                "# source: logger\n# date, time; value\n" + clean,
                "date,A,B\n,mm,mm\n" + body,
                "date,A,B\nYYYY-MM-DD,[mm],(mm)\n" + body,
                "date,A (mm),B [mm]\n" + body,
                "date,A,B\nName,Alder Fork,Birch Hill\nLatitude,46,46\nElevation,200,1350\n" + body,
                "Station,A,B\nLatitude,46,46\nDate,mm,mm\n" + body,
                "Station,A,B\nDate,Rain (mm),Rain (mm)\n" + body,
                ",A,B\nDate,,\n" + body,
                "date,A,B\n----------,---,---\n" + body,
                clean + "Total,4.5,16.25\n",
                clean + "Sum 1990,4.5,16.25\nMean,2.25,5.4\n",
                clean + ",4.5,16.25\n",
                clean + "\nSource: the water office\n",
                clean + "\n(3 rows)\n",
                clean + "3 rows selected.\n",
                ",A,B\n" + body,
                "when,A,B\n" + body,
                "\n\ndate,A,B\n\n1990-01-30,1.5,0\n,,\n1990-01-31,,12.25\n\n1990-02-01,3,4\n,,\n",
                "date,A,B\n1990-01-30,1.5,0\n1990-01-31,,12.25\nJanuary total,1.5,12.25\n1990-02-01,3,4\n",
                "date,A,B\n1990-01-30,1.5,0\n1990-01-31,,12.25\ndate,A,B\n1990-02-01,3,4\n",
                ",,,,\n,date,A,,B\n,1990-01-30,1.5,,0\n,1990-01-31,,,12.25\n,1990-02-01,3,,4\n",
                "b,DATE,a\n0,1990-01-30,1.5\n12.25,1990-01-31,\n4,1990-02-01,3\n",
                "\"\",\"date\",\"A\",\"B\"\n\"1\",1990-01-30,1.5,0\n\"2\",1990-01-31,NA,12.25\n\"3\",1990-02-01,3,4\n",
                "\"A\" \"B\"\n\"1990-01-30\" 1.5 0\n\"1990-01-31\" NA 12.25\n\"1990-02-01\" 3 4\n",
                "id,date,A,B,Total\n1,1990-01-30,1.5,0,1.5\n2,1990-01-31,,12.25,12.25\n3,1990-02-01,3,4,7\n",
                "date,A,remark,B\n1990-01-30,1.5,\"hail,\nthen \"\"rain\"\"\",0\n1990-01-31,,5\" "
                "snow,12.25\n1990-02-01,3,,4\n"});
}

TEST(RainForms, WhatSpreadsheetsAndTypistsDo) {
  expect_clean({"\"date,A,B\"\n\"1990-01-30,1.5,0\"\n\"1990-01-31,,12.25\"\n\"1990-02-01,3,4\"\n",
                "date,A,B\n１９９０－０１－３０,１．５,0\n1990-01-31,,12.25\n1990-02-01,3,4\n",
                "date,rain_A,B precip (mm),A_flag\n1990-01-30,1.5,0,9\n1990-01-31,,12.25,9\n1990-02-01,3,4,9\n",
                "date,A,date,B\n1990-01-30,1.5,1990-01-30,0\n1990-01-31,,1990-01-31,12.25\n1990-02-01,3,1990-02-01,4\n",
                "date,A,B,note\n1990-01-30,1.5,0,\"storm\n1990-01-31,,12.25,\n1990-02-01,3,4,snow 5\"\n"});
  EXPECT_THAT(rain("date,Münster,K\xF6ln\n1990-01-30,1,2\n", {}, "id,lon,lat\nMünster,7,52\nKöln,7,51\n"),
              gives("Münster Köln|1990-01-30 1 2"));
}

TEST(RainForms, TablesThatWouldBeMisreadAreRefused) {
  EXPECT_THAT(rain("date,A,when,B\n1990-01-30,1,1990-01-31,5\n"), is_refused({"line 2", "two dates"}));
  EXPECT_THAT(rain("date,A,,B,\n,tmax,rain,tmax,rain\n1990-01-30,20,1,21,2\n"), is_refused({"line 2", "tmax"}));
  EXPECT_THAT(rain("id,date,rain\nA,1990-01-30,1\nA;1990-01-31;2\n"), is_refused({"line 3", "another delimiter"}));
  for (const char* heading : {"cumulative rain", "intensity", "quality"})
    EXPECT_THAT(rain(formatted("id,date,{}\nA,1990-01-30,1\n", heading)), is_refused({"--value-field"}));
  EXPECT_THAT(rain("date,A,\n1990-01-30,1,5\n").warnings, mentions({"column 3", "no heading"}));
  EXPECT_THAT(rain("date,A,B\n1990-01-30,1,5,\n1990-01-31,2,3\n").warnings, mentions({"line 2", "decimal comma"}));
}

TEST(RainForms, AColumnMaySayHowLongAReadingTook) {
  const std::string expected = "A|1990-01-01 1|1990-01-02 -|1990-01-03 -|1990-01-04 2";
  EXPECT_THAT(rain("id,date,rain,days\nA,1990-01-01,1,1\nA,1990-01-02,0,\nA,1990-01-03,30,2\nA,1990-01-04,2,1\n"),
              gives(expected));
  EXPECT_THAT(rain("from,to,A\n1990-01-01,1990-01-02,1\n1990-01-02,1990-01-04,30\n1990-01-04,1990-01-05,2\n"),
              gives(expected));
  EXPECT_THAT(rain("id,month,rain,days\nA,1990-01,80,31\nA,1990-02,70,28\n"), gives("A|1990-01-01 80|1990-02-01 70"));
}

TEST(RainForms, AHeaderThatChangesIsNotIgnored) {
  EXPECT_THAT(rain("date,A,B\n1990-01-30,1.5,0\ndate,B,A\n1990-01-31,12.25,\n"), is_refused({"line 3", "header"}));
  EXPECT_THAT(rain("Station: A\ndate,rain\n1990-01-30,1\nStation: B\ndate,rain\n1990-01-31,2\n"),
              is_refused({"line 4", "another gauge"}));
}

TEST(RainForms, ARowPerReading) {
  expect_clean(
      {"id,date,rain\nA,1990-01-30,1.5\nA,1990-02-01,3\nB,1990-01-30,0\nB,1990-01-31,12.25\nB,1990-02-01,4\n",
       "Value;Station Name;Date;Flag\n4;B;1990-02-01;ok\n1,5;A;1990-01-30;ok\n12,25;B;1990-01-31;\n0;B;1990-01-30;\n"
       "3;A;1990-02-01;\n20,75;Total;;\n",
       "wo,wann,wieviel\nA,1990-01-30,1.5\nA,1990-02-01,3\nB,1990-01-30,0\nB,1990-01-31,12.25\nB,1990-02-01,4\n",
       "id,gauge,date,tmax,precip_mm\n1,A,1990-01-30,7,1.5\n2,A,1990-02-01,7,3\n3,B,1990-01-30,7,0\n"
       "4,B,1990-01-31,7,12.25\n5,B,1990-02-01,7,4\n",
       "station,date,value,unit\nA,1990-01-30,0.15,cm\nA,1990-02-01,3,mm\nB,1990-01-30,0,in\nB,1990-01-31,12.25,mm\n"
       "B,1990-02-01,4,mm\n",
       "station,date,element,value\nA,1990-01-30,PRCP,1.5\nA,1990-01-31,TMAX,21\nA,1990-02-01,PRCP,3\n"
       "B,1990-01-30,PRCP,0\nB,1990-01-31,PRCP,12.25\nB,1990-02-01,PRCP,4\n"});
  const std::string two_values = "id,date,raw,checked\nA,1990-01-30,1,2\n";
  EXPECT_THAT(rain(two_values), is_refused({"More than one column", "--value-field"}));
  EXPECT_THAT(rain(two_values, {.value_field = "Checked"}), gives("A|1990-01-30 2"));
  EXPECT_THAT(rain(two_values, {.value_field = "rain"}), is_refused({"no column \"rain\"", "raw, checked"}));
  EXPECT_THAT(rain("id,date,rain\nA,1990-01-30,1\n,1990-01-31,2\n"), is_refused({"line 3", "no gauge id"}));
  EXPECT_THAT(rain("id,date,parameter,value\nA,1990-01-30,QX,1\nA,1990-01-31,ZZ,2\n"), is_refused({"QX", "ZZ"}));
}

TEST(RainForms, ARowPerReadingPlacesItsOwnGauges) {
  const std::string table =
      "id,lon,lat,date,rain\nA,11,46,1990-01-30,1.5\nA,11,46,1990-02-01,3\nB,12,46,1990-01-30,0\n"
      "B,12,46,1990-01-31,12.25\nB,12,46,1990-02-01,4\n";
  EXPECT_THAT(rain(table, {}, ""), gives(kClean));
  EXPECT_THAT(rain(table), gives(kClean));
  EXPECT_THAT(rain(table + "B,13,46,1990-02-02,4\n", {}, "").warnings, mentions({"moved", "B_2"}));
  EXPECT_THAT(rain(kCleanTable, {}, ""), is_refused({"--gauges"}));
}

TEST(RainForms, ARowPerGauge) {
  expect_clean({"id,1990-01-30,1990-01-31,1990-02-01\nA,1.5,,3\nB,0,12.25,4\n",
                "Rain by day\nname,id,01/02/1990,30/01/1990,31/01/1990,Total\nx,B,4,0,12.25,16.25\ny,A,3,1.5,,4.5\n"
                ",Total,7,1.5,12.25,\n",
                ",19900130,19900131,19900201\nA,1.5,,3\nB,0,12.25,4\n",
                "id,X1990.01.30,X1990.01.31,X1990.02.01\nA,1.5,,3\nB,0,12.25,4\n"});
  EXPECT_THAT(rain("id,lon,lat,1990,1991\nA,11,46,800,900\n", {}, ""), gives("A|1990-01-01 800|1991-01-01 900"));
  EXPECT_THAT(rain("id,1990-01-30,1990-01-3l,1990-02-01\nA,1,2,3\n"), is_refused({"1990-01-3l", "not a date"}));
}

std::string numbered(const std::string& prefix, int count) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += formatted(",{}{}", prefix, i);
  return text + "\n";
}

TEST(RainForms, ARowPerMonth) {
  const std::string gap(29, ',');
  expect_clean({"id,year,month" + numbered("", 31) + "A,1990,1" + gap + ",1.5,\nA,1990,2,3\nB,1990,Jan" + gap +
                    ",0,12.25\nB,1990,2,4\n",
                "station,month" + numbered("Day ", 31) + "A,1990-01" + gap + ",1.5,\nA,1990-02,3\nB,1990-01" + gap +
                    ",0,12.25\nB,1990-02,4\n"});
  const std::string february = "id,year,month" + numbered("d", 31) + "A,1990,2" + std::string(27, ',');
  EXPECT_THAT(rain(february + ",2,-999,-999,-999\n"), gives("A|1990-02-28 2"));
  EXPECT_THAT(rain(february + ",2,5,,\n"), is_refused({"line 2", "day 29"}));
}

TEST(RainForms, ARowPerYear) {
  EXPECT_THAT(rain("id,Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\nA,1990,,,,,,,,,,,5,6,11\n"
                   "A,1991,7,,,,,,,,,,,,7\n"),
              gives("A|1990-11-01 5|1990-12-01 6|1991-01-01 7"));
  EXPECT_THAT(rain("id,Year,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep\nA,1990,1,2,3,4,5,6,7,8,9,10,11,12\n"),
              is_refused({"water year"}));
}

TEST(RainForms, AYearbookPageHasARowPerDayAndAColumnPerMonth) {
  const std::string header = "id,year,day,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n";
  const std::string rest(10, ',');
  expect_clean({header + "A,1990,1,,3" + rest + "\nA,1990,30,1.5," + rest + "\nB,1990,1,,4" + rest + "\nB,1990,30,0," +
                rest + "\nB,1990,31,12.25," + rest + "\n"});
  EXPECT_THAT(rain(header + "A,1990,30,1,2" + rest + "\n"), is_refused({"line 2", "day 30"}));
}

TEST(RainForms, AFolderWithAFilePerGauge) {
  const std::string a = "date,rain\n1990-01-30,1.5\n1990-02-01,3\n";
  const std::string b = "Datum;Wert\n30.01.1990;0\n31.01.1990;12,25\n01.02.1990;4\n";
  EXPECT_THAT(rain_folder({{"A.csv", a}, {"B.txt", b}, {"README.txt", "Hello"}, {"map.png", "x"}}), gives(kClean));
  EXPECT_THAT(rain_folder({{"rain_A_daily.csv", a}, {"east/b.txt", b}}), gives(kClean));
  EXPECT_THAT(rain_folder({{"A.csv", "1990-01-30,1.5\n1990-02-01,3\n"}, {"B.txt", b}}), gives(kClean));
  EXPECT_THAT(rain_folder({{"first.csv", "Station: A\n" + a}, {"second.csv", "Station ID;B\n" + b}}), gives(kClean));
  EXPECT_THAT(rain_folder({{"jan.csv", "date,A,B\n1990-01-30,1.5,0\n1990-01-31,,12.25\n"},
                           {"feb.csv", "date,B,A\n1990-02-01,4,3\n"}}),
              gives(kClean));
  EXPECT_THAT(rain_folder({{"A.csv", a}, {"B.csv", "date,rain\n1990-01,50\n1990-02,60\n"}}).warnings,
              mentions({"1 month at B", "A 4.5 mm"}));
  EXPECT_THAT(rain_folder({{"map.png", "x"}}), is_refused({"holds no table"}));
}

TEST(RainForms, MissingMarkers) {
  for (const char* marker :
       {"NA", "n/a", "-", "--", "#N/A", "-999", "-9999", "-99.9", "-99,9", "-999.00", "NaN", "M"}) {
    const Outcome outcome = with_cell(marker);
    EXPECT_THAT(outcome, gives(kClean)) << marker;
    EXPECT_THAT(outcome.warnings, testing::Not(mentions({"negative"}))) << marker;
  }
  EXPECT_THAT(with_cell("fehlt", {.missing = {"Fehlt"}}), gives(kClean));
  EXPECT_THAT(with_cell("99.990", {.missing = {"99.99"}}), gives(kClean));
  const Outcome negative = with_cell("-3");
  EXPECT_THAT(negative, gives(kClean));
  EXPECT_THAT(negative.warnings, mentions({"1 negative reading", "line 3, gauge A"}));
  EXPECT_THAT(with_cell("4321").warnings, mentions({"improbable", "line 3, gauge A", "--missing"}));
}

TEST(RainForms, TracesAreDry) {
  const std::string dry = "A B|1990-01-30 1.5 0|1990-01-31 0 12.25|1990-02-01 3 4";
  for (const char* marker : {"T", "tr", "Ip", "TRACE", "<0.1"}) EXPECT_THAT(with_cell(marker), gives(dry)) << marker;
  EXPECT_THAT(with_cell("-1", {.trace = {"-1"}}), gives(dry));
  EXPECT_THAT(with_cell("T").notes, mentions({"1 trace"}));
}

TEST(RainForms, ATotalOfSeveralDaysIsNotOneDaysRain) {
  for (const char* marker : {"Acum", "&", "-9996"}) {
    const Outcome outcome = with_cell(marker);
    EXPECT_THAT(outcome, gives("A B|1990-01-30 1.5 0|1990-01-31 - 12.25|1990-02-01 - 4")) << marker;
    EXPECT_THAT(outcome.warnings, mentions({"1 total accumulated"}));
    EXPECT_THAT(with_cell(marker, {.from = "1990-02"}), gives("A B|1990-02-01 - 4"));
  }
}

TEST(RainForms, StrayTextAndInfinityAreRefused) {
  for (const char* cell : {"1O.4", "inf", "-Infinity", "1e999", "1.2.3", "0x10", "#DIV/0!", "12 13", "5%", "3 kg"})
    EXPECT_THAT(with_cell(cell), is_refused({"rain.csv, line 3, gauge A", cell, "--missing"}));
}

TEST(RainForms, Units) {
  const std::string table = "date,A\n1990-01-30,15\n";
  EXPECT_THAT(rain(table, {.unit = RainUnit::kTenths}), gives("A|1990-01-30 1.5"));
  EXPECT_THAT(rain(table, {.unit = RainUnit::kCm}), gives("A|1990-01-30 150"));
  EXPECT_THAT(rain(table, {.unit = RainUnit::kInch}), gives("A|1990-01-30 381"));
  EXPECT_THAT(rain("date,A (in),B (0.1 mm)\n1990-01-30,1,15\n"), gives("A B|1990-01-30 25.4 1.5"));
  EXPECT_THAT(rain("date,A,B\n,inches,mm\n1990-01-30,1,15\n"), gives("A B|1990-01-30 25.4 15"));
  EXPECT_THAT(rain(",inches,mm\ndate,A,B\n1990-01-30,1,15\n"), gives("A B|1990-01-30 25.4 15"));
  EXPECT_THAT(rain("date,A,B\nElevation,200,300\nUnit,in,mm\n1990-01-30,1,15\n"), gives("A B|1990-01-30 25.4 15"));
  EXPECT_THAT(rain("id,date,rain_in\nA,1990-01-30,1\n"), gives("A|1990-01-30 25.4"));
  EXPECT_THAT(rain("id,date,Rainfall (m)\nA,1990-01-30,0.01\n"), gives("A|1990-01-30 10"));
  EXPECT_THAT(rain("id,date,Rain in 0.1 mm\nA,1990-01-30,15\n"), gives("A|1990-01-30 1.5"));
  EXPECT_THAT(rain("year,A\n1990,8120\n").warnings, mentions({"8120 mm a year", "tenths"}));
  EXPECT_THAT(rain("year,A\n1990,31.5\n").warnings, mentions({"inches"}));
  EXPECT_THAT(rain("year,A\n1990,31.5\n", {.unit = RainUnit::kMm}).warnings, testing::Not(mentions({"a year"})));
  EXPECT_THAT(rain("id,date,rain (1/100 in)\nA,1990-01-30,100\n"), gives("A|1990-01-30 25.4"));
  EXPECT_THAT(rain("id,date,pr (kg m-2 s-1)\nA,1990-01-30,0.0001\n"), is_refused({"kg m-2 s-1", "--unit"}));
  EXPECT_THAT(rain("date,A (mm/h)\n1990-01-30,1\n"), is_refused({"is a rate", "--unit"}));
  EXPECT_THAT(rain("Snow in inches\n" + table).warnings, mentions({"inch", "--unit"}));
  EXPECT_THAT(rain("date,A\n1990-01-30,0.5 in\n"), gives("A|1990-01-30 12.7"));
}

TEST(RainForms, IdsMatchWhenThatIsUnambiguous) {
  const Outcome outcome = rain("date,7,12.0, a \n1990-01-30,1,2,3\n");
  EXPECT_THAT(outcome, gives("A 007 0012|1990-01-30 3 1 2"));
  EXPECT_THAT(outcome.notes, mentions({"7 as 007", "a as A"}));
  EXPECT_THAT(rain("date,X007,X0012\n1990-01-30,1,2\n"), gives("007 0012|1990-01-30 1 2"));
  EXPECT_THAT(rain("date,MU\u0308NSTER,ОМСК\n1990-01-30,1,2\n", {}, "id,lon,lat\nMünster,7,52\nОмск,73,55\n"),
              gives("Münster Омск|1990-01-30 1 2"));
  const std::string alike = "id,lon,lat\n07,11,46\n007,12,46\n";
  EXPECT_THAT(rain("date,007,07\n1990-01-30,1,2\n", {}, alike), gives("07 007|1990-01-30 2 1"));
  EXPECT_THAT(rain("date,7\n1990-01-30,1\n", {}, alike), is_refused({"\"7\" is ambiguous"}));
  EXPECT_THAT(rain("date,C,D\n1990-01-30,1,2\n"), is_refused({"No series", "--id-field"}));
  EXPECT_THAT(rain("date,A,D\n1990-01-30,1,2\n").warnings, mentions({"1 series without a gauge", "D"}));
}

TEST(RainForms, SeriesMayBeHeadedByTheGaugesNames) {
  const std::string gauges = "code,name,lon,lat\nA,Alder Fork,11,46\nB,Birch Hill,12,46\n";
  const Outcome outcome = rain("date,Birch Hill,Alder Fork\n1990-01-30,1,2\n", {}, gauges);
  EXPECT_THAT(outcome, gives("Alder Fork Birch Hill|1990-01-30 2 1"));
  EXPECT_THAT(outcome.notes, mentions({"by the column \"name\""}));
}

TEST(RainForms, IdsThatLookLikeSomethingElse) {
  const auto two_gauges = [](const std::string& a, const std::string& b) {
    const std::string gauges = formatted("id,lon,lat\n{},11,46\n{},12,46\n", a, b);
    const std::string expected = formatted("{} {}|1990-01-30 1 2|1990-01-31 2 1", a, b);
    EXPECT_THAT(rain(formatted("date,{},{}\n1990-01-30,1,2\n1990-01-31,2,1\n", a, b), {}, gauges), gives(expected));
    EXPECT_THAT(rain(formatted("id,date,rain\n{},1990-01-30,1\n{},1990-01-31,2\n{},1990-01-30,2\n{},1990-01-31,1\n", a,
                               a, b, b),
                     {}, gauges),
                gives(expected));
    EXPECT_THAT(rain(formatted("id,1990-01-30,1990-01-31\n{},1,2\n{},2,1\n", a, b), {}, gauges), gives(expected));
  };
  two_gauges("1", "2");
  two_gauges("2001", "2002");
  two_gauges("19900130", "199001");
  two_gauges("NA", "T");
  two_gauges("Max", "Grand Junction");
  two_gauges("X", "Y");
  two_gauges("P", "MM");
  two_gauges("1E3", "1000");
  two_gauges("Gary IN", "Lake cm");
  two_gauges("Alder (upper)", "Alder (lower)");
}

TEST(RainForms, RepeatedReadingsMustAgree) {
  const std::string clean = kCleanTable;
  const Outcome merged = rain(clean + "1990-01-30,1.50,\n");
  EXPECT_THAT(merged, gives(kClean));
  EXPECT_THAT(merged.notes, mentions({"1 repeated reading"}));
  EXPECT_THAT(rain(clean + "1990-01-30,1.6,0\n"), is_refused({"line 5, gauge A", "1990-01-30", "1.5 and 1.6"}));
  EXPECT_THAT(rain("date,A,A\n1990-01-30,1,2\n"), is_refused({"gauge A", "twice"}));
}

TEST(RainForms, WhatIsNotARainTableIsRefused) {
  EXPECT_THAT(rain(""), is_refused({"is empty"}));
  EXPECT_THAT(rain("date,A,B\n"), is_refused({"no readings"}));
  EXPECT_THAT(rain("date,A,B\n1990-01-30,,\n"), is_refused({"no readings"}));
  EXPECT_THAT(rain("1990-01-30,1,2\n1990-01-31,1,2\n"), is_refused({"no header"}));
  EXPECT_THAT(rain("id,date,tmax\nA,1990-01-30,21\n"), is_refused({"No column holds the rain"}));
  EXPECT_THAT(rain("A,B\n1,2\n"), is_refused({"No column holds dates", "--date-field"}));
  EXPECT_THAT(rain(std::string("\x89PNG\r\n\x1A\n\0\0\0\rIHDR", 16)), is_refused({"binary"}));
}

}  // namespace
}  // namespace isohyet::reading
// NOLINTEND(bugprone-suspicious-missing-comma)

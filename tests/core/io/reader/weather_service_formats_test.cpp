#include "io/reader/reading.h"
#include "isohyet/base/text.h"

// The stations and readings are invented; the layouts are the services' own.
namespace isohyet::reading {
namespace {

constexpr const char* kStations = "id,lon,lat\nZZC00000001,-99.5,41.5\n09001,9,50\n099901,145,-37\n09990001,-47,-15\n";

std::string ghcn_row(int day, const std::string& rest) {
  return formatted("ZZC00000001,2021-03-0{},41.5,-99.5,612.0,\"ALDER FORK, ZZ\",{}\n", day, rest);
}

TEST(Services, GhcnStationFile) {
  const std::string table = "STATION,DATE,LATITUDE,LONGITUDE,ELEVATION,NAME,PRCP,PRCP_ATTRIBUTES,TMAX,DAPR,MDPR\n" +
                            ghcn_row(1, "\"  127\",\",,7,0700\",15,,") + ghcn_row(2, "0,\"T,,7,null\",15,,") +
                            ghcn_row(3, "0,\"P,,7,\",15,,") + ghcn_row(4, "9000,\",G,7\",15,,") +
                            ghcn_row(5, "0,\",,7\",15,,") + ghcn_row(6, ",,15,2,310") + ghcn_row(7, "5,\"B,,7\",,,");
  const auto days = [](const char* fourth) {
    return formatted(
        "ZZC00000001|2021-03-01 12.7|2021-03-02 0|2021-03-03 -|2021-03-04 {}|2021-03-05 -|2021-03-06 -|2021-03-07 0.5",
        fourth);
  };
  const Outcome outcome = rain(table, {}, "");
  EXPECT_THAT(outcome, gives(days("-")));
  EXPECT_THAT(outcome.notes, mentions({"GHCN-Daily", "tenths of mm"}));
  EXPECT_THAT(outcome.warnings, mentions({"1 total accumulated", "1 reading flagged", "--keep-flagged"}));
  EXPECT_THAT(rain(table, {.keep_flagged = true}, kStations), gives(days("900")));
}

TEST(Services, AGhcnStationWithoutRainDoesNotSpoilItsFolder) {
  const std::string header = "STATION,DATE,LATITUDE,LONGITUDE,ELEVATION,NAME,";
  const Outcome outcome =
      rain_folder({{"1.csv", header + "PRCP,PRCP_ATTRIBUTES\n" + ghcn_row(1, "127,\",,7\"")},
                   {"2.csv", header + "TMAX,TMAX_ATTRIBUTES\nZZC00000002,2021-03-01,41,-99,600,BIRCH,150,\",,7\"\n"}},
                  {}, "");
  EXPECT_THAT(outcome, gives("ZZC00000001|2021-03-01 12.7"));
  EXPECT_THAT(outcome.warnings, mentions({"2.csv has no readings"}));
}

TEST(Services, GhcnArchive) {
  EXPECT_THAT(rain("ID,DATE,ELEMENT,DATA_VALUE,M_FLAG,Q_FLAG,S_FLAG,OBS_TIME\nZZC00000001,20210301,TMAX,150,,,7,\n"
                   "ZZC00000001,20210301,PRCP,127,,,7,0700\nZZC00000001,20210302,PRCP,9000,,G,7,0700\n",
                   {}, kStations),
              gives("ZZC00000001|2021-03-01 12.7|2021-03-02 -"));
}

TEST(Services, GhcnOrderNeedsItsUnit) {
  const std::string table =
      "\"STATION\",\"NAME\",\"DATE\",\"PRCP\"\n\"ZZC00000001\",\"ALDER FORK, ZZ\",\"2021-03-01\",\"0.50\"\n";
  EXPECT_THAT(rain(table, {}, kStations), is_refused({"--unit mm", "--unit inch"}));
  EXPECT_THAT(rain(table, {.unit = RainUnit::kInch}, kStations), gives("ZZC00000001|2021-03-01 12.7"));
}

TEST(Services, GsodIsNotTakenForGhcn) {
  EXPECT_THAT(rain("STATION,DATE,LATITUDE,LONGITUDE,ELEVATION,NAME,PRCP,PRCP_ATTRIBUTES,FRSHTT\n" +
                       ghcn_row(1, "\" 0.50\",G,010000") + ghcn_row(2, "99.99, ,000000") + ghcn_row(3, "0.00,I,000000"),
                   {}, ""),
              gives("ZZC00000001|2021-03-01 12.7|2021-03-02 -|2021-03-03 -"));
}

TEST(Services, NoaaFlagsAreKnownInAnyLetterCase) {
  EXPECT_THAT(rain("station,date,latitude,longitude,elevation,name,prcp,Prcp Attributes,frshtt\n" +
                       ghcn_row(1, "0.50,G,010000") + ghcn_row(2, "0.00,H,010000"),
                   {}, ""),
              gives("ZZC00000001|2021-03-01 12.7|2021-03-02 -"));
}

TEST(Services, Dwd) {
  const std::string daily =
      "STATIONS_ID;MESS_DATUM;QN_6;  RS; RSF;SH_TAG;NSH_TAG;eor\r\n       9001;20210301;    9;  12.7;   6;   "
      "0;-999;eor\r\n"
      "       9001;20210302;    9;-999.0;   9;   0;-999;eor\r\n";
  const std::string list =
      "Stations_id von_datum bis_datum Stationshoehe geoBreite geoLaenge Stationsname Bundesland\r\n"
      "----------- --------- --------- ------------- --------- --------- ------------ ----------\r\n"
      "09001 19310101 20211231            478     47.8413    8.8493 Bad Erlen, Kreis Ort    Baden-W\xFCrttemberg\r\n";
  EXPECT_THAT(rain_folder({{"produkt_nieder_tag_20210301_20210302_09001.txt", daily},
                           {"Metadaten_Geographie_09001.txt", "Stations_id;Stationshoehe\n9001;478\n"}},
                          {}, list),
              gives("09001|2021-03-01 12.7|2021-03-02 -"));
  EXPECT_THAT(rain("STATIONS_ID;MESS_DATUM;QN_8;  R1;RS_IND;WRTR;eor\n9001;2021030123;3;   0.4;   1;-999;eor\n"
                   "9001;2021030200;3;   0.0;   0;-999;eor\n",
                   {}, kStations),
              gives("09001|2021-03-01T22:00:00 0.4|2021-03-01T23:00:00 0"));
}

TEST(Services, Ecad) {
  const std::string preamble =
      "EUROPEAN CLIMATE ASSESSMENT & DATASET (ECA&D), file created on 01-05-2024\n\n"
      "FILE FORMAT (MISSING VALUE CODE IS -9999):\n\n01-06 SOUID: Source identifier\n08-15 DATE : Date YYYYMMDD\n"
      "17-21 RR   : precipitation amount in 0.1 mm\n23-27 Q_RR : Quality code for RR (0='valid'; 1='suspect'; "
      "9='missing')\n\nThis is the blended series of station ERLEN, NOWHERE (STAID: 9001).\n"
      "Blended and updated with sources: 900001, 900002\n\n";
  const std::string stations =
      "FILE FORMAT:\n\n01-05 STAID : Station identifier\n51-59 LAT : Latitude in degrees:minutes:seconds (+: North, -: "
      "South)\n\nSTAID,STANAME        ,CN,      LAT,       LON,HGHT\n\n 9001,ERLEN          ,ZZ,+56:52:00,+014:48:00, "
      "166\n";
  const std::string expected = "9001|2021-03-01 12.7|2021-03-02 -|2021-03-03 -";
  EXPECT_THAT(rain(preamble + "STAID, SOUID,    DATE,   RR, Q_RR\n  9001,900001,20210301,  127,    0\n"
                              "  9001,900001,20210302,-9999,    9\n  9001,900002,20210303,  990,    1\n",
                   {}, stations),
              gives(expected));
  EXPECT_THAT(
      rain_folder({{"RR_STAID009001.txt", preamble + " SOUID,    DATE,   RR, Q_RR\n900001,20210301,  127,    0\n"
                                                     "900001,20210302,-9999,    9\n900002,20210303,  990,    1\n"},
                   {"stations.txt", stations}},
                  {}, stations),
      gives(expected));
}

TEST(Services, BureauOfMeteorology) {
  const std::string table =
      "Product code,Bureau of Meteorology station number,Year,Month,Day,Rainfall amount (millimetres),"
      "Period over which rainfall was measured (days),Quality\nIDCJAC0009,099901,2021,03,01,0.0,,Y\n"
      "IDCJAC0009,099901,2021,03,02,0.0,,Y\nIDCJAC0009,099901,2021,03,03,18.4,2,Y\n"
      "IDCJAC0009,099901,2021,03,04,2.2,1,N\n";
  const Outcome outcome = rain(table, {}, kStations);
  EXPECT_THAT(outcome, gives("099901|2021-03-01 0|2021-03-02 -|2021-03-03 -|2021-03-04 2.2"));
  EXPECT_THAT(outcome.warnings, mentions({"1 total accumulated"}));
  EXPECT_THAT(rain(table, {.to = "2021-03-02"}, kStations), gives("099901|2021-03-01 0|2021-03-02 -"));
}

std::string ana_row(const std::string& start, Words values, Words statuses) {
  std::string row = start + ";1;12,7;20,0;1;2;1;1;1;;0;";
  values.resize(31);
  statuses.resize(31, "0");
  for (const Words* cells : {&values, &statuses}) {
    for (const std::string& cell : *cells) row += cell + ";";
  }
  return row + "\r\n";
}

TEST(Services, AnaHidroweb) {
  std::string table =
      "Sistema de Informa\xE7\xF5\x65s Hidrol\xF3gicas\r\n\r\nNivelConsistencia: 1 = Bruto, 2 = Consistido\r\n"
      "Status: 0 = Branco, 1 = Real, 2 = Estimado, 3 = Duvidoso, 4 = Acumulado\r\n\r\n"
      "EstacaoCodigo;NivelConsistencia;Data;TipoMedicaoChuvas;Maxima;Total;DiaMaxima;NumDiasDeChuva;MaximaStatus;"
      "TotalStatus;NumDiasDeChuvaStatus;TotalAnual;TotalAnualStatus;";
  for (const char* suffix : {";", "Status;"}) {
    for (int day = 1; day <= 31; ++day) table += formatted("{}{}{}", day < 10 ? "Chuva0" : "Chuva", day, suffix);
  }
  table += "\r\n" + ana_row("9990001;1;01/03/2021", {"99,0", "1,0"}, {"1", "1"}) +
           ana_row("9990001;2;01/03/2021", {"12,7", "", "30,1", "0", "5,5", "1,5"}, {"1", "0", "4", "7", "3", "2"});
  const Outcome outcome = rain(table, {}, kStations);
  EXPECT_THAT(outcome,
              gives("09990001|2021-03-01 12.7|2021-03-02 -|2021-03-03 -|2021-03-04 -|2021-03-05 -|2021-03-06 1.5"));
  EXPECT_THAT(outcome.notes, mentions({"ANA Hidroweb"}));
}

TEST(Services, HeadingsMayBeInAnyCaseAndPunctuation) {
  for (const char* table :
       {"id,date,element,Data Value\n09001,20210301,PRCP,127\n09001,20210302,prcp.,0\n09001,20210302,TMAX,9\n",
        "staid,souid,date,rr,Q Rr\n9001,1,20210301,127,0\n9001,1,20210302,0,0\n",
        "stn,yyyymmdd,rh\n9001,20210301,127\n9001,20210302,-1\n"})
    EXPECT_THAT(rain(table, {}, kStations), gives("09001|2021-03-01 12.7|2021-03-02 0")) << table;
}

TEST(Services, AnOrderInSmallLettersIsTenthsOnlyIfItsNumbersAre) {
  const auto order = [](const char* heading, const char* cell) {
    return rain(formatted("station,date,{}\nGHCND:ZZC00000001,2021-03-01,{}\n", heading, cell), {},
                "id,lon,lat\nGHCND:ZZC00000001,9,50\n");
  };
  EXPECT_THAT(order("prcp", "127"), gives("GHCND:ZZC00000001|2021-03-01 12.7"));
  EXPECT_THAT(order("prcp", "12.7"), gives("GHCND:ZZC00000001|2021-03-01 12.7"));
  EXPECT_THAT(order("prcp (mm)", "12"), gives("GHCND:ZZC00000001|2021-03-01 12"));
}

TEST(Services, AnArchiveWithoutAHeaderMayHaveATitle) {
  const std::string table = "Alder Fork,,,,,,,\n\nZZC00000001,20210301,PRCP,127,,,7,\nZZC00000001,20210302,PRCP,";
  EXPECT_THAT(rain(table + "0,,,7,\n", {}, kStations), gives("ZZC00000001|2021-03-01 12.7|2021-03-02 0"));
  EXPECT_THAT(rain(table + "1O,,,7,\n", {}, kStations), is_refused({"line 4"}));
}

TEST(Services, HoursOfCanadaAemetAndInmetAreStampedAtTheirEnd) {
  for (const char* table :
       {"Climate ID,Date/Time (LST),Precip. Amount Flag,Temp (°C),Precip. Amount (mm)\n9001,2021-03-13 01:00,,3,2.5\n"
        "9001,2021-03-13 02:00,M,3,0\n9001,2021-03-13 03:00,,3,0\n",
        "idema,fint,prec,ta\n9001,2021-03-13T01:00:00,2.5,3\n9001,2021-03-13T02:00:00,,3\n9001,2021-03-13T03:00:00,0,"
        "3\n",
        "Data;Hora (UTC);Pto Orvalho Ins. (C);Chuva "
        "(mm)\n13/03/2021;0100;9;2,5\n13/03/2021;0200;9;\n13/03/2021;0300;9;0\n"}) {
    EXPECT_THAT(rain_folder({{"09001.csv", table}}, {}, kStations),
                gives("09001|2021-03-13T00:00:00 2.5|2021-03-13T01:00:00 -|2021-03-13T02:00:00 0"))
        << table;
  }
}

TEST(Services, ImgwLeavesOutTheDryDaysOfItsRainGauges) {
  const std::string gauge = "id,lon,lat\n249999990,19,50\n";
  const auto row = [](const char* day, const char* cells) {
    return formatted("\"249999990\",\"OLCHA\",\"2021\",\"02\",\"{}\",{}\n", day, cells);
  };
  EXPECT_THAT(rain(row("02", "4.5,,W,0,9,0,9,,9,,9") + row("04", ".0,8,,0,9,0,9,,9,,9"), {}, gauge).result,
              mentions({"|2021-02-01 0|2021-02-02 4.5|2021-02-03 0|2021-02-04 -|2021-02-05 0|", "2021-02-28 0"}));
  EXPECT_THAT(
      rain(row("01", "5,,1,,3,,0,,4.5,,W,0,9") + row("02", "5,,1,,3,,0,,.0,9,,0,9") + row("04", "5,,1,,3,,0,,1,,W,0,9"),
           {}, gauge),
      gives("249999990|2021-02-01 4.5|2021-02-02 0|2021-02-03 -|2021-02-04 1"));
}

TEST(Services, NotesMayBeSmallTablesThatPlaceTheGauge) {
  EXPECT_THAT(rain("Stationsnamn;Nummer;Nät\nAlby;99;X\n\nFrån;Höjd (m);Latitud (grader);Longitud "
                   "(grader)\n1990-01-01;40;59.5;18.5\n\n"
                   "Från Datum Tid (UTC);Till Datum Tid (UTC);Representativt dygn;Nederbördsmängd;Kvalitet\n"
                   "2021-03-01 06:00:01;2021-03-02 06:00:00;2021-03-01;2.5;G\n2021-03-02 06:00:01;2021-03-03 "
                   "06:00:00;2021-03-02;0.0;G\n",
                   {}, ""),
              gives("Alby|2021-03-01 2.5|2021-03-02 0"));
}

TEST(Services, AColumnOfIdsNamesTheGaugeThatTheNotesPlace) {
  EXPECT_THAT(
      rain("Station: ALDER (WMO 9001)\nLatitude: -3.1\nLongitude: -60.5\nStation;Date;Rain\n9001;2021-03-01;2.5\n", {},
           ""),
      gives("9001|2021-03-01 2.5"));
}

}  // namespace
}  // namespace isohyet::reading

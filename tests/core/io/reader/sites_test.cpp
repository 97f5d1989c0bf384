#include "io/reader/reading.h"

namespace isohyet::reading {
namespace {

constexpr const char* kCleanSites = "EPSG:4326|007 -11.5 46.25 200|B 12 -0.5 1350";

TEST(SiteForms, OrdinaryTablesGiveTheCleanResult) {
  const std::string body = "007,-11.5,46.25,200\nB,12,-0.5,1350\n";
  const std::string clean = "id,lon,lat,elevation\n" + body;
  for (const std::string& table : Words{
           clean, "\xEF\xBB\xBF" + clean, utf16(clean, false, true), "Gauge list, May 2024\nSource: office\n\n" + clean,
           "Station ID,Longitude (°E),Latitude (°N),Altitude [m]\n" + body, "id,lon,lat,z\n,deg,deg,m\n" + body,
           "GAUGE_ID,LON_DD,LAT_DD,ELEV_M\n" + body, "id,lon_wgs84,lat_wgs84,elevation_masl\n" + body,
           "CÓDIGO,LONGITUD,LATITUD,ELEVACIÓN\n" + body, clean + "Total,,,1550\n", clean + "Mean,0.25,22.875,775\n",
           clean + "\nExported on 1 May 2024\n", clean + "007,-11.5,46.25,200\n",
           "sep=;\nLAT;Code;Note;LON;Height\n46,25;007;x;-11,5;200\n-0,5;B;;12;1350\n",
           "id lon lat elevation\n007  -11.5 46.25 200\nB 12 -0.5 1350\n",
           "id,lon,lat,elevation\n=\"007\",348.5,46.25,200 m\nB,12,−0.5,\"1,350.0\"\n",
           "id,lon,lat,elevation\n007,11°30'W,46°15'00\"N,200\nB,E 12,0°30'S,1350\n",
           "id,lon,lat,elevation\n007,-011:30:00,+46:15:00,200\nB,12 00 00,-0:30:00,1350\n"}) {
    EXPECT_THAT(sites(table), gives(kCleanSites)) << table;
  }
  EXPECT_THAT(sites("id,Longitude (W),Latitude (°S)\nA,47.5,15\nB,-48,16\n"),
              gives("EPSG:4326|A -47.5 -15 -|B -48 -16 -"));
  EXPECT_THAT(sites("id,lon,lat\nA,11º30'O,46º15'N\n"), is_refused({"line 2", "not a coordinate"}));  // oeste, or Ost
}

TEST(SiteForms, Heights) {
  EXPECT_THAT(sites("id,lon,lat,Elevation (ft)\nA,1,2,1000\nB,2,3,-9999\nC,3,4,n/a\nD,4,5,-100\n"),
              gives("EPSG:4326|A 1 2 304.8|B 2 3 -|C 3 4 -|D 4 5 -30.48"));
  EXPECT_THAT(sites("id,lon,lat,elevation\nA,1,2,high\n"), is_refused({"line 2", "id A", "high"}));
  EXPECT_THAT(sites("id,lon,lat,elevation\nA,1,2,12500\n").warnings, mentions({"12500", "--height-unit ft"}));
  EXPECT_THAT(sites("id;lon;lat;elevation\nA;1,5;2,5;1.350\n"), gives("EPSG:4326|A 1.5 2.5 1350"));
}

TEST(SiteForms, ProjectedCoordinatesNeedACrs) {
  const std::string table = "id,x,y\nA,650000.5,5100000\n";
  const Crs utm = Crs::parse("EPSG:32632");
  EXPECT_THAT(sites(table), is_refused({"no CRS", "--gauges-crs"}));
  EXPECT_THAT(sites(table, {.crs = utm}), gives("EPSG:32632|A 650000.5 5100000 -"));
  EXPECT_THAT(sites("id;Easting;Northing\nA;650.000,5;5.100.000\n", {.crs = utm}),
              gives("EPSG:32632|A 650000.5 5100000 -"));
  EXPECT_THAT(sites("WKT,id\nPOINT (650000.5 5100000),A\n", {.crs = utm}), gives("EPSG:32632|A 650000.5 5100000 -"));
  EXPECT_THAT(sites(table, {.crs = Crs::wgs84()}), is_refused({"not a longitude", "--gauges-crs"}));
  EXPECT_THAT(sites("id,lon,lat\nA,11.5,46\n", {.crs = utm}), is_refused({"longitudes and latitudes"}));
  EXPECT_THAT(sites("id,x,y\nA,11.5,46\n", {.crs = utm}).warnings, mentions({"look like degrees"}));
}

TEST(SiteForms, SwappedAxesAreNamed) {
  EXPECT_THAT(sites("id,lon,lat\nA,39.5,-105.2\n"), is_refused({"swapped"}));
  EXPECT_THAT(sites("id,lon,lat\nA,46°N,11°E\n"), is_refused({"swapped"}));
  EXPECT_THAT(sites("id,x,y\nA,5100000,650000\n", {.crs = Crs::parse("EPSG:32632")}), is_refused({"swapped"}));
}

TEST(SiteForms, GaugesWithoutAPlaceAreReported) {
  for (const char* place : {",", "-999,-999", "NA,NA"}) {
    const Outcome outcome = sites(std::string("id,lon,lat\nA,11,46\nB,") + place + "\n");
    EXPECT_THAT(outcome, gives("EPSG:4326|A 11 46 -")) << place;
    EXPECT_THAT(outcome.warnings, mentions({"without coordinates", "B"}));
  }
  EXPECT_THAT(sites("id,a,b\nA,11,46\n"), is_refused({"no coordinates", "--x-field"}));
  EXPECT_THAT(sites("id,a,b\nA,11,46\n", {.crs = Crs::wgs84(), .x_field = "a", .y_field = "b"}),
              gives("EPSG:4326|A 11 46 -"));
}

TEST(SiteForms, RepeatedIds) {
  const std::string table = "id,lon,lat\nA,11,46\nA,12,46\n";
  EXPECT_THAT(sites(table), is_refused({"line 3", "\"A\" is at two places", "--id-field"}));
  EXPECT_THAT(sites(table, {.flag = "points"}), gives("EPSG:4326|A 11 46 -|A_2 12 46 -"));
}

TEST(SiteForms, AFieldOfRain) {
  const MemoryFolder folder;
  const std::string path = folder.add("gauges.csv", "id,lon,lat,storm_in\nA,11,46,2\nB,12,46,-999\nC,13,46,T\n");
  EXPECT_THAT(read({.gauges = {{path}}, .rain_field = "STORM_IN"}), gives("A B C|storm_in 50.8 - 0"));
  EXPECT_THAT(read({.gauges = {{path}}, .rain_field = "rain"}), is_refused({"--rain-field", "storm_in"}));
  EXPECT_THAT(read({.gauges = {{path}}}), is_refused({"--rain"}));
}

}  // namespace
}  // namespace isohyet::reading

#include "isohyet/io/table/words.h"

#include <algorithm>
#include <array>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// The place of `word` in a list of words with spaces between them.
std::optional<std::size_t> find_word(std::string_view list, std::string_view word) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return std::nullopt;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return at;
  }
  return std::nullopt;
}

bool has_word(std::string_view list, std::string_view word) { return find_word(list, word).has_value(); }

/// Best first.
std::string_view words_for(Role role) {
  switch (role) {
    case Role::kDate:
      return "date datetime timestamp dates datum fecha data messdatum datahora fechahora dateutc obsdate "
             "observationdate "
             "readingdate yyyymmdd yyyymmddhh yyyymm yearmonth period zeitstempel dato дата 日期";
    case Role::kTime:
      return "time timeutc zeit uhrzeit hhmm clock";
    case Role::kYear:
      return "year yr yyyy jahr año ano anio anno année annee jaar год 年";
    case Role::kMonth:
      return "month mon mo mm monat mes mês mese mois maand месяц 月";
    case Role::kDay:
      return "day dy dd tag dia día giorno jour dag день 日";
    case Role::kDayOfYear:
      return "doy dayofyear yday jday julianday";
    case Role::kHour:
      return "hour hr hh stunde hora ora heure uur";
    case Role::kMinute:
      return "minute min minuto mn";
    case Role::kId:
      return "id gaugeid stationid stationsid staid stnid siteid gageid pointid idstation gaugecode stationcode "
             "sitecode "
             "stationnumber stationno gaugenumber gaugeno siteno sitenumber estacaocodigo code codigo código codice "
             "indicativo "
             "gauge gage raingauge station stn site estacion estación estacao estação stazione poste point catchment "
             "basin zone";
    case Role::kName:
      return "name stationname gaugename sitename staname stationsname nombre nome nom naam label location";
    case Role::kRowNumber:
      return "no nr number fid objectid ogcfid";
    case Role::kX:
      return "x easting east xcoord xcoordinate coordx pointx utmx xutm utme utmeasting rechtswert este";
    case Role::kY:
      return "y northing north ycoord ycoordinate coordy pointy utmy yutm utmn utmnorthing hochwert norte";
    case Role::kLongitude:
      return "lon longitude long lng londd longdd longitud longitudine geolaenge geogrlaenge laenge länge";
    case Role::kLatitude:
      return "lat latitude latdd latitud latitudine geobreite geogrbreite breite";
    case Role::kWkt:
      return "wkt geometry geom wktgeom thegeom";
    case Role::kElevation:
      return "elevation elev altitude alt height hght stationshoehe hoehe höhe altitud altura elevacion elevación "
             "quota "
             "cota masl ele z";
    case Role::kRain:
      return "rain rainfall precipitation precip prcp prec ppt pcp pr rr p value amount depth reading mm "
             "rainfallamount "
             "dailyrain dailyrainfall totalrain totalrainfall totalprecip totalprecipitation niederschlag lluvia "
             "precipitacion precipitación precipitacao precipitação chuva pioggia precipitazione pluie neerslag valor "
             "wert";
    case Role::kUnit:
      return "unit units";
  }
  return {};
}

std::string unit_key(std::string_view text) {
  std::string key = lowered(text);
  std::erase_if(key, [](char letter) { return std::string_view("()[] ").find(letter) != std::string_view::npos; });
  return key;
}

}  // namespace

Heading split_unit(std::string_view heading) {
  const bool bracketed = heading.ends_with(')') || heading.ends_with(']');
  const std::size_t cut = heading.find_last_of(bracketed ? "([" : "_ ");
  if (cut == std::string_view::npos || cut == 0) return {heading};
  const std::string_view unit = heading.substr(bracketed ? cut : cut + 1);
  if (!bracketed && !is_unit_word(unit)) return {heading};
  return {trimmed(heading.substr(0, cut)), unit};
}

std::string heading_key(std::string_view heading) {
  std::string key = lowered(split_unit(heading).name);
  std::erase_if(key, [](unsigned char letter) {
    return letter < 0x80 && (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9');
  });
  return key;
}

std::optional<std::size_t> role_rank(std::string_view key, Role role) { return find_word(words_for(role), key); }

std::optional<DepthUnit> parse_depth_unit(std::string_view text) {
  std::string key = unit_key(text);
  DepthUnit unit;
  if (const std::size_t slash = key.rfind('/'); slash != std::string::npos && !key.starts_with("1/10")) {
    const std::string per = key.substr(slash + 1);
    if (has_word("h hr hour", per)) unit.per_seconds = 3600;
    if (has_word("d day", per)) unit.per_seconds = 86'400;
    if (unit.per_seconds == 0 && !has_word("month mo year yr a", per)) return std::nullopt;
    key.resize(slash);
  }
  if (has_word("mm millimetres millimeters millimetre millimeter l/m2", key)) return unit;
  if (has_word("0.1mm 0,1mm 1/10mm tenths tenthsmm tenthsofmm", key))
    return DepthUnit{1, 10, "tenths of mm", unit.per_seconds};
  if (has_word("cm centimetres centimeters", key)) return DepthUnit{10, 1, "cm", unit.per_seconds};
  if (has_word("in in. inch inches", key)) return DepthUnit{254, 10, "inches", unit.per_seconds};
  return std::nullopt;
}

bool is_feet(std::string_view text) { return has_word("ft feet foot", unit_key(text)); }

bool is_unit_word(std::string_view text) {
  const std::string key = unit_key(text);
  return parse_depth_unit(key) || is_feet(key) || key.find("yyyy") != std::string::npos ||
         has_word("m metres meters masl ma.s.l. deg degree degrees ° °e °n degrees_east degrees_north dd utc hh:mm",
                  key);
}

bool is_summary_label(std::string_view text) {
  const std::string label = lowered(text);
  return has_word(
      "total totals subtotal grand sum sums mean average avg median max maximum min minimum count annual "
      "yearly overall all summe gesamt mittel mittelwert suma soma somma somme totale totaal media média moyenne итого "
      "合计 合計",
      std::string_view(label).substr(0, label.find_first_of(" :(_.")));
}

bool is_missing_marker(std::string_view text) {
  return text.find_first_not_of("-.?/") == std::string_view::npos ||
         has_word(
             "na n/a n.a. n.a nan -nan null none nodata missing m nd n.d. n/d s/d #n/a #na #nv #n/d <na> \\n x – — …",
             lowered(text)) ||
         lowered(text) == "no data";
}

bool is_trace_marker(std::string_view text) {
  return has_word("t tr tr. trace ip <0.1 <0,1 <0.05 <0,05 <0.01", lowered(text));
}

bool is_accumulation_marker(std::string_view text) { return has_word("acum accum acc &", lowered(text)); }

std::optional<int> parse_month_name(std::string_view text) {
  constexpr std::array<std::string_view, 12> kNames{" january januari janvier enero janeiro gennaio jänner",
                                                    " february februari février fevrier febrero fevereiro febbraio",
                                                    " march märz maerz mrz mars marzo março marco maart mrt",
                                                    " april avril abril aprile",
                                                    " may mayo maio maggio mei",
                                                    " june junio juin junho giugno",
                                                    " july julio juillet julho luglio",
                                                    " augustus août aout agosto",
                                                    " september septembre septiembre setembro settembre",
                                                    " october oktober octobre octubre outubro ottobre",
                                                    " november novembre noviembre novembro",
                                                    " december dezember décembre decembre diciembre dezembro dicembre"};
  if (text.ends_with('.')) text.remove_suffix(1);
  if (text.size() < 3 || text.size() > 12 || text.find(' ') != std::string_view::npos) return std::nullopt;
  const std::string start = concat(" ", lowered(text));
  std::optional<int> month;
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if (kNames[i].find(start) == std::string_view::npos) continue;
    if (month) return std::nullopt;  // "jui"
    month = static_cast<int>(i) + 1;
  }
  return month;
}

}  // namespace isohyet

#include "isohyet/io/table/words.h"

#include <algorithm>
#include <array>

#include "isohyet/base/text.h"
#include "isohyet/io/table/folding.h"
#include "isohyet/io/table/units.h"

namespace isohyet {
namespace {

/// The character offset of `word` in the space-separated `list`, or nullopt if it is not there.
std::optional<std::size_t> find_word(std::string_view list, std::string_view word) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return std::nullopt;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return at;
  }
  return std::nullopt;
}

/// The column headings that indicate `role`, the kind of content such as date, gauge id or rain. They are in lower case
/// and separated by spaces, with the most reliable first.
std::string_view words_for(Role role) {
  switch (role) {
    case Role::kDate:
      return "date datetime timestamp dates datum fecha data messdatum datahora fechahora dateutc obsdate "
             "observationdate readingdate yyyymmdd yyyymmddhh yyyymm yearmonth period zeitstempel dato дата 日期 "
             "tanggal tarih tarikh ngay pvm kuupaev ημερομηνια ημερομηνία 年月日 年月日時 日付 日時 일시 일자 날짜 วันที่ "
             "التاريخ aaaammjj aaaammjjhh representativtdygn representativmanad fint dtmedicao";
    case Role::kTime:
      return "time timeutc zeit uhrzeit hhmm clock tijd tid klo время 时间 時間 時刻 시간";
    case Role::kYear:
      return "year yr yyyy jahr ano anio anno annee jaar rok год 年 yrs anos anho any ar tahun vuosi godina aasta рік "
             "年份 연도 년 ปี";
    case Role::kMonth:
      return "month mon mo mm monat mes mese mois maand месяц 月 meses bulan miesiac mesic mesec mjesec manad maned "
             "kuukausi honap місяць 月份 월 เดือน";
    case Role::kDay:
      return "day dy dd tag dia giorno jour dag день 日 dzien paiva 일";
    case Role::kDayOfYear:
      return "doy dayofyear yday jday julianday julian";
    case Role::kHour:
      return "hour hr hh stunde hora ora heure uur hrmedicao godzina hodina час 時 时";
    case Role::kMinute:
      return "minute min minuto mn minut";
    case Role::kId:
      return "id gaugeid stationid stationsid staid stnid siteid gageid pointid idstation gaugecode stationcode "
             "sitecode stationnumber stationno gaugenumber gaugeno siteno sitenumber estacaocodigo code codigo codice "
             "indicativo gauge gage raingauge station stn site estacion estacao stazione poste point catchment basin "
             "zone stationsnummer idema stationlocation numposte wmo wmoid 站号 站號 区站号 測站代碼 지점 지점번호 "
             "観測所番号";
    case Role::kName:
      return "name stationname gaugename sitename staname stationsname nombre nome nom naam label location "
             "ubicacion localidad localidade stationsnamn navn nazwa nazev stasiun станция 站名 測站 地点 지점명";
    case Role::kRowNumber:
      return "no nr number fid objectid ogcfid unnamed0";
    case Role::kX:
      return "x easting east xcoord xcoordinate coordx pointx utmx xutm utme utmeasting rechtswert este";
    case Role::kY:
      return "y northing north ycoord ycoordinate coordy pointy utmy yutm utmn utmnorthing hochwert norte";
    case Role::kLongitude:
      return "lon longitude long lng longitud longitudine geolaenge geogrlaenge laenge lange долгота "
             "bujur boylam 经度 經度 経度 경도";
    case Role::kLatitude:
      return "lat latitude latitud latitudine geobreite geogrbreite breite широта lintang enlem 纬度 緯度 위도";
    case Role::kWkt:
      return "wkt geometry geom wktgeom thegeom";
    case Role::kElevation:
      return "elevation elev altitude alt height hght stationshoehe hoehe hohe altitud altura elevacion quota cota "
             "masl ele высота z hojd hoyde hoogte alti 海拔 標高";
    case Role::kRain:
      return "rain rainfall precipitation precip prcp prec precp ppt pcp pr rr p value amount depth reading mm "
             "rainfallamount precipitationamount dailyrain dailyrainfall totalrain totalrainfall totalprecip "
             "totalprecipitation niederschlag lluvia precipitacion precipitacao chuva pioggia precipitazione pluie "
             "neerslag осадки valor wert inches verdi varde valeur valore waarde valormedida valorobservado";
    case Role::kUnit:
      return "unit units unidad unidade einheit unite enhet";
    case Role::kVariable:
      return "element variable parameter param elemento parametro variavel grandeur elementid datatype";
    case Role::kOtherQuantity:
      return "temp temperature temperatur temperatura tmax tmin tmean tavg flow discharge runoff stage level humidity "
             "wind windspeed pressure pet evaporation snow snowdepth snwd";
    case Role::kQualifier:
      return "flag flags quality status rank skipped";
  }
  return {};
}

/// Strips uninformative prefixes and suffixes from a normalised heading: "decimallatitude" gives "latitude", and
/// "lonwgs84" gives "lon".
std::string_view without_qualifiers(std::string_view key) {
  for (const std::string_view start : {"station", "gauge", "site", "decimal"}) {
    if (key.starts_with(start)) key.remove_prefix(start.size());
  }
  for (const std::string_view end : {"wgs84", "degrees", "decimal", "deg", "dec", "dd", "dms"}) {
    if (key.ends_with(end)) key.remove_suffix(end.size());
  }
  return key;
}

}  // namespace

bool has_word(std::string_view list, std::string_view word) { return find_word(list, word).has_value(); }

std::string heading_key(std::string_view heading) {
  std::string key = folded(split_unit(heading).name);
  std::erase_if(key, [](unsigned char letter) {
    return letter < 0x80 && (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9');
  });
  return key;
}

std::optional<std::size_t> role_rank(std::string_view key, Role role) {
  const std::string_view words = words_for(role);
  const std::optional<std::size_t> rank = find_word(words, key);
  if (rank || (role != Role::kLongitude && role != Role::kLatitude && role != Role::kElevation)) return rank;
  return has_word(words, without_qualifiers(key)) ? std::optional(words.size()) : std::nullopt;
}

bool has_any_role(std::string_view key, std::initializer_list<Role> roles) {
  return std::ranges::any_of(roles, [key](Role role) { return role_rank(key, role).has_value(); });
}

bool is_summary_label(std::string_view text) {
  const std::string label = folded(text);
  constexpr std::string_view kWords =
      "total totals subtotal sum sums mean average avg median max maximum min minimum count annual yearly overall all "
      "anual annuel summe gesamt gesamtergebnis mittel mittelwert suma soma somma somme totale totaal media moyenne "
      "tot totales totaux promedio jumlah итого 合计 合計";
  return has_word(kWords, label.substr(0, label.find_first_of(" :(_."))) ||
         has_word(kWords, label.substr(label.rfind(' ') + 1));
}

bool describes_gauges(std::string_view label) {
  return has_any_role(heading_key(label), {Role::kId, Role::kName, Role::kX, Role::kY, Role::kLongitude,
                                           Role::kLatitude, Role::kElevation, Role::kUnit, Role::kDate});
}

bool is_missing_marker(std::string_view text) {
  return text.find_first_not_of("-.?/* ") == std::string_view::npos ||
         has_word(
             "na n/a n.a. n.a nan -nan null none nodata missing m nd n.d. n/d s/d #n/a #na #nv #n/d <na> \\n x – — … "
             "nulo sd s.d s.d. mq ×",
             lowered(text)) ||
         lowered(text) == "no data";
}

bool is_trace_marker(std::string_view text) {
  return has_word("t tr tr. trace ip <0.1 <0,1 <0.05 <0,05 <0.01 <0.2 <0,2 traza traces ttu spur 微量", lowered(text));
}

bool is_accumulation_marker(std::string_view text) { return has_word("acum accum acc & -9996 -999.6", lowered(text)); }

std::optional<int> parse_month_name(std::string_view text) {
  constexpr std::array<std::string_view, 12> kNames{
      " january januari janvier enero janeiro gennaio janner gener январь января",
      " february februari fevrier febrero fevereiro febbraio pebruari febrer февраль февраля",
      " march marz maerz mrz mars marzo marco maart mrt maret mart марта",
      " april avril abril aprile апрель апреля",
      " may mayo maio maggio mei maig maj май мая",
      " june junio juin junho giugno juny июнь июня",
      " july julio juillet julho luglio juliol июль июля",
      " augustus aout agosto augusti agustus августа",
      " september septembre septiembre setembro settembre setembre setiembre сентябрь сентября",
      " october oktober octobre octubre outubro ottobre октябрь октября",
      " november novembre noviembre novembro nopember ноябрь ноября",
      " december dezember decembre diciembre dezembro dicembre desember desembre декабрь декабря"};
  if (text.ends_with('.')) text.remove_suffix(1);
  if (text.size() < 3 || text.size() > 30 || text.find(' ') != std::string_view::npos) return std::nullopt;
  const std::string start = formatted(" {}", folded(text));
  // Czech, Polish, Turkish and Thai month names must match in full, because their prefixes are other words.
  constexpr std::array<std::string_view, 12> kWholeNames{
      "leden styczen ocak มกราคม",      "unor luty subat กุมภาพันธ์",       "brezen marzec มีนาคม",
      "duben kwiecien nisan เมษายน",    "kveten mayis mayıs พฤษภาคม",    "cerven czerwiec haziran มิถุนายน",
      "cervenec lipiec temmuz กรกฎาคม", "srpen sierpien agustos สิงหาคม", "zari wrzesien eylul กันยายน",
      "rijen pazdziernik ekim ตุลาคม",   "listopad kasim kasım พฤศจิกายน", "prosinec grudzien aralik aralık ธันวาคม"};
  std::optional<int> month;
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if (has_word(kWholeNames[i], std::string_view(start).substr(1))) return static_cast<int>(i) + 1;
    if (kNames[i].find(start) == std::string_view::npos) continue;
    if (month) return std::nullopt;  // ambiguous, as "jui" is between juin and juillet
    month = static_cast<int>(i) + 1;
  }
  return month;
}

}  // namespace isohyet

#include "isohyet/io/table/heading_words.h"

#include <algorithm>
#include <array>
#include <utility>

#include "isohyet/io/table/folding.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/units.h"

namespace isohyet {
namespace {

constexpr std::string_view kPrecipitationWords =
    "precip* prec precp prcp ppt pcp pcpn precep* niederschl* neerslag* nederbord* nedbor* opad opady opadow opadu "
    "srazk* zrazk* padavin* oborin* csapadek* sademaar* sademed urkoma yagis* yagıs* krituli* nokrisn*";
constexpr std::string_view kRainWords =
    "rain rains rainfal* dailyrain* raindepth rainmm rainin lluvia* chuva* choiva pioggia piogge pluie* pluja pluvio* "
    "regen regenmenge regn hujan* mưa deszcz yagmur* ploaie rre rka";
constexpr std::string_view kNonLatinRainWords =
    "осадк* опад* валеж* дожд* βροχ* 降水* 降雨* 雨量* 강수* 강우* ฝน* مطر* امطار* بارش* वर्षा*";
constexpr std::string_view kOtherWords =
    "temp tmp relhum temperat* tmax tmin tmean tavg tmed tx tn dew* humid* humed* umid* feuchte* rh hum wind* vent "
    "vento viento gust* press* presion druck* pres baro* radia* solar sun sunshine* sonne* insola* evap* etp eto pet "
    "cloud* visib* snow* schnee* nieve neve neige flow streamflow discharge caudal vazao debit abfluss runoff level "
    "nivel stage batt* volt* soil* температур* 気温* 气温* 氣溫* 기온* 湿度* 습도* 風* 风* 풍속* 気圧* 气压* 氣壓* 雪* "
    "적설*";
constexpr std::string_view kQualifierWords =
    "flag* qualit* qual qc qa qn kvalit* calidad qualidade status attribut* source ind indicator form type tipo "
    "comment* remark* 品質* 均質* 現象*";
/// Words which show that a heading mentioning rain is not a depth of rain, as in "rain intensity" or "rain days".
constexpr std::string_view kNotDepthWords =
    "intens* rate highest prob* chance pop days dias jours tage hours duration dur dauer duracion duree max maximum "
    "maxima min minimum anomal* normal percent* pct cover std error time code today tomorrow yesterday lag 最大* 최다* "
    "時數* 日数* 계속* จำนวน*";
constexpr std::string_view kStationWords =
    "station* stn sta gauge* gage* site estac* est stazion* stacj* stanic* stasiun stasjon* poste posto pluvio* sensor "
    "wmo climate станц* 站* 局* 観測所* 지점*";
constexpr std::string_view kCodeWords =
    "id abbr code cod codi codigo* codice kod kode clave number no nr num numero nummer";

bool is_capital(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool is_small(char letter) { return (letter >= 'a' && letter <= 'z') || static_cast<unsigned char>(letter) >= 0x80; }

std::optional<Role> role_by_words(const HeadingWords& words) {
  if (words.has(kQualifierWords)) return Role::kQualifier;
  if (words.has("id code cod codigo") && words.has("pluvio* rain")) return Role::kId;
  if (words.names_rain()) {
    // In "rain 10min", "min" means minutes, not minimum.
    const bool timed =
        words.has("min") && std::ranges::any_of(words.words(), all_digits) && !words.has("max highest intens*");
    return words.has(kNotDepthWords) && !timed ? Role::kQualifier : Role::kRain;
  }
  if (words.has("elev elevat* elevac* altitud* masl msnm") ||
      (words.has("height alt hohe") && words.has("station sea")))
    return Role::kElevation;
  if (words.names_other_quantity()) return Role::kOtherQuantity;
  if (words.has("lat latitud*")) return Role::kLatitude;
  if (words.has("lon lng longitud*")) return Role::kLongitude;
  const bool coordinate = words.has("utm* coord* koord* gk lambert");
  if (words.has("easting") || (coordinate && words.has("x"))) return Role::kX;
  if (words.has("northing") || (coordinate && words.has("y"))) return Role::kY;
  constexpr std::array<std::pair<std::string_view, Role>, 6> kTimes{
      {{"date datum* fecha* datetime timestamp tanggal", Role::kDate},
       {"time tid zeit tijd hhmm", Role::kTime},
       {"hour hr hora ora heure stunde uur jam", Role::kHour},
       {"year ano anio annee jahr", Role::kYear},
       {"month mes mois monat", Role::kMonth},
       {"day dia jour tag", Role::kDay}}};
  for (const auto& [list, role] : kTimes) {
    if (words.has(list)) return role;
  }
  if (words.has(kStationWords) && words.has("name nombre nome nom naam namn navn nazwa nama")) return Role::kName;
  if (words.has("id abbr") || (words.has(kStationWords) && words.has(kCodeWords))) return Role::kId;
  return std::nullopt;
}

}  // namespace

HeadingWords::HeadingWords(std::string_view text) {
  const auto in_word = [](char letter) { return is_capital(letter) || is_small(letter) || is_digit(letter); };
  for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
    end = start + 1;
    if (!in_word(text[start])) continue;
    const auto continues = [&](std::size_t at) {
      const bool hump = is_capital(text[at]) && text[at - 1] >= 'a' && text[at - 1] <= 'z';
      return in_word(text[at]) && !hump && is_digit(text[at]) == is_digit(text[start]);
    };
    while (end < text.size() && continues(end)) ++end;
    words_.push_back(folded(text.substr(start, end - start)));
  }
}

bool HeadingWords::has(std::string_view list) const {
  for (std::size_t start = 0, end = 0; start < list.size(); start = end + 1) {
    end = std::min(list.find(' ', start), list.size());
    std::string_view entry = list.substr(start, end - start);
    const bool stem = entry.ends_with('*');
    if (stem) entry.remove_suffix(1);
    for (const std::string& word : words_) {
      if (stem ? word.find(entry) != std::string::npos : word == entry) return true;
    }
  }
  return false;
}

bool HeadingWords::names_rain() const { return names_precipitation() || has(kRainWords) || has(kNonLatinRainWords); }

bool HeadingWords::names_precipitation() const { return has(kPrecipitationWords); }

bool HeadingWords::names_other_quantity() const { return has(kOtherWords); }

bool HeadingWords::names_running_total() const { return has("cum cumul* accum* acum* kumul* running ytd 累*"); }

std::optional<Role> role_of_heading(std::string_view heading) {
  const std::string key = heading_key(heading);
  for (auto role = Role::kDate; role <= Role::kQualifier; role = static_cast<Role>(static_cast<int>(role) + 1)) {
    if (role_rank(key, role)) return role;
  }
  constexpr std::size_t kLongestHeading = 200;
  if (heading.size() > kLongestHeading) return std::nullopt;
  // Infer what the column holds from the words of its heading. Ignore a trailing unit or bracketed text, where data
  // loggers put serial numbers and labels.
  return role_by_words(HeadingWords(split_unit(heading).name));
}

std::optional<int> month_of_heading(std::string_view heading) {
  const HeadingWords words(split_unit(heading).name);
  if (words.words().size() > 1 && (role_by_words(words) != Role::kRain && !words.has("p pp pr rr mm total")))
    return std::nullopt;
  std::optional<int> month;
  for (const std::string& word : words.words()) {
    const std::optional<int> own = parse_month_name(word);
    if (own && month) return std::nullopt;
    if (own) month = own;
  }
  return month;
}

bool has_non_latin_rain_word(std::string_view text) { return HeadingWords(text).has(kNonLatinRainWords); }

}  // namespace isohyet

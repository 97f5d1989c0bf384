#include "isohyet/io/table/units.h"

#include <algorithm>
#include <array>
#include <vector>

#include "isohyet/base/text.h"
#include "isohyet/io/table/folding.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

std::string unit_key(std::string_view text) {
  std::string key = lowered(text);
  std::erase_if(key, [](char letter) { return std::string_view("()[] ").find(letter) != std::string_view::npos; });
  return key;
}

std::optional<DepthUnit> plain_depth_unit(std::string_view key) {
  if (has_word("mm mm. millimetres millimeters millimetre millimeter milimetros milímetros millimètres мм 毫米 l/m2 "
               "l/m² kg/m2 kg/m² kg/m^2 kgm-2 kgm**-2",
               key))
    return DepthUnit{};
  if (has_word("0.1mm 0,1mm .1mm 1/10mm mm/10 tenths tenthsmm tenthsofmm tenthsofamm mm*10 mmx10", key))
    return DepthUnit{1, 10, "tenths of mm"};
  if (has_word("cm centimetres centimeters", key)) return DepthUnit{10, 1, "cm"};
  if (has_word("m metres meters metre meter", key)) return DepthUnit{1000, 1, "metres"};
  if (has_word("in in. ins inch inches pulgadas", key)) return DepthUnit{254, 10, "inches"};
  if (has_word("0.01in 0.01inch 1/100in 1/100inch 0.01inches hundredths", key))
    return DepthUnit{254, 1000, "hundredths of an inch"};
  return std::nullopt;
}

/// The length in seconds of the time unit in a rain rate, such as the "h" of mm/h, or "15min". Returns 0 for a period
/// of varying length, such as a month, and nullopt for unknown text.
std::optional<int> parse_rate_period(std::string_view text) {
  const std::size_t cut = std::min(text.find_first_not_of("0123456789"), text.size());
  if (cut > 3) return std::nullopt;
  const int count = parse_count(text.substr(0, cut)).value_or(1);
  text.remove_prefix(cut);
  if (has_word("s sec", text)) return count;
  if (has_word("min minute", text)) return 60 * count;
  if (has_word("h hr hour", text)) return 3600 * count;
  if (has_word("d day tag dia jour", text)) return 86'400 * count;
  return has_word("month mo year yr a step timestep", text) ? std::optional(0) : std::nullopt;
}

/// Splits text into lower-case words, numbers and punctuation. Numbers such as 0.1 and 1/10 stay single tokens.
std::vector<std::string> unit_tokens(std::string_view text) {
  std::vector<std::string> tokens;
  const std::string small = folded(text);
  for (std::size_t start = 0, end = 0; start < small.size(); start = std::max(end, start + 1)) {
    const bool number = is_digit(small[start]);
    const auto belongs = [&](std::size_t at) {
      const char letter = small[at];
      if (!number) return (letter >= 'a' && letter <= 'z') || static_cast<unsigned char>(letter) >= 0x80;
      return is_digit(letter) || ((letter == '.' || letter == ',' || letter == '/') && is_digit(small[at + 1]));
    };
    for (end = start; end < small.size() && belongs(end);) ++end;
    if (end > start) {
      tokens.push_back(small.substr(start, end - start));
    } else if (small[start] != ' ' && small[start] != '_') {
      tokens.emplace_back(1, small[start]);
    }
  }
  return tokens;
}

/// The unit of rain depth that `tokens[index]`, a word of a heading or note, names, allowing for a preceding fraction
/// such as "tenths of". Returns an empty string if it names none.
std::string unit_at(const std::vector<std::string>& tokens, std::size_t index) {
  const auto at = [&](std::size_t i) { return i < tokens.size() ? std::string_view(tokens[i]) : std::string_view(); };
  const std::string_view word = at(index);
  const std::string_view next = at(index + 1);
  // "in" is usually a preposition, so it is read as inches only at the end of a phrase. "m" is not read as a unit of
  // rain, because it usually refers to a height.
  const bool ends_phrase = next.empty() || has_word("( ) ] , tot total sum", next);
  if (!plain_depth_unit(word) || word == "m" || word.starts_with("met") ||
      (word == "in" && (!ends_phrase || index == 0)))
    return {};
  if (has_word("tenths hundredths", word)) return {};
  std::size_t first = index;
  while (has_word("of a an de di", at(first - 1))) --first;
  const std::string_view scale = at(first - 1);
  const double multiplier = plain_depth_unit(word).value_or(DepthUnit{}).multiplier;
  if (has_word("0.1 0,1 1/10 tenth tenths tiende zehntel decimas decimos decimi dixiemes", scale)) {
    const bool threshold = has_word("< > = than", at(first - 2));
    return multiplier == 1 && !threshold ? "tenths" : "";
  }
  if (multiplier == 254 && has_word("0.01 0,01 1/100 hundredth hundredths", scale)) return "hundredths";
  if (!scale.empty() && is_digit(scale.front()) && scale.size() != 4) return {};  // a size, as in "an 8 inch gauge"
  if (has_word("0.05 0,05 0.01 0,01 0.25", scale)) return {};
  const std::string unit = multiplier == 254 ? "inch" : multiplier == 10 ? "cm" : "mm";
  return next == "/" && parse_rate_period(at(index + 2)) ? formatted("{}/{}", unit, at(index + 2)) : unit;
}

}  // namespace

Heading split_unit(std::string_view heading) {
  if (heading.ends_with(')') || heading.ends_with(']')) {
    const std::size_t cut = heading.find_last_of("([");
    if (cut == std::string_view::npos || cut == 0) return {heading};
    return {trimmed(heading.substr(0, cut)), heading.substr(cut)};
  }
  // Take the heading's longest suffix that is a unit: "0.1 mm" rather than "mm".
  constexpr std::size_t kLongestUnit = 20;
  for (std::size_t cut = heading.find_first_of("_ ", heading.size() - std::min(heading.size(), kLongestUnit));
       cut != std::string_view::npos; cut = heading.find_first_of("_ ", cut + 1)) {
    if (cut == 0 || !is_unit_word(heading.substr(cut + 1))) continue;
    std::string_view name = heading.substr(0, cut);
    if (name.ends_with(" in") || name.ends_with(" en")) name.remove_suffix(3);
    return {trimmed(name), heading.substr(cut + 1)};
  }
  return {heading};
}

std::optional<DepthUnit> parse_depth_unit(std::string_view text) {
  const std::string key = unit_key(text);
  if (key == "m" && text.find('M') != std::string_view::npos) return std::nullopt;  // "M" is missing or monthly
  if (const auto unit = plain_depth_unit(key)) return unit;
  if (has_word("inmm enmm in0.1mm", key)) return plain_depth_unit(key.substr(2));
  const std::size_t slash = key.rfind('/');
  if (slash == std::string::npos) return std::nullopt;
  std::optional<DepthUnit> unit = plain_depth_unit(key.substr(0, slash));
  const std::optional<int> period = parse_rate_period(key.substr(slash + 1));
  if (!unit || !period) return std::nullopt;
  unit->per_seconds = *period;
  return unit;
}

bool hints_at_other_unit(std::string_view text) {
  const std::string key = unit_key(text);
  constexpr std::array kHints{"inch",  "tenth", "hundredth", "s-1", "h-1", "mm/", "mm*",
                              "mmx10", "0.1",   "1/10",      "m3",  "m³",  "°c"};
  return has_word("m metres meters ft", key) ||
         std::ranges::any_of(kHints, [&key](const char* hint) { return key.find(hint) != std::string::npos; });
}

bool is_feet(std::string_view text) {
  const std::string key = unit_key(text);
  // US survey feet are treated as international feet: they differ by two parts in a million, which is negligible here.
  return key.ends_with("foot") || key.ends_with("feet") || key.starts_with("feet") || key.starts_with("ftabove") ||
         key.starts_with("ftnavd") || key.starts_with("ftngvd") ||
         has_word(
             "ft ft. ftus usft us-ft ft-us ft_us us_ft foot_us sft ift ftasl ft_asl fta.s.l. ftamsl ft_amsl ftmsl "
             "ft_msl fasl pies pieds pés fuß fuss",
             key);
}

bool is_unit_word(std::string_view text) {
  const std::string key = unit_key(text);
  return parse_depth_unit(key) || is_feet(key) || key.find("yyyy") != std::string::npos ||
         has_word(
             "masl ma.s.l. msnm deg degree degrees ° °e °n °w °s degrees_east degrees_north dd utc "
             "hh:mm",
             key);
}

bool is_foreign_unit(std::string_view text) {
  return has_word(
      "hpa mb mbar pa kpa 0.1hpa mmhg inhg °c ºc °f degc degf c k % m/s km/h kt kts knots mph w/m2 w/m² w/m^2 kj/m² "
      "mj/m2 j/cm2 m3/s m³/s l/s cfs v volts days hours h min ts rn",
      unit_key(text));
}

std::string depth_unit_within(std::string_view text) {
  const std::vector<std::string> tokens = unit_tokens(text);
  std::string found;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string unit = unit_at(tokens, i);
    if (!unit.empty() && !found.empty() && unit != found) return {};
    if (!unit.empty()) found = unit;
  }
  return found;
}

}  // namespace isohyet

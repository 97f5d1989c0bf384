#include "isohyet/io/table/units.h"

#include <algorithm>
#include <array>

#include "isohyet/base/text.h"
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
  if (has_word("mm mm. millimetres millimeters millimetre millimeter мм l/m2 l/m² kg/m2 kg/m² kg/m^2 kgm-2", key))
    return DepthUnit{};
  if (has_word("0.1mm 0,1mm .1mm 1/10mm mm/10 tenths tenthsmm tenthsofmm tenthsofamm", key))
    return DepthUnit{1, 10, "tenths of mm"};
  if (has_word("cm centimetres centimeters", key)) return DepthUnit{10, 1, "cm"};
  if (has_word("in in. ins inch inches", key)) return DepthUnit{254, 10, "inches"};
  if (has_word("0.01in 0.01inch 1/100in 1/100inch", key)) return DepthUnit{254, 1000, "hundredths of an inch"};
  return std::nullopt;
}

/// The seconds in "h" or "15min"; 0 for a period whose length varies.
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

}  // namespace

Heading split_unit(std::string_view heading) {
  if (heading.ends_with(')') || heading.ends_with(']')) {
    const std::size_t cut = heading.find_last_of("([");
    if (cut == std::string_view::npos || cut == 0) return {heading};
    return {trimmed(heading.substr(0, cut)), heading.substr(cut)};
  }
  // The longest ending that is a unit: "0.1 mm", not "mm".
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
  // Survey feet and international feet differ by two in a million, which no height here can show.
  return key.ends_with("foot") || key.ends_with("feet") || key.starts_with("feet") || key.starts_with("ftabove") ||
         key.starts_with("ftnavd") || key.starts_with("ftngvd") ||
         has_word(
             "ft ft. ftus usft us-ft ft-us ft_us us_ft foot_us sft ift ftasl ft_asl fta.s.l. ftamsl ft_amsl ftmsl "
             "ft_msl fasl "
             "pies pieds pés fuß fuss",
             key);
}

bool is_unit_word(std::string_view text) {
  const std::string key = unit_key(text);
  return parse_depth_unit(key) || is_feet(key) || key.find("yyyy") != std::string::npos ||
         has_word(
             "m metres meters masl ma.s.l. msnm deg degree degrees ° °e °n °w °s degrees_east degrees_north dd utc "
             "hh:mm",
             key);
}

}  // namespace isohyet

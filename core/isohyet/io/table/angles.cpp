#include "isohyet/io/table/angles.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

char take_hemisphere(std::string_view& text) {
  constexpr std::string_view kLetters = "NSEWnsew";
  // In 46d03m09s the final "s" means seconds, not south.
  const bool seconds_last = text.ends_with('s') && text.find('m') != std::string_view::npos;
  for (const bool leading : {true, false}) {
    const std::size_t index =
        text.empty() ? std::string_view::npos : kLetters.find(leading ? text.front() : text.back());
    if (index == std::string_view::npos || (!leading && seconds_last)) continue;
    text = trimmed(text.substr(leading ? 1 : 0, text.size() - 1));
    return kLetters[index % 4];
  }
  return '\0';
}

bool take_angle_mark(std::string_view& text) {
  constexpr std::array<std::string_view, 15> kMarks{" ", ":", "'", "\"", "d", "m", "s", "°",
                                                    "º", "˚", "′", "″",  "’", "”", "´"};
  for (const std::string_view mark : kMarks) {
    if (!text.starts_with(mark)) continue;
    text.remove_prefix(mark.size());
    return true;
  }
  return false;
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view text) {
  Angle angle{.hemisphere = take_hemisphere(text)};
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  if (minus && (angle.hemisphere == 'N' || angle.hemisphere == 'E')) return std::nullopt;
  int parts = 0;
  for (bool fraction = false; !text.empty();) {
    if (parts > 0 && take_angle_mark(text)) continue;
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789.,"));
    const std::optional<double> value = parse_typed_number(digits);
    if (!value || fraction || parts == 3 || *value > (parts == 0 ? 360 : 60)) return std::nullopt;
    angle.degrees += *value / std::pow(60, parts++);
    fraction = *value != std::floor(*value);
    text.remove_prefix(digits.size());
  }
  if (parts == 0) return std::nullopt;
  if (minus || angle.hemisphere == 'S' || angle.hemisphere == 'W') angle.degrees = -angle.degrees;
  return angle;
}

}  // namespace isohyet

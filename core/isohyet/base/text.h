#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>

#include "isohyet/base/message.h"

/// Text is UTF-8 throughout, and nothing here depends on the machine's locale.
namespace isohyet {

/// Formats `value` to `digits` significant digits, without trailing zeros: 2.5, 1200, 1e-07.
std::string significant(double value, int digits = 6);
/// Formats `value` with exactly `decimals` decimal places.
std::string fixed(double value, int decimals);
/// A count followed by a noun, with an "s" added unless the count is 1: "1 gauge", "3 gauges".
std::string counted(std::size_t count, std::string_view noun);
/// Joins the first `most` items with commas, and counts the rest: "a, b, c and 12 more".
std::string listed(std::span<const std::string> items, std::size_t most = 8);

std::string_view trimmed(std::string_view text);
/// Converts ASCII letters to lower case, and leaves all other characters unchanged.
std::string lowered(std::string_view text);

/// Converts UTF-8 text to a path. On Windows, a path built directly from `char` would be decoded in the legacy code
/// page.
std::filesystem::path path_from_utf8(std::string_view text);
std::string to_utf8(const std::filesystem::path& path);

/// Concatenates text and numbers. It is kept for library users; Isohyet itself uses formatted() and Message.
template <typename... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text](const auto& part) {
    using Part = std::decay_t<decltype(part)>;
    if constexpr (std::is_floating_point_v<Part>) {
      text += significant(part);
    } else if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

}  // namespace isohyet

#include "isohyet/io/rain/marked_numbers.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

bool is_number_mark(std::string_view text) {
  constexpr std::string_view kLetters = "ABCDEFGHJKLMNPQRSTUVWXYZabcdefghjknpqrstuvwxyz";
  return (text.size() == 1 && kLetters.find(text.front()) != std::string_view::npos) ||
         has_word("† ‡ • (e) (E) (*) est", text) ||
         (text.size() <= 3 && text.find_first_not_of("*#?!^~+$@()[]") == std::string_view::npos);
}

}  // namespace

std::optional<MarkedNumber> split_marked_number(std::string_view cell) {
  const std::size_t first = cell.find_first_of("-.0123456789");
  const std::size_t last = cell.find_last_of("0123456789");
  if (first == std::string_view::npos || last == std::string_view::npos) return std::nullopt;
  const std::string_view before = trimmed(cell.substr(0, first));
  const std::string_view after = trimmed(cell.substr(last + 1));
  const std::string_view number = cell.substr(first, last + 1 - first);
  // A letter is not allowed before the number, because text such as "A12" is an id.
  const bool fits =
      (before.empty() || has_word("* ( [ ~ # ?", before)) && is_number_mark(after) && before.size() + after.size() > 0;
  if (!fits || !looks_like_number(number)) return std::nullopt;
  return MarkedNumber{number, after.empty() ? before : after};
}

}  // namespace isohyet

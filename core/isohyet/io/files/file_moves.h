#pragma once

#include <filesystem>
#include <vector>

namespace isohyet {

struct FileMove {
  std::filesystem::path from;
  std::filesystem::path to;
};

/// Makes every move, in order, or else none and throws InputError. The files that were replaced may be left in the
/// folders that the new ones came from.
void move_all_or_none(const std::vector<FileMove>& moves);

}  // namespace isohyet

#pragma once

#include <filesystem>
#include <vector>

namespace isohyet {

struct FileMove {
  std::filesystem::path from;
  std::filesystem::path to;
};

/// Moves the files in order. If a move fails, the earlier ones are undone and InputError is thrown. Backups of the
/// replaced files may be left in the source folders.
void move_all_or_none(const std::vector<FileMove>& moves);

}  // namespace isohyet

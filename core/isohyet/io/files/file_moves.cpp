#include "isohyet/io/files/file_moves.h"

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"

namespace isohyet {

void move_all_or_none(const std::vector<FileMove>& moves) {
  namespace fs = std::filesystem;
  std::vector<FileMove> made;
  std::error_code error;
  const auto moved = [&](const fs::path& from, const fs::path& to) {
    fs::rename(from, to, error);
    if (!error) made.push_back({from, to});
    return !error;
  };
  for (const FileMove& move : moves) {
    std::error_code ignored;
    const fs::file_status earlier = fs::status(move.to, ignored);
    if (fs::is_regular_file(earlier)) fs::permissions(move.from, earlier.permissions(), ignored);
    // Back up each replaced file so that its move can be undone. The last move is never undone, so it needs no backup.
    const bool set_aside = fs::is_regular_file(earlier) && &move != &moves.back();
    if ((!set_aside || moved(move.to, fs::path(move.from) += ".earlier")) && moved(move.from, move.to)) continue;
    for (; !made.empty(); made.pop_back()) fs::rename(made.back().to, made.back().from, ignored);
    throw InputError("{} cannot be replaced: {}. Close any program that has it open, or choose another name.",
                     to_utf8(move.to), error.message());
  }
}

}  // namespace isohyet

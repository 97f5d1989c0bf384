#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

/// Lists of gauges to hold out. Each function gives the name of every gauge's fold, or nothing for a gauge that is
/// not listed, and throws InputError.
namespace isohyet {

struct FoldSource {
  TableSource table;
  std::string flag;      ///< for messages
  std::string id_field;  ///< used if the table has it; else the ids are found by their heading
  /// The column that names the folds. If empty, all the gauges in the table make one fold.
  std::string fold_field;
};

/// Warns of ids that are not among `gauges`.
std::vector<std::string> read_folds(const FoldSource& source, std::span<const Site> gauges, Progress& progress);

/// One fold of the gauges with these ids, which must all exist.
std::vector<std::string> fold_of_ids(std::span<const std::string> ids, std::span<const Site> gauges);

}  // namespace isohyet

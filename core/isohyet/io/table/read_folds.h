#pragma once

#include <span>
#include <string>
#include <vector>

#include "isohyet/io/read_records.h"

/// Reads which gauges to hold out in cross-validation. Each function returns one fold name per gauge, which is empty
/// for a gauge that is not listed, and throws InputError for a faulty list.
namespace isohyet {

struct FoldSource {
  TableSource table;
  std::string flag;      ///< the option that named the table, for messages
  std::string id_field;  ///< the column of gauge ids; if the table lacks it, one is found by its heading
  /// The table column that names each gauge's cross-validation fold. If empty, all the gauges in the table make one
  /// fold.
  std::string fold_field;
};

/// Reads each gauge's cross-validation fold from a table. Warns about listed ids that are not among `gauges`.
std::vector<std::string> read_folds(const FoldSource& source, std::span<const Site> gauges, Progress& progress);

/// Puts the gauges with these ids in a single test fold, and returns each gauge's fold name. Throws InputError for an
/// unknown id.
std::vector<std::string> fold_of_ids(std::span<const std::string> ids, std::span<const Site> gauges);

}  // namespace isohyet

#pragma once

#include "framework/arguments.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// Writes a record to the table output `flag` as --rain reads it: `date`, then a column for each gauge, in mm.
/// Every number keeps all its digits. Readings with no date go as they came: a field of a table of gauges.
void write_record(const Records& records, const Arguments& arguments, const std::string& flag, StagedOutputs& outputs);

}  // namespace isohyet

#pragma once

#include "framework/arguments.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/records/records.h"

namespace isohyet {

/// Writes a record to the table output `flag` as --rain reads it: `date`, then a column for each gauge, in mm.
/// Numbers are written at full precision. An undated record is written as a table of gauges, with a column for each
/// step.
void write_record(const Records& records, const Arguments& arguments, const std::string& flag, StagedOutputs& outputs);

}  // namespace isohyet

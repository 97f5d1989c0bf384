#pragma once

#include <span>

#include "framework/arguments.h"
#include "isohyet/base/message.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/records/records.h"
#include "isohyet/space/shape.h"
#include "report/report.h"

/// Provenance for reports: what a reader needs to repeat the run. Files are named without their folders, which mean
/// nothing to the reader and may be private.
namespace isohyet {

/// `message` with the paths of the command's input and output files shortened to their file names.
std::string without_folders(std::string message, const Arguments& arguments);

/// The text of a message for a report: parameters are named by their labels, and files without their folders.
std::string for_report(const Message& message, const Arguments& arguments);
std::vector<std::string> for_report(std::span<const Message> messages, const Arguments& arguments);

/// Writes the report as HTML, with the user's --title and --author.
void write_report(const StagedFile& file, const Arguments& arguments, const report::Report& page);

/// Adds the section on how to repeat the run: the version, the command line, and hashes of the data as they were read.
void add_reproducibility_section(report::Report& page, const std::string& command, const Arguments& arguments,
                                 const Records& records, const CatchmentLayer& catchments);

}  // namespace isohyet

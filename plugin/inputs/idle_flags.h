#pragma once

#include "framework/arguments.h"
#include "isohyet/base/progress.h"

/// Warnings of settings that were given, but do not apply to this run.
namespace isohyet {

/// Warns "--FLAG has no effect: REASON." for each of `flags` that the user gave.
void warn_if_given(const Arguments& arguments, const std::vector<std::string>& flags, const Message& reason,
                   Progress& progress);
/// The first flag that the user gave which is allowed only if `premise` (such as having gauges) is met, or an empty
/// string if there is none.
std::string given_flag_needing(const Arguments& arguments, Premise premise);
std::vector<std::string> flags_idle_without(const Arguments& arguments, Premise premise);
/// The flags that describe the input layer whose own flag is `layer`, such as those for its columns, CRS and sheet.
std::vector<std::string> details_of(const Arguments& arguments, const std::string& layer);

/// Warns of flags that describe a layer (its fields, CRS and so on) when that layer, one of `layers`, was not given.
void warn_of_details_without_layer(const Arguments& arguments, const std::vector<std::string>& layers,
                                   Progress& progress);

}  // namespace isohyet

#include "isohyet/records/timing/tallies.h"

#include "isohyet/base/text.h"

namespace isohyet {

void ReadingTallies::report(Progress& progress) const {
  if (negative.count > 0)
    progress.warn(
        "Treated {} as missing. The first: {}. If that value marks a trace or no rain, give it in {}; if it marks rain "
        "that is included in a later reading, give it in {}. If {} holds anomalies, which may be negative, {}.",
        counted(negative.count, "negative reading"), negative.first, setting("trace"), setting("accumulated"),
        setting("rain-field"), pass("keep-negative"));
  if (codes.count > 0)
    progress.warn("{} is too large to be rain, so it is read as missing{}. If that value marks a trace, give it in {}.",
                  codes.first, codes.count > 1 ? formatted(" ({} such values in all)", codes.count) : std::string(),
                  setting("trace"));
  if (marked.count > 0)
    progress.warn(
        "Kept {} with a mark, such as * or E, beside the number. The first: {}. To treat such readings as missing, "
        "give the mark by itself in {}.",
        counted(marked.count, "reading"), marked.first, setting("missing"));
  if (disputed.count > 0)
    progress.warn(
        "Found {} with a different value from another of the same gauge and time. The first: {}. Use {}, last, larger "
        "or missing to choose which value is kept.",
        counted(disputed.count, "reading"), disputed.first, setting("repeats", "first"));
  if (improbable.count > 0)
    progress.warn(
        "Kept {}, which may be too large to be real rain. The first: {}. If that value marks a missing reading, give "
        "it in {}; otherwise check {}.",
        counted(improbable.count, "improbable reading"), improbable.first, setting("missing"), setting("unit"));
  if (accumulated > 0)
    progress.warn("Found {} accumulated over several steps. Those steps are treated as missing.",
                  counted(accumulated, "total"));
  if (suspect > 0)
    progress.warn("Treated {} flagged by the publisher's quality checks as missing. Use {} to keep flagged readings.",
                  counted(suspect, "reading"), setting("keep-flagged"));
  if (traces > 0) progress.note("Read {} of rain as 0 mm.", counted(traces, "trace"));
  if (merged > 0)
    progress.note("Dropped {} that had the same gauge, time and value as another.",
                  counted(merged, "repeated reading"));
}

}  // namespace isohyet

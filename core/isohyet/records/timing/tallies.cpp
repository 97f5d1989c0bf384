#include "isohyet/records/timing/tallies.h"

#include "isohyet/base/text.h"

namespace isohyet {

void ReadingTallies::report(Progress& progress) const {
  if (negative.count > 0)
    progress.warn(
        "{} taken as missing. The first: {}. If it marks a trace or no rain, pass it to {}; if rain that is counted in "
        "a later reading, to {}. For a {} of anomalies, {}.",
        counted(negative.count, "negative reading"), negative.first, setting("trace"), setting("accumulated"),
        setting("rain-field"), pass("keep-negative"));
  if (codes.count > 0)
    progress.warn("{} that no rain could be taken as missing. The first: {}. If it marks a trace, pass it to {}.",
                  counted(codes.count, "code"), codes.first, setting("trace"));
  if (marked.count > 0)
    progress.warn("{} with a mark beside the number kept. The first: {}. To leave them out, pass the mark alone to {}.",
                  counted(marked.count, "reading"), marked.first, setting("missing"));
  if (disputed.count > 0)
    progress.warn("{} given twice with different values. The first: {}. {}, last, larger or missing says which counts.",
                  counted(disputed.count, "reading"), disputed.first, setting("repeats", "first"));
  if (improbable.count > 0)
    progress.warn("{} kept. The first: {}. If it marks a missing reading, pass it to {}; or check {}.",
                  counted(improbable.count, "improbable reading"), improbable.first, setting("missing"),
                  setting("unit"));
  if (accumulated > 0)
    progress.warn("{} accumulated over several steps taken as missing.", counted(accumulated, "total"));
  if (suspect > 0)
    progress.warn("{} flagged by the publisher's quality checks taken as missing. {} keeps them.",
                  counted(suspect, "reading"), setting("keep-flagged"));
  if (traces > 0) progress.note("{} read as 0 mm.", counted(traces, "trace"));
  if (merged > 0) progress.note("{} agreed and merged.", counted(merged, "repeated reading"));
}

}  // namespace isohyet

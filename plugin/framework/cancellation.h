#pragma once

/// Cancelling a run only sets an atomic boolean. The computation sees it at its next progress report and unwinds, which
/// removes its unfinished files.
namespace isohyet {

/// Makes Ctrl-C or SIGTERM cancel the run. The same signal a second time ends the process at once.
void cancel_on_signal();
/// Makes the run cancel when standard input closes. Unlike a signal, that also works on Windows, and when the calling
/// process dies.
void cancel_on_end_of_input();
bool cancel_requested();

}  // namespace isohyet

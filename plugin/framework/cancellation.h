#pragma once

/// Cancelling only raises a flag. The computation sees it at its next progress report and unwinds, which removes
/// its unfinished files.
namespace isohyet {

/// Makes Ctrl-C or SIGTERM cancel the run. The same signal a second time ends the process at once.
void cancel_on_signal();
/// Cancels when standard input closes: that works on Windows too, and when the caller dies.
void cancel_on_end_of_input();
bool cancel_requested();

}  // namespace isohyet

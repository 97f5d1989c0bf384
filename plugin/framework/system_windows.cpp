#ifdef _WIN32
#include <io.h>
#include <windows.h>
// winternl.h needs windows.h to be included first.
#include <winternl.h>

#include <QString>
#include <cstdlib>

#include "framework/system.h"

namespace isohyet {
namespace {

HANDLE handle_of(std::FILE* stream) { return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))); }

/// Lifts the 260-character limit on paths. The manifest does so only where an administrator has allowed it. Setting the
/// process's own flag works for every library at once, unlike a \\?\ prefix, which the C runtime's stat refuses.
void allow_long_paths() {
  if (GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlAreLongPathsEnabled") == nullptr) return;
  constexpr std::size_t kFlagsOffset = 3;
  constexpr unsigned char kIsLongPathAwareProcess = 0x80;
  PROCESS_BASIC_INFORMATION process{};
  if (NtQueryInformationProcess(GetCurrentProcess(), ProcessBasicInformation, &process, sizeof process, nullptr) == 0)
    reinterpret_cast<unsigned char*>(process.PebBaseAddress)[kFlagsOffset] |= kIsLongPathAwareProcess;
}

}  // namespace

void prepare_process() {
  // Suppress Windows' error dialogs, which would block the process unseen behind QGIS.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  allow_long_paths();
}

void end_process(int status) {
  // Use TerminateProcess, because _Exit would still run the destructors of thread-local objects, after killing threads
  // that may hold locks.
  TerminateProcess(GetCurrentProcess(), static_cast<UINT>(status));
  std::abort();
}

bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;  // isatty would wrongly accept the NUL device
}

void write_now(std::FILE* stream, const std::string& text) {
  if (is_terminal(stream)) {
    // Writing UTF-16 displays correctly in any console code page, without changing the user's code page.
    const std::wstring wide = QString::fromStdString(text).toStdWString();
    DWORD written = 0;
    WriteConsoleW(handle_of(stream), wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr);
    return;
  }
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
}

void wait_for_end_of_input() {
  constexpr DWORD kPollMs = 20;
  const HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
  char byte = 0;
  for (DWORD size = 1; size > 0;) {
    // Poll, because a blocking read on a pipe also blocks every other use of its handle, such as by a DLL being loaded.
    DWORD waiting = 0;
    while (PeekNamedPipe(input, nullptr, 0, nullptr, &waiting, nullptr) != 0 && waiting == 0) Sleep(kPollMs);
    if (ReadFile(input, &byte, 1, &size, nullptr) == 0) return;
  }
}

}  // namespace isohyet
#endif

#ifdef _WIN32
#include <io.h>
#include <windows.h>
// It needs windows.h first.
#include <winternl.h>

#include <QString>
#include <cstdlib>

#include "framework/system.h"

namespace isohyet {
namespace {

HANDLE handle_of(std::FILE* stream) { return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))); }

/// The manifest lifts the limit of 260 characters only where an administrator has allowed that. Setting the process's
/// own flag lifts it for every library at once, which a \\?\ prefix does not: the C runtime's stat refuses those.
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
  // A dialog box would wait unseen behind QGIS.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  allow_long_paths();
}

void end_process(int status) {
  // _Exit would still run the destructors of thread-local objects, after killing threads that may hold locks.
  TerminateProcess(GetCurrentProcess(), static_cast<UINT>(status));
  std::abort();
}

bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;  // isatty would say yes to NUL
}

void write_now(std::FILE* stream, const std::string& text) {
  if (is_terminal(stream)) {
    // Right in any code page, and leaves the user's as it is.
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
    // A read that waits on a pipe blocks every other use of it, such as that of a DLL which is loading.
    DWORD waiting = 0;
    while (PeekNamedPipe(input, nullptr, 0, nullptr, &waiting, nullptr) != 0 && waiting == 0) Sleep(kPollMs);
    if (ReadFile(input, &byte, 1, &size, nullptr) == 0) return;
  }
}

}  // namespace isohyet
#endif

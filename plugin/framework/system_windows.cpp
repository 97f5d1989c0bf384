#ifdef _WIN32
#include <io.h>
#include <windows.h>
// These need windows.h first.
#include <shellapi.h>
#include <winternl.h>

#include <cstdlib>

#include "framework/system.h"

namespace isohyet {
namespace {

/// Unlike std::filesystem's, these two replace what is not valid and never throw.
std::string narrowed(std::wstring_view text) {
  std::string result(3 * text.size(), '\0');
  result.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), result.data(),
                                    static_cast<int>(result.size()), nullptr, nullptr));
  return result;
}

std::wstring widened(std::string_view text) {
  std::wstring result(text.size(), L'\0');
  result.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), result.data(),
                                    static_cast<int>(result.size())));
  return result;
}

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

std::vector<std::string> command_line_words(int count, char** /*values*/) {
  // main()'s may be in a legacy code page, and have had * and ? expanded.
  wchar_t** values = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(narrowed(values[i]));
  LocalFree(values);
  return words;
}

bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;  // isatty would say yes to NUL
}

void write_now(std::FILE* stream, const std::string& text) {
  if (is_terminal(stream)) {
    // Right in any code page, and leaves the user's as it is.
    const std::wstring wide = widened(text);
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

std::string program_file() {
  std::wstring name(32768, L'\0');
  name.resize(GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size())));
  return narrowed(name);
}

std::vector<std::string> environment_entries() {
  std::vector<std::string> entries;
  wchar_t* block = GetEnvironmentStringsW();
  for (const wchar_t* entry = block; *entry != L'\0'; entry += wcslen(entry) + 1) entries.push_back(narrowed(entry));
  FreeEnvironmentStringsW(block);
  return entries;
}

void remove_from_environment(const std::string& name) { _putenv((name + "=").c_str()); }

char folder_separator() { return ';'; }

}  // namespace isohyet
#endif

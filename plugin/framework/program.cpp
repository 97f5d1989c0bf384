#include "framework/program.h"

#include <algorithm>
#include <cstdio>
#include <new>

#include "framework/cancellation.h"
#include "framework/catalogue_json.h"
#include "framework/command_line.h"
#include "framework/console.h"
#include "framework/help.h"
#include "framework/libraries.h"
#include "framework/long_wait.h"
#include "framework/network_guard.h"
#include "framework/overwrite_guard.h"
#include "framework/suggestion.h"
#include "framework/system.h"
#include "isohyet/base/parallel.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

constexpr int kDone = 0;
constexpr int kFailed = 1;
constexpr int kBadInput = 2;

Parameter threads_parameter() {
  return {.flag = "threads",
          .kind = Kind::kInteger,
          .label = "Threads (0 for all cores)",
          .help = "How many cores to use; 0 uses all. The results do not depend on this number.",
          .default_value = "0",
          .minimum = 0,
          .maximum = 1024,
          .advanced = true};
}

void add_common_parameters(ParameterList& parameters) {
  if (std::ranges::count(parameters, Kind::kHtmlOut, &Parameter::kind) > 0) {
    parameters.push_back({.flag = "title",
                          .label = "Title of the report",
                          .help = "The report's heading, such as the name of the study. By default the kind of report.",
                          .advanced = true,
                          .section = Section::kOutputs});
    parameters.push_back({.flag = "author",
                          .label = "Author of the report",
                          .help = "Shown under the title.",
                          .advanced = true,
                          .section = Section::kOutputs});
  }
  parameters.push_back(threads_parameter());
}

const Algorithm& find_command(const Catalogue& catalogue, const std::string& name) {
  if (const auto found = catalogue.find(name); found != catalogue.end()) return found->second;
  std::vector<std::string> names{"--help", "--version"};
  for (const auto& entry : catalogue) names.push_back(entry.first);
  throw InputError("there is no command \"{}\".{} See isohyet --help.", name, suggestion(name, names));
}

void dispatch(const Catalogue& catalogue, std::vector<std::string> words, Console& console) {
  const auto print = [](const std::string& text) { write_now(stdout, text); };
  bool wants_help = std::erase(words, "--help") + std::erase(words, "-h") > 0;
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    wants_help = true;
  }
  if (words.empty() && !wants_help) throw InputError("a command is needed.\n\n" + program_help(catalogue));
  if (words.empty()) return print(program_help(catalogue));

  const std::string& name = words.front();
  if (name == "--version") return print("isohyet " ISOHYET_VERSION "\n");
  if (name == "--catalogue") return print(catalogue_json(catalogue));
  const Algorithm& algorithm = find_command(catalogue, name);
  if (wants_help) return print(command_help(name, algorithm));

  const Arguments arguments = parse_command_line(catalogue, name, std::span(words).subspan(1));
  refuse_network_addresses(arguments);
  refuse_overwrites(arguments);
  set_thread_count(static_cast<std::size_t>(arguments.integer("threads")));
  console.advance(0);
  RemainingTimeWatch watched(console, algorithm.quicker != nullptr ? algorithm.quicker(arguments) : Message());
  console.finish(algorithm, algorithm.run(arguments, watched));
}

}  // namespace

void run_program(Catalogue catalogue, int count, char** values) {
  prepare_process();
  std::vector<std::string> words = start_qt(count, values);
  for (auto& entry : catalogue) add_common_parameters(entry.second.parameters);
  const std::unique_ptr<Console> console = std::erase(words, "--json") > 0 ? json_console() : text_console();
  cancel_on_signal();
  int status = kFailed;
  try {
    prepare_libraries();  // changes environment variables, so it must run before any thread starts
    if (std::erase(words, "--cancel-on-eof") > 0) cancel_on_end_of_input();
    dispatch(catalogue, std::move(words), *console);
    status = kDone;
  } catch (const InputError& error) {
    console->fail(error.message());
    status = kBadInput;
  } catch (const std::bad_alloc&) {
    console->fail("out of memory. Try larger cells or a shorter period.");
  } catch (const std::exception& error) {
    console->fail(error.what());
  }
  // Every output is closed by now, so skip the libraries' exit handlers. They are slow, and HDF5's handler crashes
  // after a write to a full disk.
  std::fflush(nullptr);
  end_process(status);
}

}  // namespace isohyet

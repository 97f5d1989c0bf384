// An engine on the real framework whose commands show what reaches an algorithm, and can be made to hang or crash.
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "framework/long_wait.h"
#include "framework/program.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"

namespace isohyet {
namespace {

Results echo(const Arguments& arguments, Progress& progress) {
  std::string given;
  for (const Parameter& parameter : arguments.parameters()) {
    if (!arguments.given(parameter.flag)) continue;
    for (const std::string& item : arguments.list(parameter.flag)) given += formatted("{}={};", parameter.flag, item);
  }
  if (arguments.has("extent")) given += formatted("in {};", arguments.extent("extent").crs);
  progress.note("a note");
  progress.warn("a <b>warning</b> from Ávila");
  return {{"given", given}, {"power", arguments.number("power")}};
}

/// Works through 100 steps on a made-up clock. The first takes 4 s, and each of the others `seconds`.
Results crawl(Progress& progress, double seconds) {
  double now_s = 0;
  RemainingTimeWatch watch(progress, "Try less.", [&now_s] { return now_s; });
  for (int step = 1; step <= 100; ++step) {
    now_s += step == 1 ? 4 : seconds;
    watch.advance(step / 100.0);
  }
  return {};
}

Results misbehave(const Arguments& arguments, Progress& progress) {
  const StagedFile output(arguments.path("output"));
  write_text_file(output.path(), "unfinished");
  const std::string how = arguments.text("how");
  if (how == "crawl" || how == "stumble") return crawl(progress, how == "crawl" ? 15 : 0.1);
  if (how == "crash") std::_Exit(70);
  progress.advance(0.5);
  for (int tick = 0; tick < 6000; ++tick) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    if (how == "dawdle") progress.advance(0.5);
  }
  return {};
}

/// Keeps a file open until it is cancelled, as Excel or QGIS would.
Results hold(const Arguments& arguments, Progress& progress) {
  const std::ifstream file(arguments.path("file"));
  for (int tick = 0; file && tick < 6000; ++tick) {
    progress.advance(0.5);
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return {};
}

ParameterList echo_parameters() {
  const std::vector<Choice> colours{{"red", "Red"}, {"green", "Green"}, {"blue", "Blue"}};
  return {{.flag = "layer", .kind = Kind::kPoints, .label = "Layer"},
          {.flag = "grid", .kind = Kind::kGrid, .label = "Grid"},
          {.flag = "power", .kind = Kind::kNumber, .label = "Power", .default_value = "2", .minimum = 0, .maximum = 20},
          {.flag = "radius", .kind = Kind::kNumber, .label = "Radius", .positive = true, .advanced = true},
          {.flag = "count", .kind = Kind::kInteger, .label = "Count", .minimum = 1},
          {.flag = "on", .kind = Kind::kBoolean, .label = "On", .default_value = "true"},
          {.flag = "off", .kind = Kind::kBoolean, .label = "Off"},
          {.flag = "colour", .kind = Kind::kChoice, .label = "Colour", .default_value = "green", .choices = colours},
          {.flag = "tint", .kind = Kind::kChoice, .label = "Tint", .choices = colours},
          {.flag = "mix", .kind = Kind::kChoices, .label = "Mix", .default_value = "red,blue", .choices = colours},
          {.flag = "text", .kind = Kind::kText, .label = "Text"},
          {.flag = "mark", .kind = Kind::kTexts, .label = "Marks"},
          {.flag = "from", .kind = Kind::kDate, .label = "From"},
          {.flag = "crs", .kind = Kind::kCrs, .label = "CRS"},
          {.flag = "extent", .kind = Kind::kExtent, .label = "Extent"},
          {.flag = "output", .kind = Kind::kVectorOut, .label = "Output"},
          {.flag = "table", .kind = Kind::kTableOut, .label = "Table"}};
}

Catalogue probes() {
  const ParameterList misdeeds{
      {.flag = "how",
       .kind = Kind::kChoice,
       .label = "How",
       .default_value = "dawdle",
       .choices =
           {{"dawdle", "Dawdle"}, {"hang", "Hang"}, {"crash", "Crash"}, {"crawl", "Crawl"}, {"stumble", "Stumble"}}},
      {.flag = "output", .kind = Kind::kFileOut, .label = "Output", .need = Need::kRequired}};
  return {
      {"echo",
       {.title = "Echo",
        .parameters = echo_parameters(),
        .results = {{"given", "Given", Kind::kText}, {"power", "Power"}},
        .run = echo}},
      {"hold", {.title = "Hold", .parameters = {{.flag = "file", .kind = Kind::kFile, .label = "File"}}, .run = hold}},
      {"misbehave", {.title = "Misbehave", .parameters = misdeeds, .run = misbehave}}};
}

}  // namespace
}  // namespace isohyet

int main(int count, char** values) { isohyet::run_program(isohyet::probes(), count, values); }

#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/forcing/format.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table_output/table_writer.h"

namespace isohyet {
namespace {

/// Formats the step as H:MM. Decimal hours are avoided because SWMM would truncate 0.0833 hours to under five minutes.
std::string swmm_interval(StepLength step) {
  const std::int64_t minutes = step.seconds / 60;
  return formatted("{}{}{}", minutes / 60, minutes % 60 < 10 ? ":0" : ":", minutes % 60);
}

std::string swmm_readings(const Forcing& forcing, std::size_t index) {
  std::string text;
  const std::size_t steps = forcing.time.size();
  for (std::size_t step = 0; step < steps; ++step) {
    // SWMM takes an omitted step as dry, so zeros are skipped. The first and last steps are always written, to show
    // when the record starts and ends.
    const double rain_mm = forcing.rain_mm(step, index);
    if (rain_mm == 0 && step > 0 && step + 1 < steps) continue;
    const Stamp start = stamp_of(forcing.time.starts[step]);
    text += formatted("{} {} {} {} {} {} ", forcing.stations[index].name, start.year, start.month, start.day,
                      start.seconds / 3600, start.seconds / 60 % 60);
    append_number(text, rain_mm);
    text += '\n';
  }
  return text;
}

}  // namespace

void write_swmm(const Forcing& forcing, const std::filesystem::path& index, Progress& progress) {
  std::string gauges = "[RAINGAGES]\n;;Name Format Interval SCF Source File Station Units\n";
  ProgressCounter counter(progress, forcing.stations.size());
  for (std::size_t i = 0; i < forcing.stations.size(); ++i, counter.add()) {
    // Each gauge gets its own file, because SWMM would read a shared file in full once for every gauge.
    const std::string& name = forcing.stations[i].name;
    write_text_file(index.parent_path() / (name + ".dat"), swmm_readings(forcing, i));
    gauges +=
        formatted("{} VOLUME {} 1.0 FILE \"{}.dat\" {} MM\n", name, swmm_interval(forcing.time.length), name, name);
  }
  write_text_file(index, gauges);
}

ForcingFormat swmm_format() {
  return {
      .name = "swmm",
      .label = "SWMM",
      .index_file = "raingages.inp",
      .gap_consequence = "take them for dry weather",
      .needs_coordinates = false,
      .takes_several_days = true,
      .fit_steps = [](SeriesTable& series) { return whole_minutes_problem(series.time); },
      .write = [](const ForcingFiles& files, Progress& progress) { write_swmm(files.forcing, files.index, progress); }};
}

}  // namespace isohyet

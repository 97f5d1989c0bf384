#include "outputs/record_table.h"

#include "outputs/series_outputs.h"

namespace isohyet {

void write_record(const Records& records, const Arguments& arguments, const std::string& flag, StagedOutputs& outputs) {
  std::vector<std::string> dates;
  for (std::size_t step = 0; step < records.time.size(); ++step) dates.push_back(records.time.label(step));
  std::vector<std::string> ids;
  for (const Site& gauge : records.gauges) ids.push_back(gauge.id);
  write_series(table_path(*stage(arguments, flag, outputs)), dates, ids, records.rain_mm,
               {.decimals = kExactDigits, .layer_name = arguments.layer(flag).layer});
}

}  // namespace isohyet

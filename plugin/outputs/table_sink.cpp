#include "outputs/table_sink.h"

#include <algorithm>

#include "isohyet/base/progress_stages.h"
#include "isohyet/base/text.h"
#include "outputs/output_unit.h"

namespace isohyet {
namespace {

Matrix<double> layer_of(const Matrix<double>& values, std::size_t layers, std::size_t layer) {
  Matrix<double> rows(values.rows() / layers, values.columns());
  for (std::size_t row = 0; row < rows.rows(); ++row)
    std::ranges::copy(values.row(layers * row + layer), rows.row(row).begin());
  return rows;
}

std::vector<std::string> ensemble_header(std::span<const std::string> names) {
  std::vector<std::string> header = distinct_from_heading({names.begin(), names.end()}, "member");
  header.insert(header.begin(), {"date", "member"});
  return header;
}

}  // namespace

void TableSink::write(const Pipeline& pipeline, const Quantity& quantity, std::span<const OutputLayer> outputs,
                      Progress& progress) {
  auto [preparing, computing] = stages(progress, 1, 19);
  const Quantity::Source source = quantity.at(targets_, preparing);
  if (outputs.front().members > 0) return write_members(source, quantity.layers, outputs.front(), computing);
  const Matrix<double> values = source(pipeline.aggregation().periods(), computing);
  for (const OutputLayer& output : outputs)
    series_.write_results(output.flag, output.name, names_, layer_of(values, quantity.layers, output.layer));
}

void TableSink::write_members(const Quantity::Source& source, std::size_t layers, const OutputLayer& output,
                              Progress& progress) const {
  const OutputUnit unit = output_unit(series_.arguments());
  const PeriodSpan periods = series_.aggregation().periods();
  TableWriter table(series_.file(output.flag)->path(), ensemble_header(names_),
                    series_.arguments().layer(output.flag).layer, unit.mm == 1 ? "" : unit.name);
  const auto write_periods = [&](std::size_t first, std::size_t count, Progress& stage) {
    const Matrix<double> values = source(periods.subspan(first, count), stage);
    for (std::size_t period = 0; period < count; ++period) {
      for (std::size_t member = 0; member < output.members; ++member) {
        table.text(periods[first + period].label.name).number(static_cast<double>(member + 1), 0);
        for (const double depth_mm : values.row(period * layers + member)) table.number(unit.from_mm(depth_mm));
        table.end_row();
      }
      stage.advance(1);
    }
  };
  for_each_chunk(periods.size(), layers * names_.size(), progress, write_periods);
  table.close();
}

}  // namespace isohyet

#include "isohyet/io/table_output/table_writer.h"
#include "isohyet/io/vector/vector_writer.h"
#include "outputs/compare/comparison_outputs.h"

namespace isohyet {
namespace {

constexpr int kScoreDecimals = 6;

struct ScoreColumn {
  const char* name;
  const char* field;  ///< the score's field name in a vector layer, short enough for a shapefile
  FieldType type;
  double value;
};

std::vector<ScoreColumn> score_columns(const Scores& scores) {
  const auto count = [](const char* name, const char* field, std::size_t value) {
    return ScoreColumn{name, field, FieldType::kInteger, static_cast<double>(value)};
  };
  return {{"rmse", "rmse", FieldType::kNumber, scores.rmse_mm},
          {"mae", "mae", FieldType::kNumber, scores.mae_mm},
          {"bias", "bias", FieldType::kNumber, scores.bias_mm},
          {"relative_bias", "rel_bias", FieldType::kNumber, scores.relative_bias()},
          {"relative_error", "rel_error", FieldType::kNumber, scores.relative_error},
          {"correlation", "corr", FieldType::kNumber, scores.correlation},
          {"hit_rate", "hit_rate", FieldType::kNumber, scores.hit_rate()},
          {"false_alarm_ratio", "far", FieldType::kNumber, scores.false_alarm_ratio()},
          count("hits", "hits", scores.hits),
          count("misses", "misses", scores.misses),
          count("false_alarms", "false_alrm", scores.false_alarms),
          {"coverage_90", "cover_90", FieldType::kNumber, scores.coverage_90},
          count("readings", "readings", scores.readings)};
}

}  // namespace

void write_ranking(const std::filesystem::path& path, const std::string& layer_name,
                   std::span<const RankedResult> ranking) {
  std::vector<std::string> header{"method"};
  for (const ScoreColumn& column : score_columns({})) header.emplace_back(column.name);
  header.insert(header.end(), {"rank", "note", "coverage_q1", "coverage_q2", "coverage_q3", "coverage_q4",
                               "coverage_top", "interval_score"});
  TableWriter table(path, header, layer_name);
  double rank = 0;
  for (const RankedResult& result : ranking) {
    table.text(result.name);
    for (const ScoreColumn& column : score_columns(result.scores.overall)) table.number(column.value, kScoreDecimals);
    table.number(++rank).text(result.saved ? "saved model: it may have seen these gauges" : "");
    for (const double share : result.scores.intervals.coverage) table.number(share, kScoreDecimals);
    table.number(result.scores.intervals.score_mm, kScoreDecimals).end_row();
  }
  table.close();
}

void write_gauge_scores(StagedFile& file, const std::string& layer_name, const Records& records,
                        std::span<const RankedResult> ranking) {
  FeatureLayer layer{GeometryType::kPoint,
                     records.crs,
                     {{"gauge", FieldType::kText}, {"method", FieldType::kText}, {"rank", FieldType::kInteger}}};
  for (const ScoreColumn& column : score_columns({})) layer.fields.push_back({column.field, column.type});
  for (std::size_t rank = ranking.size(); rank > 0; --rank) {
    const RankedResult& result = ranking[rank - 1];
    for (std::size_t gauge = 0; gauge < records.gauges.size(); ++gauge) {
      if (result.scores.gauges[gauge].readings == 0) continue;
      const Site& site = records.gauges[gauge];
      Feature feature{site.position, {site.id, result.name, static_cast<double>(rank)}};
      for (const ScoreColumn& column : score_columns(result.scores.gauges[gauge]))
        feature.values.emplace_back(column.value);
      layer.features.push_back(std::move(feature));
    }
  }
  write_layer(file, layer_name, layer);
}

}  // namespace isohyet

#include "isohyet/io/rain/series_match.h"

#include <algorithm>
#include <set>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

struct MatchRemarks {
  std::set<std::string> without_gauge;
  std::set<std::string> loose;
};

/// For each of the table's ids, its gauge or kNoColumn.
std::vector<std::size_t> find_gauges(const Survey& survey, const GaugeIds& gauges,
                                     const std::vector<std::string>& gauge_ids, MatchRemarks& remarks) {
  const std::set<std::string_view> own_ids(survey.ids.begin(), survey.ids.end());
  std::vector<std::size_t> result;
  for (const std::string& id : survey.ids) {
    std::vector<std::size_t> found = gauges.find(id);
    // A gauge that has its own column is not also the gauge of a look-alike.
    if (survey.layout.across == Across::kGauges) {
      std::erase_if(found,
                    [&](std::size_t gauge) { return gauge_ids[gauge] != id && own_ids.contains(gauge_ids[gauge]); });
    }
    if (found.size() > 1) {
      throw InputError(concat(survey.header.table->name, ": the id ", shown(id), " is ambiguous: it may be gauge ",
                              shown(gauge_ids[found[0]]), " or ", shown(gauge_ids[found[1]]),
                              ". Write it as the gauge layer does."));
    }
    if (found.empty()) {
      remarks.without_gauge.insert(id);
    } else if (gauge_ids[found[0]] != id) {
      remarks.loose.insert(concat(id, " as ", gauge_ids[found[0]]));
    }
    result.push_back(found.empty() ? kNoColumn : found[0]);
  }
  return result;
}

std::string listed_set(const std::set<std::string>& items, std::size_t most) {
  return listed(std::vector(items.begin(), items.end()), most);
}

}  // namespace

SeriesMatch match_to_gauges(std::span<const Survey> surveys, const std::vector<std::string>& gauge_ids,
                            const std::string& name, Progress& progress) {
  const GaugeIds gauges(gauge_ids);
  SeriesMatch match;
  MatchRemarks remarks;
  std::vector<std::size_t> series_of_gauge(gauge_ids.size(), kNoColumn);
  for (const Survey& survey : surveys) {
    for (const std::size_t gauge : match.series_of_id.emplace_back(find_gauges(survey, gauges, gauge_ids, remarks))) {
      if (gauge != kNoColumn) series_of_gauge[gauge] = 0;
    }
  }
  std::vector<std::string> without_series;
  for (std::size_t gauge = 0; gauge < gauge_ids.size(); ++gauge) {
    const bool used = series_of_gauge[gauge] != kNoColumn;
    if (used) series_of_gauge[gauge] = match.names.size();
    (used ? match.names : without_series).push_back(gauge_ids[gauge]);
  }
  for (std::vector<std::size_t>& table : match.series_of_id) {
    for (std::size_t& entry : table) entry = entry == kNoColumn ? kNoColumn : series_of_gauge[entry];
  }
  if (match.names.empty()) {
    throw UnmatchedSeries(
        {remarks.without_gauge.begin(), remarks.without_gauge.end()},
        concat("No series in ", name, " (", listed_set(remarks.without_gauge, 4), ") matches the id of a gauge (",
               listed(gauge_ids, 4),
               "). Name the gauge layer's id column with --id-field, or the rain table's with --rain-id-field."));
  }
  if (!remarks.loose.empty())
    progress.note(concat(counted(remarks.loose.size(), "id"),
                         " matched apart from leading zeros, case, accents or spaces: ", listed_set(remarks.loose, 4),
                         "."));
  if (!without_series.empty())
    progress.warn(concat(counted(without_series.size(), "gauge"),
                         " without a series, left out: ", listed(without_series, 20), "."));
  if (!remarks.without_gauge.empty())
    progress.warn(concat(remarks.without_gauge.size(),
                         " series without a gauge, left out: ", listed_set(remarks.without_gauge, 20), "."));
  return match;
}

SeriesMatch match_by_name(std::span<const Survey> surveys) {
  SeriesMatch match;
  IdNumbering numbering;
  for (const Survey& survey : surveys) {
    std::vector<std::size_t>& series = match.series_of_id.emplace_back();
    // Files headed "date, rain" differ only in their names.
    const bool named_by_file = surveys.size() > 1 && survey.layout.across == Across::kGauges &&
                               survey.ids.size() == 1 && role_rank(heading_key(survey.ids[0]), Role::kRain);
    for (const std::string& id : survey.ids)
      series.push_back(numbering.number(named_by_file ? survey.header.table->stem : id));
  }
  match.names = numbering.ids();
  return match;
}

}  // namespace isohyet

#include "isohyet/io/detect/blocks.h"

#include <algorithm>
#include <set>

#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/plan/headings.h"

namespace isohyet {
namespace {

/// The line number of the row above the header, if that row names at least two gauges over the blocks of columns that
/// the table repeats side by side; otherwise 0.
std::size_t line_of_gauges(RepeatedColumns blocks, std::size_t rain, const Header& header, const GaugeIds& gauges) {
  const Row above = row_at(*header.table, header.line - 1);
  std::set<std::string_view> labels;
  for (std::size_t first = blocks.start; first < above.cells.size(); first += blocks.width) {
    std::size_t column = rain + first - blocks.start;
    while (column > first && above[column].empty()) --column;
    const std::string_view label = above[column];
    const bool is_time = !field_in_text(PlanField::kYear, label, gauges).empty() || month_of_heading(label);
    if (!label.empty() && (!is_time || gauges.contains(label))) labels.insert(label);
  }
  return labels.size() > 1 ? above.line : 0;
}

}  // namespace

std::optional<RepeatedColumns> find_repeated_columns(const Header& header) {
  if (header.absent || header.as_written.size() != header.names.size()) return std::nullopt;
  const std::vector<std::string>& written = header.as_written;
  const auto is_time = [](const std::string& name) {
    return role_of_heading(name).value_or(Role::kId) <= Role::kMinute;
  };
  const auto edge = written.begin() + std::min<std::ptrdiff_t>(std::ssize(written), 200);
  const auto first = std::find_if(written.begin(), edge, is_time);
  const auto second = first == edge ? edge : std::find(first + 1, edge, *first);
  if (second == edge) return std::nullopt;
  RepeatedColumns blocks{static_cast<std::size_t>(first - written.begin()), static_cast<std::size_t>(second - first)};
  while (blocks.start > 0 && !written[blocks.start - 1].empty() &&
         written[blocks.start - 1] == written[blocks.start - 1 + blocks.width])
    --blocks.start;
  return blocks;
}

bool extend_to_blocks(Proposal& proposal, RepeatedColumns blocks, const Header& header, const GaugeIds& gauges) {
  const std::vector<std::string>& written = header.as_written;
  const std::vector<std::size_t>& rain = proposal.rain;
  if (rain.empty() || rain.front() < blocks.start || rain.back() + blocks.width >= written.size()) return false;
  const bool has_gauges = proposal.plan.takes_from_headings(PlanField::kGauge);
  const std::vector<std::size_t> dates = proposal.dates.used();
  for (std::size_t i = blocks.start + blocks.width; i < written.size(); ++i) {
    const std::size_t like = blocks.start + (i - blocks.start) % blocks.width;
    if (i - like + rain.front() >= written.size()) break;  // ignore columns after the last repeat
    const bool is_rain = std::ranges::binary_search(rain, like);
    const bool is_other_gauge = is_rain && has_gauges && (gauges.contains(written[i]) || !role_of_heading(written[i]));
    const bool is_read = is_rain || like == proposal.id_column || std::ranges::find(dates, like) != dates.end();
    if (is_read && written[i] != written[like] && !is_other_gauge) return false;
  }
  ReadPlan& plan = proposal.plan;
  plan.block_start = blocks.start;
  plan.block_width = blocks.width;
  plan.bases["block"] = Basis::kGuessed;
  const bool is_of_one_gauge =
      proposal.id_column == kNoColumn && (!has_gauges || written[rain[0]] == written[rain[0] + blocks.width]);
  if (const std::size_t line = is_of_one_gauge ? line_of_gauges(blocks, rain.front(), header, gauges) : 0; line > 0)
    plan.fields[PlanField::kGauge] = {.kind = FieldSource::Kind::kHeading, .row = line};
  return true;
}

}  // namespace isohyet

#include "isohyet/io/detect/choose_plan.h"

#include <algorithm>
#include <deque>
#include <set>

#include "isohyet/base/held_messages.h"
#include "isohyet/base/text.h"
#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/detect/rain_header.h"
#include "isohyet/io/plan/bind_plan.h"

namespace isohyet {
namespace {

std::vector<Survey> survey_proposal(const Table& table, const Proposal& proposal, const SeriesSource& source,
                                    const GaugeIds& gauges, Progress& progress) {
  for (const Message& note : proposal.notes) progress.note("{}: {}", table.name, note);
  for (const Message& warning : proposal.warnings) progress.warn("{}: {}", table.name, warning);
  std::vector<Survey> blocks = bind_plan(table, proposal.plan, source, gauges, progress);
  for (Survey& block : blocks) survey_rows(block, source, gauges, progress);
  return blocks;
}

/// The result of reading the whole table with one candidate layout, summarised so that candidates can be compared.
struct LayoutTrial {
  explicit LayoutTrial(Progress& progress) : messages(progress) {}

  void summarise_readings(const GaugeIds& gauges) {
    for (const Survey& block : blocks) {
      block.for_each_cell([&](const Row&, std::size_t id, Time time, std::string_view cell) {
        if (!gauges.empty() && !gauges.contains(block.ids[id])) return;
        ids.insert(block.ids[id]);
        first = std::min(first, time);
        last = std::max(last, time);
        digest += std::hash<std::string>()(formatted("{} {} {}", block.ids[id], time.time_since_epoch().count(), cell));
      });
    }
  }

  std::string describe() const {
    return formatted("{} ({}; {} to {})", blocks.front().layout.description,
                     listed(std::vector(ids.begin(), ids.end()), 3), shown_time(first), shown_time(last));
  }

  HeldMessages messages;
  std::vector<Survey> blocks;
  std::set<std::string> ids;  ///< the gauges that have readings
  Time first = Time::max();
  Time last = Time::min();
  std::size_t digest = 0;  ///< an order-independent hash of all readings, with their gauges and times
};

}  // namespace

std::vector<Survey> survey_by_plan(const Table& table, const SeriesSource& source, const GaugeIds& gauges,
                                   Progress& progress) {
  if (source.plan) return survey_proposal(table, {.plan = ReadPlan(*source.plan)}, source, gauges, progress);
  const std::vector<Proposal> proposals = propose_plans(find_rain_header(table, source, gauges), source, gauges);
  std::deque<LayoutTrial> trials;
  for (std::size_t i = 0; proposals.size() > 1 && i < proposals.size(); ++i) {
    LayoutTrial& trial = trials.emplace_back(progress);
    try {
      trial.blocks = survey_proposal(table, proposals[i], source, gauges, trial.messages);
      trial.summarise_readings(gauges);
    } catch (const InputError&) {
      trial.ids.clear();
    }
    if (trial.ids.empty()) trials.pop_back();
  }
  // If only one table layout was proposed, or none yielded readings, scan the table with the first (the most likely),
  // so that any error reported is that layout's.
  if (trials.empty()) return survey_proposal(table, proposals.front(), source, gauges, progress);
  for (const LayoutTrial& other : trials) {
    if (other.digest == trials.front().digest) continue;
    throw InputError("{} can be read in two ways, which give different rain: as a table with {}, or as one with {}.",
                     table.name, trials.front().describe(), other.describe());
  }
  trials.front().messages.release();
  return std::move(trials.front().blocks);
}

Message advice_on_recipes(const SeriesSource& source) {
  if (source.plan) return {};
  return Message(" To describe the layout yourself, use Import rain table in QGIS, or {}.", pass("recipe"));
}

}  // namespace isohyet

#include "inputs/hold_out_inputs.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/read_folds.h"

namespace isohyet {
namespace {

/// With up to this many gauges, leave-one-out validation refits the method's parameters for each left-out gauge. Larger
/// networks fit only five times, each without a fifth of the gauges, which a small network could not spare.
constexpr std::size_t kMostGaugesFittedSingly = 20;
constexpr std::size_t kSharedFits = 5;

HoldOutDesign leave_one_out_design(const Arguments& arguments, std::size_t gauges, std::uint64_t seed) {
  const std::size_t usual = gauges <= kMostGaugesFittedSingly ? gauges : kSharedFits;
  const std::size_t fits = arguments.has("fits") ? static_cast<std::size_t>(arguments.integer("fits")) : usual;
  return {
      HoldOut::leave_one_out(gauges, fits, seed),
      formatted(
          "Leave-one-out: each of {} is estimated from all the others. {}", counted(gauges, "gauge"),
          fits < gauges
              ? formatted(
                    "Parameters are fitted {} times, each time without the group of gauges that they then estimate.",
                    fits)
              : "Parameters are refitted each time without the left-out gauge.")};
}

HoldOutDesign hold_out_in_groups(HoldOut plan) {
  std::size_t gauges = 0;
  for (const std::vector<std::size_t>& group : plan.groups) gauges += group.size();
  std::string description =
      plan.groups.size() == 1
          ? formatted("Test set of {}: it is estimated from the other gauges, with parameters fitted to those alone.",
                      counted(gauges, "gauge"))
          : formatted(
                "{} folds of {} gauges in all: each fold is estimated from the other gauges, with parameters fitted to "
                "those alone.",
                plan.groups.size(), gauges);
  return {std::move(plan), std::move(description)};
}

std::vector<std::string> typed_ids(const std::string& text) {
  std::vector<std::string> ids = split_at_commas(text);
  std::erase(ids, "");
  return ids;
}

}  // namespace

ParameterList hold_out_parameters() {
  return in_section(
      Section::kValidation,
      {{.flag = "folds",
        .kind = Kind::kInteger,
        .label = "Number of folds",
        .help = "Splits the gauges at random into this many groups, and estimates each from the others. By default "
                "one gauge is left out at a time.",
        .minimum = 2},
       {.flag = "test-gauges",
        .kind = Kind::kTable,
        .label = "Or test gauges",
        .help = "A layer or table with the ids of the gauges to score. They are estimated from the rest.",
        .section = Section::kValidation},
       {.flag = "test-ids",
        .label = "Or ids of test gauges",
        .help = "The ids of the gauges to score, with commas between them.",
        .advanced = true},
       {.flag = "fold-table",
        .kind = Kind::kTable,
        .label = "Or a table of folds",
        .help = "A row for each gauge to score, with its id and its fold.",
        .advanced = true},
       {.flag = "fold-field",
        .kind = Kind::kField,
        .label = "Table of folds: fold field",
        .help = "By default the column named fold.",
        .parent = "fold-table",
        .advanced = true},
       {.flag = "fits",
        .kind = Kind::kInteger,
        .label = "Leave-one-out: number of fits",
        .help = "The gauges are split into this many groups, and the parameters are fitted once without each group. By "
                "default one fit for each gauge, or 5 if there are over 20 gauges.",
        .minimum = 2,
        .advanced = true}});
}

HoldOutDesign load_hold_out(const Arguments& arguments, const Records& records, Progress& progress) {
  std::vector<std::string> given;
  for (const std::string flag : {"folds", "fold-table", "test-gauges", "test-ids", "fits"}) {
    if (arguments.has(flag)) given.push_back(flag);
  }
  if (given.size() > 1)
    throw InputError("{} each say which gauges to hold out. Pass only one.", listed_settings(given));

  const auto seed = static_cast<std::uint64_t>(arguments.integer("seed"));
  const auto from_table = [&](const std::string& flag, const std::string& fold_field) {
    FoldSource source;
    source.flag = flag;
    source.id_field = arguments.optional_text("id-field");
    source.fold_field = fold_field;
    source.table.path = arguments.text(flag);
    source.table.encoding = arguments.optional_text("encoding");
    return hold_out_in_groups(HoldOut::named_folds(read_folds(source, records.gauges, progress)));
  };
  if (arguments.has("folds")) {
    return hold_out_in_groups(
        HoldOut::k_fold(records.gauges.size(), static_cast<std::size_t>(arguments.integer("folds")), seed));
  }
  if (arguments.has("fold-table")) {
    return from_table("fold-table", arguments.has("fold-field") ? arguments.text("fold-field") : "fold");
  }
  if (arguments.has("test-gauges")) return from_table("test-gauges", "");
  if (arguments.has("test-ids")) {
    return hold_out_in_groups(HoldOut::named_folds(fold_of_ids(typed_ids(arguments.text("test-ids")), records.gauges)));
  }
  const std::size_t gauges = records.gauges.size();
  if (!arguments.has("grid")) return leave_one_out_design(arguments, gauges, seed);
  // Merging a rain grid fits each step's gauge-grid regression to all reporting gauges, so it must be redone for every
  // held-out fold. To bound that cost, large networks use ten folds and not leave-one-out.
  constexpr std::size_t kFoldsWithGrid = 10;
  const std::size_t usual = gauges <= kMostGaugesFittedSingly ? gauges : kFoldsWithGrid;
  const std::size_t folds = arguments.has("fits") ? static_cast<std::size_t>(arguments.integer("fits")) : usual;
  return hold_out_in_groups({HoldOut::leave_one_out(gauges, folds, seed).groups});
}

}  // namespace isohyet

#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

/// Names that a released header declared, for programs written against it. Each header that had one includes this.
/// Isohyet itself uses none of them.
namespace isohyet {

class CachedObjective;
class GaugeKernel;
struct GaugeNeighbours;
struct LeaveOneOutEstimates;
class LocalSolver;
struct RankedResult;
class TileNeighbours;
class VoronoiCells;
struct Zone;

using Landscape = CachedObjective;
using LeaveOneOutRun = LeaveOneOutEstimates;
using Standing = RankedResult;
using Surroundings = GaugeNeighbours;
using ThiessenZones = VoronoiCells;
using TileWeigher = LocalSolver;
using WeigherFactory = std::function<std::unique_ptr<LocalSolver>(const TileNeighbours&)>;
using Weighting = GaugeKernel;

std::size_t count_runs(std::span<const Zone> zones);

}  // namespace isohyet

# Writes the network and the figures that test_kriging.py holds Isohyet to. Run it in this folder:
#   Rscript make_figures.R
suppressMessages({library(gstat); library(sp)})
set.seed(1)

# The square and the hillside of hill_network.py.
hillside <- function(x, y) 300 + 0.04 * (x - 500000) + 0.02 * (y - 5000000)
sites <- function(prefix, count) {
  x <- round(runif(count, 500000, 520000))
  y <- round(runif(count, 5000000, 5020000))
  data.frame(id = paste0(prefix, seq_len(count)), x, y, elevation = round(hillside(x, y) + runif(count, -200, 200)))
}
gauges <- sites("g", 60)
gauges$rain <- round(with(gauges, 40 + elevation / 100 + 15 * sin(x / 3000) * cos(y / 5000)) + rnorm(60, 0, 3), 1)
points <- rbind(sites("p", 5), gauges[1, 1:4])
write.csv(gauges, "gauges.csv", row.names = FALSE, quote = FALSE)
write.csv(points, "points.csv", row.names = FALSE, quote = FALSE)

cases <- list(
  "--variogram=exponential --range=6000 --sill=90 --nugget=8" = vgm(90, "Exp", 6000, 8),
  "--variogram=exponential --range=6000 --sill=90" = vgm(90, "Exp", 6000),
  "--variogram=spherical --range=11000 --sill=90 --nugget=8" = vgm(90, "Sph", 11000, 8),
  "--variogram=gaussian --range=5000 --sill=90 --nugget=8" = vgm(90, "Gau", 5000, 8),
  "--variogram=matern --range=3000 --sill=90 --nugget=8" = vgm(90, "Mat", 3000, 8, kappa = 1.5),
  "--variogram=matern --range=3000 --sill=90 --nugget=8 --smoothness=0.9" = vgm(90, "Mat", 3000, 8, kappa = 0.9),
  "--range=9000 --sill=90 --nugget=8 --anisotropy-angle=30 --anisotropy-ratio=0.4" =
    vgm(90, "Exp", 9000, 8, anis = c(30, 0.4)))

offsets <- expand.grid(x = seq(-9750, 9750, 500), y = seq(-9750, 9750, 500))
square <- data.frame(id = "square", x = 510000, y = 5010000, elevation = hillside(510000, 5010000))
figures <- NULL
for (flags in names(cases)) for (extra in c("", " --drift", " --max-gauges=9", " --drift --radius=7000")) {
  formula <- if (grepl("drift", extra)) rain ~ elevation else rain ~ 1
  add <- function(targets, ...) {
    found <- krige(formula, ~x + y, gauges, targets, cases[[flags]], debug.level = 0, ...)
    rbind(figures, data.frame(flags = paste0(flags, extra), id = targets$id, rain = signif(found$var1.pred, 10),
                              variance = round(found$var1.var, 8)))
  }
  figures <- add(points, nmax = if (grepl("max", extra)) 9 else Inf, maxdist = if (grepl("radius", extra)) 7000 else Inf)
  if (extra %in% c("", " --drift")) figures <- add(square, block = offsets)
}
write.csv(figures, "kriging.csv", row.names = FALSE, quote = FALSE)

# The grid of test_merging.py as external drift: its value at the centre of each place's 1 km cell.
radar <- function(places) with(places, round(30 + 12 * sin((x %/% 1000 * 1000 + 500) / 3000) * cos((ceiling(y / 1000) * 1000 - 500) / 4000)))
found <- krige(rain ~ grid, ~x + y, cbind(gauges, grid = radar(gauges)), cbind(points, grid = radar(points)), cases[[1]],
               debug.level = 0)
write.csv(data.frame(id = points$id, rain = signif(found$var1.pred, 10)), "drift.csv", row.names = FALSE, quote = FALSE)

classes <- function(case, formula, ...) {
  found <- variogram(formula, ~x + y, gauges, cutoff = 12000, width = 1000, ...)
  data.frame(case, pairs = found$np, distance_m = signif(found$dist, 10), semivariance = signif(found$gamma, 10))
}
write.csv(rbind(classes("plain", rain ~ 1), classes("drift", rain ~ elevation),
                classes("directional", rain ~ 1, alpha = c(0, 45, 90, 135))),
          "classes.csv", row.names = FALSE, quote = FALSE)

measured <- variogram(rain ~ 1, ~x + y, gauges, cutoff = 12000, width = 1000)
fits <- lapply(c(spherical = "Sph", gaussian = "Gau"), function(shape) fit.variogram(measured, vgm(60, shape, 6000, 5)))
write.csv(data.frame(variogram = names(fits), weighted_squares = sapply(fits, attr, "SSErr")),
          "fits.csv", row.names = FALSE, quote = FALSE)

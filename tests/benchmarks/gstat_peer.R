# Kriging by gstat:  Rscript gstat_peer.R map|simulate|cv|block TABLE OUTPUT [CELLS]
# map: the first step on 1 km cells, with its variance. cv: leave-one-out on the first five steps.
# simulate: 100 conditional fields of the first step on 2 km cells, each cell from its 20 nearest values.
# block: the first step over each catchment of CELLS.
suppressMessages({library(gstat); library(sp)})
words <- commandArgs(TRUE)
gauges <- read.csv(words[2])
coordinates(gauges) <- ~x + y
model <- vgm(1000, "Exp", 60000, 100)
if (words[1] == "map") {
  cells <- expand.grid(x = seq(385500, 924500, 1000), y = seq(4781500, 4468500, -1000))
  found <- krige(m0 ~ 1, gauges, SpatialPoints(cells), model, debug.level = 0)
  writeBin(c(found$var1.pred, found$var1.var), words[3])
} else if (words[1] == "simulate") {
  cells <- SpatialPoints(expand.grid(x = seq(386000, 924000, 2000), y = seq(4781000, 4469000, -2000)))
  gridded(cells) <- TRUE
  found <- krige(m0 ~ 1, gauges, cells, model, nsim = 100, nmax = 20, debug.level = 0)
  writeBin(as.vector(as.matrix(found@data)), words[3])
} else if (words[1] == "block") {
  cells <- read.csv(words[4])
  over <- function(own) {
    centre <- data.frame(x = mean(own$x), y = mean(own$y))
    offsets <- data.frame(x = own$x - centre$x, y = own$y - centre$y)
    krige(m0 ~ 1, gauges, SpatialPoints(centre), model, block = offsets, debug.level = 0)$var1.pred
  }
  cat(system.time(means <- sapply(split(cells, cells$catchment), over))[["elapsed"]])
  writeBin(as.vector(means), words[3])
} else {
  estimate <- function(step) krige.cv(as.formula(paste0("m", step, " ~ 1")), gauges, model, verbose = FALSE)$var1.pred
  cat(system.time(estimates <- sapply(0:4, estimate))[["elapsed"]])
  writeBin(as.vector(estimates), words[3])
}

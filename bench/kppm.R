# Writes real patterns at 2,000 stems/ha into a folder, with their true unstocked shares and the misses of kppm's models.
suppressMessages(library(spatstat))
folder <- commandArgs(trailingOnly = TRUE)[1]
set.seed(1)
patterns <- c(as.list(split(lansing)), list(
  longleaf = longleaf, youngLongleaf = subset(longleaf, marks < 30), bramble = bramblecanes, redwood = redwoodfull,
  finpines = finpines, nztrees = nztrees, bei = bei
))

unstocked <- function(trees) sapply(sqrt(c(5, 10, 20) / pi), function(radius) {
  centres <- gridcentres(erosion(Window(trees), radius), 250, 250)
  mean(nncross(ppp(centres$x, centres$y, window = Window(trees)), trees, what = "dist") > radius)
})

for (name in names(patterns)) {
  trees <- unique(unmark(patterns[[name]]))
  trees <- rescale(shift(trees, origin = "bottomleft"), sqrt(0.2 / intensity(trees)))
  truth <- unstocked(trees)
  misses <- sapply(c("Thomas", "MatClust", "Cauchy"), function(model) {
    fitted <- suppressWarnings(kppm(trees, ~1, model))
    grown <- simulate(fitted, nsim = 4, window = square(200), verbose = FALSE)
    mean(abs(rowMeans(sapply(grown, unstocked)) - truth))
  })
  write.csv(data.frame(X = trees$x, Y = trees$y, Species = "AT", Height = 2), file.path(folder, paste0(name, ".csv")), row.names = FALSE)
  cat(name, npoints(trees), sidelengths(Frame(trees)), truth, misses, "\n")
}

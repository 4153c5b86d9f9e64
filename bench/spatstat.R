# Arguments: a CSV of x, y and height; the stand's side; the neighbour radius; and a file for the answers.
suppressMessages({ library(spatstat.geom); library(spatstat.random); library(spatstat.explore) })
arguments <- commandArgs(trailingOnly = TRUE)
trees <- read.csv(arguments[1])
side <- as.numeric(arguments[2])
radius <- as.numeric(arguments[3])
window <- square(side)

spacingFactors <- function(pattern, height) {
  pairs <- closepairs(pattern, radius, twice = TRUE, what = "indices")
  count <- tabulate(pairs$i, npoints(pattern))
  heights <- numeric(npoints(pattern))
  heights[count > 0] <- rowsum(height[pairs$j], pairs$i)
  sqrt(pi * radius^2 / count) / (heights / count)
}
medianSeconds <- function(work) median(replicate(3, system.time(work())[["elapsed"]]))

ours <- ppp(trees$x, trees$y, window = window, checkdup = FALSE)
factors <- spacingFactors(ours, trees$height)

# It draws as many points, and then sums over our own trees, so that both sides meet the same pairs.
standSeconds <- medianSeconds(function() {
  rpoispp(nrow(trees) / side^2, win = window)
  spacingFactors(ours, trees$height)
})

k <- NULL
kSeconds <- medianSeconds(function() k <<- Kest(ours, r = seq(0, 15, 0.25), correction = "isotropic")$iso)

writeLines(c(as.character(packageVersion("spatstat.explore")), standSeconds, kSeconds, paste(k[-1], collapse = ","), paste(factors, collapse = ",")), arguments[4])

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

standSeconds <- medianSeconds(function() {
  pattern <- rpoispp(nrow(trees) / side^2, win = window)
  spacingFactors(pattern, rnorm(npoints(pattern), 3.5, 0.5))
})

ours <- ppp(trees$x, trees$y, window = window, checkdup = FALSE)
k <- NULL
kSeconds <- medianSeconds(function() k <<- Kest(ours, r = seq(0, 15, 0.25), correction = "isotropic")$iso)

factors <- spacingFactors(ours, trees$height)
writeLines(c(as.character(packageVersion("spatstat.explore")), standSeconds, kSeconds, paste(k[-1], collapse = ","), paste(factors, collapse = ",")), arguments[4])

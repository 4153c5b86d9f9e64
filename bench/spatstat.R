# Arguments: a CSV of x, y and height; the stand's side; the neighbour radius; a file for the answers; and
# whether to find K.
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
bestSeconds <- function(work) min(replicate(3, system.time(work())[["elapsed"]]))

ours <- ppp(trees$x, trees$y, window = window, checkdup = FALSE)
factors <- NULL

# It draws as many points, and then sums over our own trees, so that both sides meet the same pairs.
standSeconds <- bestSeconds(function() {
  rpoispp(nrow(trees) / side^2, win = window)
  factors <<- spacingFactors(ours, trees$height)
})

k <- NULL
kSeconds <- if (as.logical(arguments[5])) bestSeconds(function() k <<- Kest(ours, r = seq(0, 15, 0.25), correction = "isotropic")$iso) else NA

writeLines(c(standSeconds, kSeconds, paste(k[-1], collapse = ","), paste(factors, collapse = ",")), arguments[4])

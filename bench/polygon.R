# Arguments: a CSV of the trees' x and y; one of the corners, anticlockwise; and a file for the seconds and K.
suppressMessages({ library(spatstat.geom); library(spatstat.explore) })
arguments <- commandArgs(trailingOnly = TRUE)
trees <- read.csv(arguments[1])
# A tree may stand up to 1 mm outside the line, and is kept.
pattern <- ppp(trees$x, trees$y, window = owin(poly = as.list(read.csv(arguments[2]))), check = FALSE)
time <- system.time(k <- Kest(pattern, r = seq(0, 15, 0.25), correction = "isotropic")$iso)
writeLines(as.character(c(time[["user.self"]] + time[["sys.self"]], k[-1])), arguments[3])

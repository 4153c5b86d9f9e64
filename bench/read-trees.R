# Arguments: a CSV file or a workbook of trees. Prints the seconds that loading took, and the number of trees.
file <- commandArgs(trailingOnly = TRUE)[1]
isText <- endsWith(file, ".csv")
invisible(loadNamespace(if (isText) "data.table" else "readxl"))
time <- system.time(
  trees <- if (isText) data.table::fread(file, nThread = 1) else readxl::read_excel(file, "TreeList", skip = 3),
  gcFirst = FALSE
)
cat(time[["elapsed"]], sum(!is.na(trees$X)))

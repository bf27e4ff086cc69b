# Weighted quantiles of a CSV file, as a whole program.
data <- data.table::fread(commandArgs(trailingOnly = TRUE)[1])
p <- c(0.05, 0.25, 0.5, 0.75, 0.95)
data.table::fwrite(list(p = p, q = collapse::fquantile(data$x, p, w = data$w, type = 7)))

# Times one task in R, and prints its median cost in milliseconds and then its answer.
args <- commandArgs(trailingOnly = TRUE)
columns <- function(count) matrix(readBin(args[2], "double", file.size(args[2]) / 8), ncol = count)

timed <- function(work) {
  answer <- work()
  times <- replicate(15, {
    start <- Sys.time()
    work()
    as.numeric(Sys.time() - start, units = "secs")
  })
  c(1000 * median(times), answer)
}

tasks <- list(
  weighted = function() {
    data <- columns(2)
    x <- data[, 1]
    w <- data[, 2]
    timed(function() collapse::fquantile(x, c(0.05, 0.25, 0.5, 0.75, 0.95), w = w, type = 7))
  },
  density = function() {
    x <- columns(1)[, 1]
    timed(function() {
      d <- density(x)
      sums <- c(0, cumsum(d$y[-1] + d$y[-length(d$y)]))
      approx(sums / max(sums), d$x, c(0.25, 0.5, 0.75), ties = "ordered")$y
    })
  },
  calls = function() {
    count <- 0
    counting <- function(x) {
      count <<- count + 1
      pnorm(x)
    }
    answer <- sapply(1:999 / 1000, gbutils::cdf2quantile, cdf = counting)
    c(count / 999, answer)
  }
)
cat(sprintf("%.17g", tasks[[args[1]]]()), "\n")

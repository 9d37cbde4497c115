# The double bootstrap of a variance by nested calls of R's boot package.
library(boot)
input <- readLines(file("stdin"), warn = FALSE)
x <- scan(text = sub('.*"x":\\[([^]]*)\\].*', "\\1", input), sep = ",", quiet = TRUE)
number <- function(key) as.numeric(sub(sprintf('.*"%s":([0-9.]+).*', key), "\\1", input))
outer <- number("replicates")
inner <- number("inner")
level <- number("level")

calibrated <- function() {
  estimate <- var(x)
  statistic <- function(data, i) var(data[i])
  both <- boot(x, function(data, i) c(var(data[i]), mean(boot(data[i], statistic, inner)$t <= estimate)), outer)$t
  delta <- quantile(abs(2 * both[, 2] - 1), level, type = 1)
  quantile(both[, 1], (1 + c(-1, 1) * delta) / 2, type = 1)
}
set.seed(1)
limits <- calibrated()
seconds <- median(replicate(3, system.time(calibrated())[["elapsed"]]))
cat(sprintf('{"seconds": %g, "lower": %.12g, "upper": %.12g}', seconds, limits[1], limits[2]))

# Model-based replicates of a Burg autoregression, by tsboot. It reads { y, order, replicates, threads }.
library(boot)

request <- paste(readLines(file("stdin"), warn = FALSE), collapse = "")
field <- function(name) {
  text <- sub(paste0('.*"', name, '":(\\[[^]]*|[^,}]*).*'), "\\1", request)
  as.numeric(strsplit(sub("[", "", text, fixed = TRUE), ",")[[1]])
}
y <- field("y")
order <- field("order")

job <- function() {
  model <- ar.yw(y, aic = FALSE, order.max = order)
  pool <- na.omit(model$resid)
  pool <- as.numeric(pool - mean(pool))
  generate <- function(series, n, unused) {
    shocks <- sample(pool, n + 100, replace = TRUE)
    model$x.mean + filter(shocks, model$ar, "recursive")[-(1:100)]
  }
  fit <- function(x) ar.burg(x, aic = FALSE, order.max = order)$ar
  draws <- tsboot(y, fit, R = field("replicates"), sim = "model", ran.gen = generate,
                  parallel = "multicore", ncpus = field("threads"))
  apply(draws$t, 2, quantile, c(0.025, 0.975)) + rep(draws$t0 - model$ar, each = 2)
}

seconds <- system.time(limits <- job())[["elapsed"]]
cat(sprintf('{"seconds":%f,"lower":[%s],"upper":[%s]}', seconds, toString(limits[1, ]), toString(limits[2, ])))

# A GARCH(1,1) fit by fGarch, and refits to series rebuilt from its residuals. It reads { y }.
suppressMessages(library(fGarch))
input <- readLines(file("stdin"), warn = FALSE)
y <- scan(text = sub('.*"y":\\[([^]]*)\\].*', "\\1", input), sep = ",", quiet = TRUE)

fit <- function(x) garchFit(~ garch(1, 1), data = x, trace = FALSE)
model <- fit(y)
b <- coef(model)
seconds <- median(replicate(15, system.time(fit(y), gcFirst = FALSE)[["elapsed"]]))

pool <- as.numeric(scale(residuals(model, standardize = TRUE)))
rebuild <- function() {
  u <- sample(pool, replace = TRUE)
  h <- model@h.t[1]
  for (t in seq_along(u)) {
    u[t] <- sqrt(h) * u[t]
    h <- b[[2]] + b[[3]] * u[t]^2 + b[[4]] * h
  }
  b[[1]] + u
}
set.seed(1)
refit <- system.time(suppressWarnings(replicate(50, coef(fit(rebuild())))))[["elapsed"]] / 50
cat(sprintf('{"seconds": %g, "refit": %g, "coef": [%s]}', seconds, refit, toString(b)))

# Times stats::arima on the airline model, and its refits to simulated series. It reads { refits }.
refits <- as.integer(gsub("\\D", "", paste(readLines(file("stdin"), warn = FALSE), collapse = "")))
y <- log(AirPassengers)
fit <- function(x, ...) arima(x, c(0, 1, 1), c(0, 1, 1), ...)

model <- fit(y)
seconds <- median(replicate(5, system.time(for (i in 1:4) fit(y))[["elapsed"]] / 4))

# Each refit starts from the estimate, as lagkit's do. Drawing the series is not timed.
set.seed(1)
ma <- c(coef(model)[1], numeric(10), coef(model)[2], prod(coef(model)))
samples <- replicate(refits, simplify = FALSE, {
  w <- arima.sim(list(ma = ma), 131, sd = sqrt(model$sigma2))
  ts(diffinv(diffinv(w, 12, xi = diff(y)[1:12]), xi = y[1]), frequency = 12)
})
refit <- system.time(for (x in samples) fit(x, init = coef(model), method = "ML"))[["elapsed"]] / refits
cat(sprintf('{"seconds":%f,"refitSeconds":%f,"coef":[%s]}', seconds, refit, paste(coef(model), collapse = ",")))

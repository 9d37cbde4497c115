# Times the exact likelihood of a few subset autoregressions. It reads { y, maxLag, best, subsets }.
request <- paste(readLines(file("stdin"), warn = FALSE), collapse = "")
numbers <- function(name) {
  found <- regmatches(request, regexec(paste0('"', name, '":\\[?([-+0-9.e,]*)'), request))[[1]][2]
  scan(text = sub(",$", "", found), sep = ",", quiet = TRUE)
}
y <- numbers("y") - mean(numbers("y"))

fit <- function(lags) {
  fixed <- replace(numeric(max(lags)), lags, NA)
  arima(y, c(max(lags), 0, 0), include.mean = FALSE, fixed = fixed, transform.pars = FALSE)
}

set.seed(1)
subsets <- replicate(numbers("subsets"), sample(numbers("maxLag"), numbers("maxLag") / 2), simplify = FALSE)
seconds <- system.time(for (lags in subsets) fit(lags))[["elapsed"]] / length(subsets)
cat(sprintf('{"seconds":%f,"m2LogLik":%f}', seconds, -2 * fit(numbers("best"))$loglik))

# Exponential tilting for a linear IV model by R's gmm package, on its linear interface and without smoothing.
suppressMessages(library(gmm))
numbers <- function(text, key) scan(text = sub(sprintf('.*"%s":\\[([^]]*)\\].*', key), "\\1", text), sep = ",", quiet = TRUE)
input <- readLines(file("stdin"), warn = FALSE)
y <- numbers(input, "y")
x <- numbers(input, "x")
z <- sapply(c("z1", "z2", "z3"), numbers, text = input)

fit <- function() gel(y ~ x, ~z, type = "ET")
beta <- coef(fit())
seconds <- median(replicate(5, system.time(fit())[["elapsed"]]))
cat(sprintf('{"seconds": %g, "beta": [%.12g, %.12g]}', seconds, beta[1], beta[2]))

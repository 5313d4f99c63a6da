# Mean CPU milliseconds a series for one kind of work, in the best pass. Usage: Rscript bench/peers.R WORK SERIES.json PASSES
suppressMessages({library(forecast); library(jsonlite)})
arguments <- commandArgs(trailingOnly = TRUE)
series <- lapply(fromJSON(arguments[2], simplifyMatrix = FALSE), ts, frequency = 12)
work <- switch(arguments[1],
  automatic = function(y) forecast(auto.arima(y), 18, level = 95),
  named = function(y) predict(arima(y, c(2, 1, 1)), 18),
  airline = function(y) predict(arima(y, c(0, 1, 1), c(0, 1, 1)), 18))
run <- function(y) suppressWarnings(try(work(y), silent = TRUE))
invisible(run(series[[1]]))
pass <- function() sum(system.time(for (y in series) run(y))[c("user.self", "sys.self")])
cat(1000 * min(replicate(as.integer(arguments[3]), pass())) / length(series))

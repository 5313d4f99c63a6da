# Prints, as JSON, one method's forecasts and 95% bounds for each monthly series: null for a series on which it fails.
# Usage: Rscript bench/peer-forecasts.R METHOD HORIZON < SERIES.json
suppressMessages({library(forecast); library(jsonlite)})
arguments <- commandArgs(trailingOnly = TRUE)
horizon <- as.integer(arguments[2])
# Given blanks, ets would fit the longest unbroken stretch, and forecast from the end of that.
complete <- function(y) if (anyNA(y)) stop("blanks") else y
method <- switch(arguments[1],
  auto.arima = function(y) forecast(auto.arima(y), horizon, level = 95),
  ets = function(y) forecast(ets(complete(y)), horizon, level = 95),
  cleaned = function(y) forecast(ets(tsclean(y)), horizon, level = 95),
  thetaf = function(y) thetaf(complete(y), horizon, level = 95))
run <- function(values) {
  result <- suppressWarnings(method(ts(values, frequency = 12)))
  data.frame(point = as.numeric(result$mean), lower = as.numeric(result$lower), upper = as.numeric(result$upper))
}
series <- fromJSON(readLines("stdin", warn = FALSE), simplifyMatrix = FALSE)
cat(toJSON(lapply(series, function(values) tryCatch(run(values), error = function(error) NULL)), digits = NA, null = "null"))

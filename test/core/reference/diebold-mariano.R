# Writes diebold-mariano.json: p-values of the forecast package's dm.test, on errors that overlap as those of a horizon do.
# Run from the project's root: Rscript test/core/reference/diebold-mariano.R
suppressMessages(library(forecast))
library(jsonlite)
set.seed(1)
overlapping <- function(n, h) as.numeric(stats::filter(rnorm(n + h - 1), rep(1, h), sides = 1))[h:(n + h - 1)]
case <- function(errors, rivals, h) {
  test <- suppressWarnings(dm.test(errors, rivals, h = h, power = 2))
  list(errors = errors, rivals = rivals, horizon = h, used = unname(test$parameter[1]), p = unname(test$p.value))
}
sizes <- list(c(2, 1), c(3, 1), c(12, 1), c(13, 3), c(24, 6), c(25, 12), c(49, 12), c(60, 1), c(120, 3))
cases <- lapply(sizes, function(size) {
  errors <- round(overlapping(size[1], size[2]), 4)
  case(errors, round(0.8 * errors + overlapping(size[1], size[2]), 4), size[2])
})
# Differences that alternate have a negative long-run variance.
alternating <- case(round(rep(c(3, 1), 10) + rnorm(20, sd = 0.1), 4), round(rnorm(20, 1.5, 0.1), 4), 2)
write(toJSON(list(version = format(packageVersion("forecast")), cases = c(cases, list(alternating))), auto_unbox = TRUE, digits = NA),
  "test/core/reference/diebold-mariano.json")

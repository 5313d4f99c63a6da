# Writes regressors.json: R's regressions with ARIMA errors, with and without blanks in the target.
# Run from the project's root: Rscript test/core/reference/regressors.R   (needs the jsonlite package)
library(jsonlite)
set.seed(19760101)
horizon <- 12

simulate <- function(n, d, ...) {
  x <- as.numeric(arima.sim(list(...), n))
  for (i in seq_len(d)) x <- cumsum(x)
  x
}
cases <- list(
  list(errors = simulate(100, 0, ar = 0.7, ma = 0.3) + 40, order = c(1, 0, 1), constant = TRUE),
  list(errors = simulate(90, 0, ar = c(0.9, -0.4)), order = c(2, 0, 0), constant = FALSE),
  list(errors = simulate(110, 1, ar = 0.6, ma = 0.3) + 0.4 * (1:110), order = c(1, 1, 1), constant = TRUE),
  list(errors = simulate(80, 1, ma = -0.5), order = c(0, 1, 1), constant = FALSE),
  list(errors = simulate(80, 2, ma = -0.5), order = c(0, 2, 1), constant = FALSE),
  # The airline passengers of Box and Jenkins (1976), series G.
  list(errors = 25 * log(as.numeric(AirPassengers)), order = c(0, 1, 1), seasonal = c(0, 1, 1), period = 12, constant = FALSE),
  list(errors = simulate(100, 0, ar = c(0.5, 0, 0, 0.8, -0.4)) + 30, order = c(1, 0, 0), seasonal = c(1, 0, 0), period = 4,
       constant = TRUE)
)
withDrivers <- function(case) {
  rows <- length(case$errors) + horizon
  case$drivers <- cbind(promotion = rbinom(rows, 1, 0.2), price = round(10 + cumsum(rnorm(rows, 0, 0.4)), 2))
  case$y <- round(case$errors + head(case$drivers, -horizon) %*% c(4, -1.5), 4)[, 1]
  case
}

reference <- function(case, blanks) {
  y <- case$y
  n <- length(y)
  # Blanks among the first values, alone, in a run and at the end.
  if (blanks) y[c(2, 5, 6, 17, 30:35, 50, 52, 54, n - 3, n)] <- NA
  seasonal <- if (is.null(case$seasonal)) c(0, 0, 0) else case$seasonal
  period <- if (is.null(case$period)) 1 else case$period
  drift <- case$constant && case$order[2] + seasonal[2] > 0
  xreg <- if (drift) cbind(case$drivers, drift = 1:(n + horizon)) else case$drivers
  past <- xreg[1:n, ]
  run <- function(...) {
    arima(y, case$order, list(order = seasonal, period = period), xreg = past, include.mean = case$constant, method = "ML",
          SSinit = "Rossignol2011", optim.control = list(reltol = 1e-13, maxit = 1000), ...)
  }
  fit <- run(kappa = 1e10)
  # The large kappa that the likelihood needs makes a numerical Hessian noisy.
  errors <- sqrt(diag(run()$var.coef))
  ahead <- predict(fit, horizon, newxreg = xreg[n + 1:horizon, ])
  pick <- function(x, pattern) I(unname(x[grepl(pattern, names(x))]))
  list(values = y, promotion = case$drivers[, 1], price = case$drivers[, 2], order = case$order, seasonal = seasonal,
       period = period, constant = case$constant, blanks = blanks,
       effects = pick(coef(fit), "promotion|price"), effectErrors = pick(errors, "promotion|price"),
       terms = pick(coef(fit), "^s?(ar|ma)"), termErrors = pick(errors, "^s?(ar|ma)"), logLikelihood = fit$loglik,
       forecast = as.numeric(ahead$pred), forecastErrors = as.numeric(ahead$se))
}

cases <- lapply(cases, withDrivers)
write(toJSON(list(version = R.version.string, fits = c(lapply(cases, reference, FALSE), lapply(cases, reference, TRUE))),
             auto_unbox = TRUE, digits = NA, na = "null"), "test/core/reference/regressors.json")

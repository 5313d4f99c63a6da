# Writes arima.json: R's exact ARIMA fits, with and without blanks.
# Run from the project's root: Rscript test/core/reference/arima.R   (needs the jsonlite package)
library(jsonlite)
set.seed(20040707)

simulate <- function(n, d, ...) {
  x <- as.numeric(arima.sim(list(...), n))
  for (i in seq_len(d)) x <- cumsum(x)
  round(x, 4)
}
# The airline passengers of Box and Jenkins (1976), series G.
airline <- round(10 * (log(as.numeric(AirPassengers)) - 5), 6)
cases <- list(
  list(y = simulate(100, 0, ar = c(0.9, -0.5), ma = 0.4) + 3, order = c(2, 0, 1), constant = TRUE),
  list(y = simulate(90, 0, ma = c(0.6, -0.3)), order = c(0, 0, 2), constant = FALSE),
  list(y = simulate(110, 1, ar = 0.6, ma = 0.3) + 0.4 * (1:110), order = c(1, 1, 1), constant = TRUE),
  list(y = simulate(120, 1, ar = c(0.7, -0.4), ma = -0.3), order = c(2, 1, 1), constant = FALSE),
  list(y = simulate(80, 2, ar = -0.4, ma = -0.5), order = c(1, 2, 1), constant = FALSE),
  list(y = airline, order = c(0, 1, 1), seasonal = c(0, 1, 1), period = 12, constant = FALSE),
  list(y = airline, order = c(1, 0, 1), seasonal = c(1, 1, 0), period = 12, constant = TRUE),
  list(y = simulate(100, 0, ar = c(0.5, 0, 0, 0.8, -0.4), ma = c(0, 0, 0, -0.3)), order = c(1, 0, 0),
       seasonal = c(1, 0, 1), period = 4, constant = TRUE)
)

reference <- function(case, blanks) {
  y <- case$y
  n <- length(y)
  # Blanks among the first values, alone, in a run and at the end.
  if (blanks) y[c(2, 5, 6, 17, 30:35, 50, 52, 54, n - 3, n)] <- NA
  seasonal <- if (is.null(case$seasonal)) c(0, 0, 0) else case$seasonal
  period <- if (is.null(case$period)) 1 else case$period
  differenced <- case$order[2] + seasonal[2] > 0
  drift <- case$constant && differenced
  run <- function(...) {
    arima(y, case$order, list(order = seasonal, period = period), xreg = if (drift) cbind(drift = 1:n),
          include.mean = case$constant, SSinit = "Rossignol2011", optim.control = list(reltol = 1e-13, maxit = 1000), ...)
  }
  fits <- lapply(c("ML", "CSS-ML"), function(method) run(method = method, kappa = 1e10))
  fit <- fits[[which.max(sapply(fits, logLik))]]
  # The large kappa that the likelihood needs makes a numerical Hessian noisy.
  curvature <- run(method = "ML", init = coef(fit), transform.pars = FALSE)
  ahead <- predict(fit, 14, newxreg = if (drift) cbind(drift = n + 1:14))
  pick <- function(x, pattern) I(unname(x[grepl(pattern, names(x))]))
  list(values = y, order = case$order, seasonal = seasonal, period = period, constant = case$constant, blanks = blanks,
       ar = pick(coef(fit), "^ar"), ma = pick(coef(fit), "^ma"), seasonalAr = pick(coef(fit), "^sar"),
       seasonalMa = pick(coef(fit), "^sma"), mean = sum(pick(coef(fit), "intercept|drift")), variance = fit$sigma2,
       standardErrors = I(unname(sqrt(diag(curvature$var.coef)))), logLikelihood = fit$loglik,
       forecast = as.numeric(ahead$pred), forecastErrors = as.numeric(ahead$se))
}

z <- c(-8, -3.3, -1, 0, 0.4, 1.96, 5)
p <- c(0.0005, 0.025, 0.25, 0.5, 0.9, 0.9995)
chi <- expand.grid(statistic = c(0.5, 9, 60), degrees = c(1, 2, 7, 24))
box <- Box.test(cases[[2]]$y, lag = 10, type = "Ljung-Box", fitdf = 2)
write(toJSON(list(
  version = R.version.string,
  fits = c(lapply(cases, reference, FALSE), lapply(cases, reference, TRUE)),
  normal = list(z = z, cdf = pnorm(z), p = p, quantile = qnorm(p)),
  chiSquare = cbind(chi, tail = pchisq(chi$statistic, chi$degrees, lower.tail = FALSE)),
  ljungBox = list(statistic = unname(box$statistic), pValue = box$p.value)
), auto_unbox = TRUE, digits = NA, na = "null"), "test/core/reference/arima.json")

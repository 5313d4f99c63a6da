export const LOG_TWO_PI = Math.log(2 * Math.PI);
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / ROOT_TWO_PI;
}

export function normalLogDensity(error: number, variance: number): number {
  return -0.5 * (LOG_TWO_PI + Math.log(variance) + (error * error) / variance);
}

/** Φ(z) to about 1e-15, by Hart's (1968) rational approximation of the ratio of the tail to the density. */
export function normalCdf(z: number, density: number = normalDensity(z)): number {
  const x = Math.abs(z);
  let tail: number;
  if (x < 7.07106781186547) {
    const above =
      (((((0.0352624965998911 * x + 0.700383064443688) * x + 6.37396220353165) * x + 33.912866078383) * x + 112.079291497871) *
        x +
        221.213596169931) *
        x +
      220.206867912376;
    const below =
      ((((((0.0883883476483184 * x + 1.75566716318264) * x + 16.064177579207) * x + 86.7807322029461) * x + 296.564248779674) *
        x +
        637.333633378831) *
        x +
        793.826512519948) *
        x +
      440.413735824752;
    tail = (density * ROOT_TWO_PI * above) / below;
  } else {
    tail = density / (x + 1 / (x + 2 / (x + 3 / (x + 4 / (x + 0.65)))));
  }
  return z > 0 ? 1 - tail : tail;
}

/** Φ⁻¹, by Newton's method on log Φ, which is concave and so converges from any start. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  let z = -Math.sqrt(-2 * Math.log(2 * probability));
  for (let step = 1, count = 0; Math.abs(step) > 1e-14 && count < 50; count++) {
    const cdf = normalCdf(z);
    step = (Math.log(cdf / probability) * cdf) / normalDensity(z);
    z -= step;
  }
  return z;
}

/** P(χ² > statistic), by the recurrence Q(ν + 2) = Q(ν) + (x/2)^(ν/2) e^(−x/2) / Γ(ν/2 + 1). */
export function chiSquareTail(statistic: number, degrees: number): number {
  if (statistic <= 0) return 1;
  const odd = degrees % 2 === 1;
  let tail = odd ? 2 * normalCdf(-Math.sqrt(statistic)) : 0;
  let logTerm = -statistic / 2 + (odd ? 0.5 * Math.log((2 * statistic) / Math.PI) : 0);
  for (let nu = odd ? 1 : 0; nu < degrees; nu += 2) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(statistic / (nu + 2));
  }
  return Math.min(1, tail);
}

/** The normal score with the same upper tail as an F statistic (Paulson's approximation). */
export function fToNormal(f: number, numeratorDegrees: number, denominatorDegrees: number): number {
  const a = 2 / (9 * numeratorDegrees);
  const b = 2 / (9 * denominatorDegrees);
  const root = Math.cbrt(f);
  return ((1 - b) * root - (1 - a)) / Math.sqrt(a + b * root * root);
}

/** Invented monthly series. They have a generator of their own, as the recorded results hold only for these very values. */
const LENGTH = 90;
const BLANK_VISITS = [7, 30, 31, 55, 68, 83];

/** Lehmer's generator, with twelve uniforms summed to a near-normal. It needs no `Math` function that engines round differently. */
function noise(seed) {
  let state = seed;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return Array.from({ length: LENGTH }, () => Array.from({ length: 12 }, uniform).reduce((sum, value) => sum + value, -6));
}

function autoregression(seed, first, second = 0) {
  const values = [];
  noise(seed).forEach((error, t) => values.push(error + first * (values[t - 1] ?? 0) + second * (values[t - 2] ?? 0)));
  return values;
}

const inCents = (values) => values.map((value) => Math.round(100 * value) / 100);

const SEASON = [0.82, 0.8, 0.93, 1, 1.08, 1.17, 1.28, 1.25, 1.04, 0.94, 0.81, 0.88];
const orders = autoregression(1_234_567, 0.6).map((value) => 50 + 4 * value);
const visits = autoregression(7_654_321, 0.7).map((value, t) => (200 + 1.5 * t + 5 * value) * SEASON[t % 12]);

export const SERIES = {
  /** A trend, a season and blanks. */
  Visits: inCents(visits).map((value, t) => (BLANK_VISITS.includes(t) ? null : value)),
  /** Stationary. */
  Rate: inCents(autoregression(2_468_013, 0.9, -0.4).map((value) => 5 + 0.5 * value)),
  Orders: inCents(orders),
  /** Follows Orders by a month. */
  Sales: inCents(autoregression(1_357_924, 0.4).map((value, t) => 40 + 2 * (orders[t - 1] ?? 50) + 2 * value)),
  /** Falls to near zero in its sixth year, and stays there. */
  Stock: inCents(autoregression(9_081_726, 0.8).map((value, t) => Math.max(3 + (t % 3), 380 - 5 * t + 3 * value))),
};

/** Invented monthly lines from January 2018. They have a generator of their own, as the recorded results hold only for these values. */
const LENGTH = 96;

/** Lehmer's generator. Like all that follows, it needs no `Math` function that engines round differently. */
function uniforms(seed, count) {
  let state = seed;
  return Array.from({ length: count + 3 }, () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647).slice(3);
}

/** `valueAt` gets the row, a near-normal and a uniform. */
function line(seed, valueAt) {
  const draws = uniforms(seed, 13 * LENGTH);
  return Array.from({ length: LENGTH }, (_, row) => {
    const [uniform, ...twelve] = draws.slice(13 * row, 13 * row + 13);
    const normal = twelve.reduce((sum, value) => sum + value, -6);
    const value = valueAt(row, normal, uniform);
    return value === null ? null : Math.round(value * 100) / 100;
  });
}

const SEASON = [0.8, 0.82, 0.95, 1, 1.05, 1.12, 1.18, 1.1, 1, 0.94, 0.9, 1.3];
const SLUMP = { 26: 0.6, 27: 0.2, 28: 0.3, 29: 0.55, 30: 0.75, 31: 0.85 };

const weekdaysIn = (row) =>
  Array.from({ length: 31 }, (_, day) => new Date(Date.UTC(2018, row, day + 1))).filter(
    (date) => date.getUTCMonth() === row % 12 && date.getUTCDay() % 6 !== 0,
  ).length;

function accumulated(start, next) {
  let level = start;
  return (row, normal) => (level = next(level, normal));
}

const Promotion = line(5, (row, normal, uniform) => (uniform < 0.25 ? 1 : 0));
const Enquiries = line(6, (row, normal) => 400 + 50 * normal);

export const LINES = {
  Sales: line(11, (row, normal) => (9000 + 40 * row) * SEASON[row % 12] * (1 + 0.03 * normal)),
  Fees: line(12, (row, normal) => 2000 + 8 * row + 120 * normal),
  Wages: line(13, (row, normal) => 4000 + 15 * row + 90 * normal),
  Supplies: line(14, (row, normal) => 1500 * SEASON[row % 12] + 70 * normal),
  Repairs: line(15, (row, normal, uniform) => (uniform < 0.45 ? 500 + 150 * normal + 600 * uniform : 0)),
  Legal: line(16, (row, normal, uniform) => (uniform < 0.2 ? 900 + 200 * normal : 0)),
  Rent: line(17, () => 1200),
  Tickets: line(18, (row, normal) => (5000 + 10 * row) * SEASON[row % 12] * (SLUMP[row] ?? 1) * (1 + 0.02 * normal)),
  Orders: line(19, (row, normal) => (800 + 25 * normal) * (row === 40 ? 3 : 1)),
  Hosting: line(20, (row, normal) => (row < 38 ? 600 : 950) + 15 * normal),
  Camping: line(21, (row, normal) => (row % 12 < 2 || row % 12 === 11 ? 0 : 3000 * SEASON[row % 12] + 110 * normal)),
  Royalties: line(22, (row, normal) => (row < 48 ? 700 + 40 * normal : 0)),
  Launch: line(23, (row, normal) => (row < 30 ? 0 : 200 + 20 * (row - 30) + 25 * normal)),
  Downloads: line(
    24,
    accumulated(300, (level, normal) => level * (1.04 + 0.03 * normal)),
  ),
  Installed: line(
    25,
    accumulated(1000, (level, normal) => level + Math.max(0, 30 + 25 * normal)),
  ),
  Uptime: line(26, (row, normal) => Math.min(99.9, 93 + 0.09 * row + 0.5 * normal)).map((value) => value / 100),
  Postage: line(27, (row, normal) => ([7, 30, 31, 52, 62, 65].includes(row) ? null : 500 * SEASON[row % 12] + 20 * normal)),
  Shipments: line(28, (row, normal) => 100 * weekdaysIn(row) * (1 + 0.005 * normal)),
  Sundries: line(29, (row, normal) => 300 + 110 * normal),
  Refunds: line(30, (row, normal) => -(400 + 25 * normal)),
  Clearance: line(31, (row, normal) => Math.max(5, 1500 - 21 * row + 15 * normal)),
  Promotion,
  Baskets: line(32, (row, normal) => 2000 + 5 * row + 450 * Promotion[row] + 40 * normal),
  Enquiries,
  Bookings: line(33, (row, normal) => 100 + 0.8 * Enquiries[Math.max(0, row - 1)] + 8 * normal),
};

/** Lines that a sheet computes, by their signed parts. */
export const TOTALS = {
  Income: { Sales: 1, Fees: 1 },
  Costs: { Wages: 1, Supplies: 1 },
  Profit: { Sales: 1, Fees: 1, Wages: -1, Supplies: -1 },
  Overheads: { Wages: 1, Supplies: 1, Repairs: 1 },
  Premises: { Rent: 1, Supplies: 1 },
  Office: { Postage: 1, Fees: 1 },
};

/**
 * The monthly statement of a coffee roaster that does not exist, drawn from a seed. It sells to cafés, which shut in 2020,
 * and online, which took a lasting step up then. Marketing's last month is unusually high, so one line needs a look.
 */
const SEED = 7;
const FIRST_YEAR = 2017;
/** Months count from January of the first year. */
const monthOf = (year: number, month: number): number => 12 * (year - FIRST_YEAR) + month - 1;
const LOCKDOWN = monthOf(2020, 3);
const LAST_MONTH = monthOf(2026, 11);

const CAFE_SEASON = [0.88, 0.9, 1, 1.01, 1.04, 1.02, 0.97, 0.93, 1.04, 1.07, 1.08, 1.06];
const ONLINE_SEASON = [0.95, 0.9, 0.94, 0.92, 0.93, 0.88, 0.84, 0.86, 0.96, 1.04, 1.3, 1.48];
/** The share of the cafés' usual orders that they placed, from March 2020 to May 2021. */
const CAFES_OPEN = [0.72, 0.24, 0.33, 0.58, 0.76, 0.82, 0.84, 0.8, 0.62, 0.66, 0.6, 0.64, 0.75, 0.86, 0.94];

/** A subtotal is the sum of the lines in `plus`, less those in `minus`. */
export const SUBTOTALS: Record<string, { plus: string[]; minus: string[] } | undefined> = {
  Revenue: { plus: ['Wholesale', 'Online'], minus: [] },
  'Gross profit': { plus: ['Revenue'], minus: ['Cost of sales'] },
  Overheads: { plus: ['Salaries', 'Rent', 'Marketing', 'Other costs'], minus: [] },
  'Operating profit': { plus: ['Gross profit'], minus: ['Overheads'] },
};

const LINES = [
  'Wholesale',
  'Online',
  'Revenue',
  'Cost of sales',
  'Gross profit',
  'Salaries',
  'Rent',
  'Marketing',
  'Other costs',
  'Overheads',
  'Operating profit',
];

/** Nearly normal numbers, each the sum of twelve from Park and Miller's generator, which is exact in every engine. */
function seededNoise(seed: number): () => number {
  const MODULUS = 2 ** 31 - 1;
  let state = seed;
  return () => {
    let sum = -6;
    for (let draw = 0; draw < 12; draw++) {
      state = (state * 48271) % MODULUS;
      sum += state / MODULUS;
    }
    return sum;
  };
}

/** The amounts of one month in the order of `LINES`: the booked ones rounded, and the subtotals added up from those. */
function withSubtotals(booked: Record<string, number>): number[] {
  const amounts: Record<string, number> = {};
  const sum = (lines: string[]): number => lines.reduce((total, line) => total + amounts[line], 0);
  for (const line of LINES) {
    const subtotal = SUBTOTALS[line];
    amounts[line] = subtotal ? sum(subtotal.plus) - sum(subtotal.minus) : Math.round(booked[line]);
  }
  return LINES.map((line) => amounts[line]);
}

function drawMonths(): [string, ...number[]][] {
  const noise = seededNoise(SEED);
  const around = (level: number, spread: number): number => level * (1 + spread * noise());
  const levels = { wholesale: 128_000, online: 31_000, costShare: 0.44, salaries: 43_000 };

  return Array.from({ length: LAST_MONTH + 1 }, (_, month) => {
    const calendarMonth = month % 12;
    const year = FIRST_YEAR + Math.floor(month / 12);
    levels.wholesale = around(levels.wholesale * 1.004, 0.007);
    levels.online = around(levels.online * (month === LOCKDOWN + 1 ? 1.55 : 1.007), 0.01);
    levels.costShare = around(levels.costShare, 0.004);
    levels.salaries = around(levels.salaries * (calendarMonth === 0 ? 1.035 : 1.003), 0.006);

    const wholesale = around(levels.wholesale * CAFE_SEASON[calendarMonth], 0.025) * (CAFES_OPEN[month - LOCKDOWN] ?? 1);
    const online = around(levels.online * ONLINE_SEASON[calendarMonth], 0.04);
    const amounts = withSubtotals({
      Wholesale: wholesale,
      Online: online,
      'Cost of sales': around(levels.costShare * (wholesale + online), 0.015),
      Salaries: around(levels.salaries, 0.008),
      Rent: 9_000 + 400 * (year - FIRST_YEAR),
      Marketing: around(0.12 * levels.online, 0.07) * (month === LAST_MONTH ? 1.8 : 1),
      'Other costs': around(0.1 * levels.wholesale, 0.06),
    });
    return [`${year}-${String(calendarMonth + 1).padStart(2, '0')}-01`, ...amounts];
  });
}

/** January 2017 to November 2026. Each row is the month's first day as `YYYY-MM-DD`, then an amount for each line. */
export const STATEMENT = {
  title: 'Monthly profit and loss of an invented coffee roaster',
  credit: 'The company and all of its figures are invented.',
  header: ['Month', ...LINES],
  rows: drawMonths(),
};

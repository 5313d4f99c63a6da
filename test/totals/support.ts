import { arma, cumulative } from '../core/simulate';

/** Whole numbers that wander about a level, with noise. */
export function line(seed, length, level) {
  const noise = arma(seed + 5000, length);
  return cumulative(arma(seed, length)).map((step, t) => Math.round(level * Math.exp(0.02 * step + 0.03 * noise[t])));
}

/** With blanks as 0. */
export const added = (...columns) => columns[0].map((_, t) => columns.reduce((total, column) => total + (column[t] ?? 0), 0));

export const minus = (first, second) => first.map((value, t) => value - second[t]);

/** The largest gap of any identity as a share of the sizes of its terms. `figures` has a list for each column. */
export function largestMismatch(identities, figures) {
  const gaps = identities.flatMap(({ total, plus, minus: less }) =>
    figures[total].map((value, i) => {
      const terms = [value, ...plus.map((series) => -figures[series][i]), ...less.map((series) => figures[series][i])];
      return Math.abs(terms.reduce((x, y) => x + y)) / terms.reduce((size, term) => size + Math.abs(term), 1e-300);
    }),
  );
  return gaps.reduce((x, y) => Math.max(x, y));
}

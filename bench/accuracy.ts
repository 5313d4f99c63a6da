/** The automatic mode through the public INTERVALS and FILL, with one configuration for every set. */
import { FILL, INTERVALS } from '../functions/formulas';
import {
  earlierOrigins,
  every,
  mean,
  percent,
  printTable,
  readCases,
  readIndicators,
  shortened,
  type Case,
  type NamedSeries,
} from './data';
import { seededRandom } from './random';
import { linearlyFilled, meanScores, scaleOf, scoreCase, type Predicted, type Scores } from './scores';

/** The sets have no dates. `origin=end` keeps a blank last month in the history. */
const WITH_PERIOD = 'period=12; origin=end';
const WITHOUT_PERIOD = 'origin=end';

const column = (values: readonly (number | null)[]): (number | null)[][] => values.map((value) => [value]);

function predicted(data: (string | number | null)[][], horizon: number, options: string): Predicted[] {
  return (INTERVALS(data, horizon, options).slice(1) as number[][]).map((row) => {
    const [point, lower, upper] = row.slice(-3);
    return { point, lower, upper };
  });
}

function row(name: string, cases: number, { mase, smape, msis, coverage }: Scores): (string | number)[] {
  return [name, cases, mase.toFixed(3), smape.toFixed(2), msis.toFixed(2), percent(coverage)];
}

function setRow(name: string, cases: readonly Case[], options = WITH_PERIOD): (string | number)[] {
  return row(
    name,
    cases.length,
    meanScores(cases.map((entry) => scoreCase(entry, predicted(column(entry.train), entry.test.length, options)))),
  );
}

/** Over the blanks that were filled: FILL leaves those before the first value. */
function fillError(entry: Case, filled: readonly unknown[]): number {
  const errors = entry.train.flatMap((value, t) =>
    value === null && typeof filled[t] === 'number' ? [Math.abs(filled[t] - (entry.full as number[])[t])] : [],
  );
  return mean(errors) / scaleOf(entry);
}

/** Tables of ten columns: neighbours in the file, which are related, and random draws, which mostly are not. */
function tablesOfTen(indicators: readonly NamedSeries[]): Record<string, NamedSeries[][]> {
  const random = seededRandom(1);
  const shuffled = indicators
    .map((series) => ({ series, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ series }) => series);
  const inTens = (all: readonly NamedSeries[]): NamedSeries[][] =>
    Array.from({ length: Math.floor(all.length / 10) }, (_, i) => all.slice(10 * i, 10 * i + 10));
  return { neighbours: inTens(indicators), 'random columns': inTens(shuffled) };
}

function predictorRows(indicators: readonly NamedSeries[]): (string | number)[][] {
  return Object.entries(tablesOfTen(indicators)).flatMap(([kind, tables]) =>
    [[119], [107, 95, 83]].flatMap((origins) =>
      ['auto', 'none'].map((predictors) => {
        const scores = origins.flatMap((origin) =>
          tables.flatMap((table) => {
            const grid = [
              table.map(({ name }) => name),
              ...Array.from({ length: origin }, (_, t) => table.map(({ values }) => values[t])),
            ];
            const all = predicted(grid, 12, `${WITH_PERIOD}; predictors=${predictors}`);
            return table.map(({ name, values }, i) =>
              scoreCase(
                { id: name, train: values.slice(0, origin), test: values.slice(origin, origin + 12) },
                all.slice(12 * i, 12 * i + 12),
              ),
            );
          }),
        );
        return row(
          `Tables of ${kind}, ${origins.length > 1 ? '1999 to 2001' : '2002'}, predictors=${predictors}`,
          scores.length,
          meanScores(scores),
        );
      }),
    ),
  );
}

/** Every third case with a slump of four months, one to three years before its end: left in, and blank as `exclude` makes it. */
function shockRows(cases: readonly Case[]): (string | number)[][] {
  const SLUMP = [0.6, 0.3, 0.5, 0.8];
  const shocked = (excluded: boolean): Case[] =>
    every(cases, 3).map((entry, i) => {
      const full = entry.train as number[];
      const start = full.length - 15 - ((7 * i) % 25);
      const train = full.map((value, t) => (t - start in SLUMP ? (excluded ? null : value * SLUMP[t - start]) : value));
      return { ...entry, train, full };
    });
  return [setRow('M3 with a slump', shocked(false)), setRow('The same, excluded', shocked(true))];
}

export function accuracyBenchmark(folder: string): void {
  const [m3, gaps] = [readCases(folder, 'm3'), readCases(folder, 'm3-gaps')];
  const rows = [
    setRow('M3', m3),
    setRow('M3, period not given', m3, WITHOUT_PERIOD),
    ...['tourism', 'macro-1995', 'macro-2002'].map((set) => setRow(set, readCases(folder, set))),
    setRow('M3 with 30% blank', gaps),
    setRow(
      'The same, interpolated first',
      gaps.map((entry) => ({ ...entry, train: linearlyFilled(entry.train) })),
    ),
    setRow('M3, last 24 to 42 months only', shortened(m3, [24, 30, 36, 42])),
    setRow('M3, last 8 to 22 months only', shortened(m3, [8, 12, 15, 18, 22])),
    setRow('Macro, earlier years', earlierOrigins(folder)),
    ...shockRows(m3),
    ...predictorRows(readIndicators(folder)),
  ];
  printTable(['Set', 'Series', 'MASE', 'sMAPE', 'MSIS', 'Coverage'], rows);
  const errors = [
    (entry: Case) => FILL(column(entry.train), WITH_PERIOD).flat(),
    (entry: Case) => linearlyFilled(entry.train),
  ].map((fill) => mean(gaps.map((entry) => fillError(entry, fill(entry)))).toFixed(3));
  printTable(['Fill error: FILL', 'Straight lines'], [errors]);
}

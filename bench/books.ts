/** The automatic mode on real accounts, against copying last year. The dates are given, and no options. */
import { fit, forecast, outlook, type Table } from '../src';
import { every, geometricMean, mean, percent, printTable, readCases, type Case } from './data';
import { inR } from './peer-accuracy';
import { monthOf, readLines, windowOf, type WholeSeries } from './whole-series';

interface Window extends Case {
  start: string;
  train: number[];
  /** The mean size of the last 36 months. */
  scale: number;
}

/** The books that each set is cut from. */
const SETS: Record<string, string[]> = {
  'books-small': ['sshchicago', 'hackclub'],
  'books-charity': ['sbc'],
  'books-city': ['phl_collections', 'phl_cash'],
  'books-ministries': ['za_spending'],
  parts: [],
};
/** No constant was chosen on these. */
const HELD_OUT = ['hackclub', 'phl_cash', 'za_spending', 'odd parts'];
const LEVELS = [0.8, 0.95];
const YEAR = 12;

const total = (values: readonly number[]): number => mean(values) * values.length;

export function monthlyTable(start: string, values: readonly (number | null)[]): Table {
  return { series: [{ name: 'Line', values }], calendar: { firstMonth: monthOf(start), step: 1 } };
}

/** The errors of a month and of the year, each in the window's scale. */
function errorsOf({ test, scale }: Window, points: readonly number[]): { month: number; year: number } {
  const errors = test.map((value, step) => (value - points[step]) / scale);
  return { month: mean(errors.map(Math.abs)), year: Math.abs(mean(errors)) };
}

const lastYearOf = ({ train }: Window): number[] => train.slice(-YEAR);

/** The mean errors of these forecasts of a month and of the year, over those of copying last year. */
function ratiosOf(windows: readonly Window[], forecasts: readonly (readonly number[])[]): number[] {
  const own = windows.map((window, i) => errorsOf(window, forecasts[i]));
  const copied = windows.map((window) => errorsOf(window, lastYearOf(window)));
  return (['month', 'year'] as const).map((span) => mean(own.map((one) => one[span])) / mean(copied.map((one) => one[span])));
}

interface Scored {
  window: Window;
  points: number[];
  /** Twice the pinball loss of the year's total, averaged over the point and the bounds. */
  loss: number;
  covered: number[];
}

function scoreOne(window: Window): Scored {
  const table = monthlyTable(window.start, window.train);
  const model = fit(table, { period: YEAR });
  const from = window.train.length;
  const [{ value, intervals }] = outlook(model, table, [{ from, to: from + YEAR - 1 }], { levels: LEVELS })[0].blocks;
  const actual = total(window.test);
  const pinball = (share: number, quantile: number): number => (actual - quantile) * (share - Number(actual < quantile));
  const losses = intervals.flatMap(({ level, lower, upper }) => [
    pinball((1 - level) / 2, lower),
    pinball((1 + level) / 2, upper),
  ]);
  const slack = 1e-9 * window.scale;
  return {
    window,
    points: forecast(model, table, YEAR)[0].point,
    loss: (2 * mean([pinball(0.5, value as number), ...losses])) / (YEAR * window.scale),
    covered: intervals.map(({ lower, upper }) => Number(actual >= lower - slack && actual <= upper + slack)),
  };
}

function figuresOf(scored: readonly Scored[]): number[] {
  const windows = scored.map(({ window }) => window);
  const copied = mean(windows.map((window) => errorsOf(window, lastYearOf(window)).year));
  const forecasts = scored.map(({ points }) => points);
  const coverages = LEVELS.map((_, i) => mean(scored.map(({ covered }) => covered[i])));
  return [...ratiosOf(windows, forecasts), mean(scored.map(({ loss }) => loss)) / copied, ...coverages];
}

function printGroups(title: string, groups: readonly [string, Scored[]][]): void {
  const all = groups.map(([, scored]) => figuresOf(scored));
  const overall = all[0].map((_, i) => (i < 3 ? geometricMean : mean)(all.map((figures) => figures[i])));
  const cells = (figures: number[]): string[] => figures.map((figure, i) => (i < 3 ? figure.toFixed(3) : percent(figure)));
  printTable(
    [title, 'Windows', 'Month', 'Year', 'Loss', '80% covers', '95% covers'],
    [...groups.map(([name, { length }], i) => [name, length, ...cells(all[i])]), ['All', '', ...cells(overall)]],
  );
}

/** The windows of each set, with the books that they come from. */
function readWindows(folder: string, set: string): { window: Window; books: string }[] {
  const sources = SETS[set].map((name) => ({ name, lines: readLines(folder, `books/${name}`) }));
  return (readCases(folder, set) as Window[]).map((window, i) => {
    const holds = (line: WholeSeries): boolean =>
      line.id === window.id && windowOf(line, monthOf(window.start), window.train.length).join() === window.train.join();
    return { window, books: sources.find(({ lines }) => lines.some(holds))?.name ?? `${i % 2 ? 'odd' : 'even'} parts` };
  });
}

/** With `part` as `tuning`, the held-out books are not scored. */
export function booksBenchmark(folder: string, part = 'all'): void {
  const scored = Object.keys(SETS).flatMap((set) =>
    readWindows(folder, set)
      .filter(({ books }) => part !== 'tuning' || !HELD_OUT.includes(books))
      .map(({ window, books }) => ({ ...scoreOne(window), set, books })),
  );
  const grouped = (key: 'set' | 'books'): [string, Scored[]][] =>
    [...new Set(scored.map((one) => one[key]))].map((name) => [name, scored.filter((one) => one[key] === name)]);
  const heldOut = grouped('books').filter(([name]) => HELD_OUT.includes(name));
  const tuning = grouped('books').filter(([name]) => !HELD_OUT.includes(name));
  printGroups('Books that set the constants', tuning);
  if (part === 'tuning') return;
  printGroups('Books held out', heldOut);
  printGroups('Set', grouped('set'));
}

/** R's methods beside SARMA, on every `step`th window. A window on which a method fails counts as copying last year. */
export function booksPeerBenchmark(folder: string, step = '10', methods = 'auto.arima,ets,thetaf'): void {
  const sets = Object.keys(SETS).map((set) => every(readCases(folder, set) as Window[], Number(step)));
  const forecastsOf = (method: string, windows: Window[]): number[][] =>
    method === 'SARMA'
      ? windows.map((window) => scoreOne(window).points)
      : inR(method, windows).map((rows, i) => rows?.map(({ point }) => point) ?? lastYearOf(windows[i]));
  const rows = ['SARMA', ...methods.split(',')].map((method) => {
    const ratios = sets.map((windows) => ratiosOf(windows, forecastsOf(method, windows)));
    const overall = [0, 1].map((span) => geometricMean(ratios.map((pair) => pair[span])));
    return [method, ...[...ratios, overall].map((pair) => pair.map((ratio) => ratio.toFixed(2)).join(' / '))];
  });
  printTable(['Month / year', ...Object.keys(SETS), 'All'], rows);
}

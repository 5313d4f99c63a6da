/** The accuracy scores: each a mean over the horizon, then over series. */
import { mean, type Case } from './data';

export interface Predicted {
  point: number;
  /** 95% bounds. */
  lower: number;
  upper: number;
}

export interface Scores {
  mase: number;
  smape: number;
  msis: number;
  coverage: number;
}

/** The mean absolute change over twelve months, before any value was blanked or cut. */
export function scaleOf({ train, full }: Case): number {
  const values = full ?? (train as number[]);
  return mean(values.slice(12).map((value, t) => Math.abs(value - values[t])));
}

export function scoreCase(entry: Case, predicted: readonly Predicted[]): Scores {
  const scale = scaleOf(entry);
  const over = (score: (y: number, at: Predicted) => number): number =>
    mean(entry.test.map((y, step) => score(y, predicted[step])));
  return {
    mase: over((y, { point }) => Math.abs(y - point)) / scale,
    smape: over((y, { point }) => (200 * Math.abs(y - point)) / (Math.abs(y) + Math.abs(point)) || 0),
    msis: over((y, { lower, upper }) => upper - lower + 40 * Math.max(0, lower - y, y - upper)) / scale,
    coverage: over((y, { lower, upper }) => Number(y >= lower && y <= upper)),
  };
}

export function meanScores(all: readonly Scores[]): Scores {
  const of = (name: keyof Scores): number => mean(all.map((scores) => scores[name]));
  return { mase: of('mase'), smape: of('smape'), msis: of('msis'), coverage: of('coverage') };
}

/** Each blank on the line through the two observations around it or, at an end, the two nearest. */
export function linearlyFilled(values: readonly (number | null)[]): number[] {
  const observed = values.flatMap((value, t) => (value === null ? [] : [{ t, value }]));
  return values.map((value, t) => {
    if (value !== null) return value;
    const after = observed.findIndex((point) => point.t > t);
    const [a, b] = observed.slice(after < 0 ? -2 : Math.max(0, after - 1));
    return a.value + ((b.value - a.value) * (t - a.t)) / (b.t - a.t);
  });
}

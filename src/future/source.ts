/** A series whose own members describe it: the source of all the doubt in a future. It is in the units that are modelled. */
import { floats, sum } from '../base/arrays';
import { shapeWithin } from '../base/component-moments';
import { SarmaError } from '../base/errors';
import { mixtureDeviation, mixtureMedian, type Component } from '../base/mixture';
import type { Line } from '../members/line';
import { componentOf, mixtureAt, speaksOf, type Voice } from '../members/member';
import type { Limits } from '../reading/limits';
import type { Column } from '../stored/types';

/** The arrays are indexed by row. */
export interface Source extends Limits {
  line: Line;
  origin: number;
  to: number;
  voices: Voice[];
  point: Float64Array;
  standardError: Float64Array;
  /** Whether a limit changed a forecast. */
  clipped: boolean;
}

/** Beyond this, a figure has overflowed in all but name. */
const LARGEST_FIGURE = 1e300;
/** Below this, a figure is only the nominal spread of a series of zeros. */
export const SMALLEST_FIGURE = 1e-130;

export function overflowError(name: string): SarmaError {
  const remedy = 'Shorten the horizon, or use a model with lower orders, d=1 or method=ml.';
  return new SarmaError('overflow', `The model of ${name} grows beyond the numbers that a cell can hold. ${remedy}`);
}

/** The figure as a cell can hold it. */
export function tidied(figure: number, { name, automatic }: Column): number {
  const overflows = !(Math.abs(figure) < LARGEST_FIGURE);
  // Nobody chose the automatic mode's logs, so a figure that they blow up is capped and not refused.
  if (overflows && !(automatic && Math.abs(figure) > 0)) throw overflowError(name);
  return Math.abs(figure) < SMALLEST_FIGURE ? 0 : Math.max(-LARGEST_FIGURE, Math.min(figure, LARGEST_FIGURE));
}

export function withinLimits({ min, max }: Pick<Limits, 'min' | 'max'>, row: number, value: number): number {
  return Math.min(Math.max(value, min[row]), max[row]);
}

/** The share of the weight whose forecast is a mean. */
export function meanShareOf(voices: readonly Voice[]): number {
  const shares = voices.filter(({ member }) => member.pointIsMean).map(({ weight }) => weight);
  return shares.length === voices.length ? Math.sign(voices.length) : sum(shares);
}

/** The forecast of a row: the mixture's median before its limits, or its mean within them, in the shares that the members ask for. */
export function pointOf(components: readonly Component[], meanShare: number, min: number, max: number): number {
  if (meanShare === 0) return mixtureMedian(components);
  const mean = sum(components.map((component) => component.weight * shapeWithin(component, min, max).mean));
  return meanShare === 1 ? mean : meanShare * mean + (1 - meanShare) * Math.min(Math.max(mixtureMedian(components), min), max);
}

/** A blank that no member can speak of, as before a season has been seen whole, is given the doubt of one step ahead. */
function withDoubtBorrowed(voices: readonly Voice[], pastRows: readonly number[], origin: number): Voice[] {
  const silent = new Set(pastRows.filter((row) => !voices.some((voice) => speaksOf(voice, row))));
  const borrowing = (values: Float64Array): Float64Array =>
    values.map((value, row) => (silent.has(row) ? values[origin] : value));
  return voices.map((voice) =>
    silent.size === 0
      ? voice
      : {
          ...voice,
          mean: borrowing(voice.mean),
          deviation: borrowing(voice.deviation),
          offset: voice.offset && borrowing(voice.offset),
        },
  );
}

export interface Span {
  /** The rows of the history that are in doubt, in order. */
  pastRows: readonly number[];
  origin: number;
  to: number;
  /** Whether a row that has no distribution gets NaN, and is not refused. */
  lenient?: boolean;
}

export function sourceOf(line: Line, column: Column, { pastRows, origin, to, lenient }: Span): Source {
  const { min, max, neverFalls } = line;
  const own = line.members.map((member) => ({ ...member.unknown(pastRows[0] ?? origin), member, weight: member.weight }));
  const voices = withDoubtBorrowed(own, pastRows, origin);
  const likely = voices.filter(({ member }) => !member.isRemote);
  const meanShare = meanShareOf(voices);
  const [point, standardError] = [floats(to), floats(to)];
  let clipped = false;
  const describe = (row: number): void => {
    const components = min[row] < max[row] ? mixtureAt(voices, row) : [];
    point[row] = min[row] < max[row] ? NaN : min[row];
    if (components.length === 0 && min[row] < max[row] && !lenient) throw overflowError(column.name);
    if (components.length === 0) return;
    const central = likely.length < voices.length ? mixtureAt(likely, row) : [];
    const centre = pointOf(central.length > 0 ? central : components, meanShare, min[row], max[row]);
    const figure = tidied(centre, column);
    point[row] = withinLimits(line, row, figure);
    standardError[row] = Math.min(mixtureDeviation(components, centre), LARGEST_FIGURE);
    clipped ||= row >= origin && point[row] !== figure;
  };
  pastRows.forEach(describe);
  for (let row = origin; row < to; row++) describe(row);
  return { line, origin, to, voices, min, max, neverFalls, point, standardError, clipped };
}

/** A member's view of a row. Where it has none, as at a value that it took as real, it has the forecast with the doubt of one step ahead. */
export function componentAt({ origin, point }: Source, voice: Voice, row: number, scale: number): Component {
  if (speaksOf(voice, row)) return componentOf(voice, row, voice.weight, scale);
  const { log } = voice.member;
  const mean = log ? Math.log(Math.max(point[row], Number.MIN_VALUE)) : point[row];
  return { weight: voice.weight, mean, deviation: scale * voice.deviation[origin], log };
}

/** The members that have a distribution at all, with weights that add up to 1. */
export function usableVoices({ voices, origin }: Source): Voice[] {
  const usable = voices.filter((voice) => speaksOf(voice, origin));
  const total = sum(usable.map(({ weight }) => weight));
  return usable.map((voice) => ({ ...voice, weight: voice.weight / total }));
}

/** The source with its forecasts ahead at `point`, and the spread about each multiplied by its `stretch`. */
export function moved(source: Source, point: Float64Array, stretch: Float64Array = floats(source.to).fill(1)): Source {
  const { origin, to } = source;
  const ahead = (values: Float64Array, change: (value: number, row: number) => number): Float64Array =>
    values.map((value, row) => (row >= origin && row < to ? change(value, row) : value));
  const placed = (value: number, row: number): number => point[row] - stretch[row] * source.point[row] + stretch[row] * value;
  const stretched = (value: number, row: number): number => stretch[row] * value;
  const voices = source.voices.map((voice): Voice => {
    if (!voice.member.log) return { ...voice, mean: ahead(voice.mean, placed), deviation: ahead(voice.deviation, stretched) };
    const mean = ahead(voice.mean, (own, row) => own + Math.log(stretch[row]));
    return { ...voice, mean, offset: ahead(voice.offset ?? floats(mean.length), placed) };
  });
  return { ...source, voices, point, standardError: ahead(source.standardError, stretched) };
}

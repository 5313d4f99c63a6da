/** What a fitted model says about its series, in plain words. */
import { meanShareOf, pointOf, type Source } from '../future/source';
import { mixtureAt } from '../members/member';
import { mixtureDeviation } from '../base/mixture';
import { logarithms, moments, sequence, sum } from '../base/arrays';
import type { Column } from '../stored/types';
import type { SeriesReport } from '../stored/results';
import { estimateSeason, spansTwoSeasons } from '../arima/seasonality';
import type { Finding } from './data-notes';
import { figure, percent } from './figures';
import type { Account } from '../members/account';
import type { Cleaning } from '../reading/cleaning';

export interface Evidence {
  column: Column;
  names: readonly string[];
  cleaning: Cleaning;
  /** Heaviest first. */
  members: readonly Account[];
  ljungBox: SeriesReport['ljungBox'];
  /** Over the horizon, and at least two seasons. A series that is not forecast has none. */
  source: Source | undefined;
  horizon: number;
}

/** A forecast that moves less than this share of its own standard error looks flat. */
const FLAT = 0.15;
/** A season is likely to be real, and is plain to see, when its normal score is above these. */
const LIKELY_SEASON = 2.3;
const PLAIN_SEASON = 4;

const shareOf = (members: readonly Account[], has: (member: Account) => unknown): number =>
  sum(members.filter(has).map(({ weight }) => weight));
const hasSeason = ({ seasonal }: Account): boolean => seasonal;

function averaging({ members, column }: Evidence): Finding | null {
  if (members.length === 1) return null;
  return { code: 'average', text: `The forecast of ${column.name} is a weighted average of ${members.length} models.` };
}

/** The model's own forecast and its spread by step, before any limit but a month's being closed. NaN where it overflows. */
function unlimited({ origin, min, max, voices }: Source, steps: number): { point: number; deviation: number }[] {
  const likely = voices.filter(({ member }) => !member.isRemote);
  return sequence(origin, origin + steps - 1).map((row) => {
    if (min[row] === max[row]) return { point: min[row], deviation: 0 };
    const components = mixtureAt(likely, row);
    const point = components.length > 0 ? pointOf(components, meanShareOf(voices), min[row], max[row]) : NaN;
    return { point, deviation: mixtureDeviation(components, point) };
  });
}

/** With a season, the first whole season of the forecast is compared with the second. Otherwise its first step is with its last. */
function trend({ source, members, cleaning, column, horizon }: Evidence): Finding | null {
  if (!source) return null;
  const seasonal = column.period > 1 && (members.some(hasSeason) || cleaning.views[0].effect?.proportional);
  const [span, width] = seasonal ? [column.period, column.period] : [Math.max(horizon - 1, 1), 1];
  const path = unlimited(source, span + width);
  const points = path.map(({ point }) => point);
  if (!points.every(Number.isFinite)) return null;
  const [start, end] = [moments(points.slice(0, width)).mean, moments(points.slice(span)).mean];
  const noise = moments(path.slice(span + 1 - width, span + 1).map(({ deviation }) => deviation)).mean;
  if (Math.abs(end - start) > FLAT * noise) {
    const size = Math.abs(end - start) / (seasonal ? 1 : span);
    const relative = start > 0 && end > 0 && column.nonNegative ? ` (${percent(size / start)})` : '';
    const over = seasonal ? `in ${span} periods` : 'per period';
    return {
      code: 'trend',
      text: `The forecast trends ${end > start !== Boolean(column.negated) ? 'up' : 'down'} by about ${figure(size)}${relative} ${over}.`,
    };
  }
  const { min, max } = moments(points);
  if (max - min > 2 * FLAT * noise) return { code: 'no-trend', text: 'There is no clear trend.' };
  const reverts = shareOf(members, (member) => member.reverts) > 0.5;
  const reason = reverts
    ? 'the model expects the series to stay around its long-run mean'
    : 'past changes show no steady direction, so the recent level is the best guess';
  return { code: 'flat', text: `The forecast is nearly flat, because ${reason}.` };
}

function contract({ column: { members = [] } }: Evidence): Finding | null {
  const found = members.find(({ kind, weight }) => kind === 'contract' && weight > 0.5);
  if (found?.kind !== 'contract') return null;
  const text =
    found.cycle > 1
      ? 'The amounts come on a schedule, so they are expected again when due, with 0 between.'
      : found.due.length > 0
        ? 'The amount seldom changes, so it is forecast to stay where it is. The bounds allow for a step.'
        : 'The series has been 0 for longer than usual, so it is forecast to stay at 0. The bounds allow for more to come.';
  return { code: 'contract', text, offer: { option: 'family', value: 'structural' } };
}

function season({ column, cleaning, members, source }: Evidence): Finding | null {
  // Closed months have a note of their own.
  if (source?.min.some((min, row) => row >= source.origin && min === source.max[row])) return null;
  const { period, periodSource, automatic } = column;
  const values = cleaning.views[0].values.subarray(0, cleaning.seen.length);
  const evidence = (): number => estimateSeason(members[0].log ? logarithms(values) : values, period).score;
  const isShort = period > 1 && !spansTwoSeasons(values, period);
  if (isShort && column.members && values.length >= period) {
    const text = `The pattern of the last ${period} periods is expected again. Some have been seen only once, so exclude any that will not come back.`;
    return members.some(hasSeason) ? { code: 'seen-once', text } : null;
  }
  if (members.some(hasSeason) && !(isShort && column.members)) {
    const found = periodSource === 'values' ? ', which was found from the values' : '';
    // The automatic mode takes out shrunken indices on evidence too slight to announce a season on.
    const doubtful = automatic && !isShort && !(evidence() > LIKELY_SEASON);
    const pattern =
      doubtful || shareOf(members, hasSeason) < 0.5 ? 'A weak seasonal pattern, which may be chance,' : 'A seasonal pattern';
    return { code: 'season', text: `${pattern} repeats every ${period} periods${found}.` };
  }
  if (isShort) {
    const needed = values.length < period && automatic ? 'more than one full cycle' : 'two full cycles';
    const text = `The series is too short for a season: that takes ${needed} of ${period} periods, mostly observed. The forecast has none.`;
    return automatic || periodSource === 'option' ? { code: 'season-too-short', text } : null;
  }
  if (period > 1 && !column.members && evidence() > PLAIN_SEASON) {
    const remedy = automatic ? 'Remove the option that turns it off.' : `Add period=${period}, or leave p and q out.`;
    return {
      code: 'needs-season',
      ...(automatic ? {} : { warning: true, offer: { option: 'period', value: String(period) } }),
      text: `The data has a plain season of ${period} periods that this model leaves out. ${remedy}`,
    };
  }
  if (!automatic) return null;
  const short = periodSource === 'none' && !spansTwoSeasons(values, 12);
  return {
    code: 'no-season',
    text: `No seasonal pattern was found${short ? '; the series is too short to show a season of 12 periods' : ''}.`,
  };
}

function logs({ members }: Evidence): Finding | null {
  const share = shareOf(members, ({ log }) => log);
  if (share < 0.5) return null;
  const which = share > 0.995 ? 'The model works in logs' : `Models in logs carry ${percent(share)} of the weight`;
  return { code: 'logs', text: `${which}: changes are in proportion to the level, and the forecast is a median.` };
}

function predictors({ members, names, column }: Evidence): Finding | null {
  const read = members.find((member) => member.predictors?.length)?.predictors;
  if (!read) return null;
  const firstOfEach = read.filter(({ series }, i) => read.findIndex((other) => other.series === series) === i);
  const list = firstOfEach.map(({ series, lag, opposite }) => {
    const when = lag === 0 ? 'in the same period' : `${lag} ${lag === 1 ? 'period' : 'periods'} earlier`;
    return `${names[series]} ${when} (moving ${opposite ? 'the opposite' : 'the same'} way)`;
  });
  return { code: 'predictors', text: `${column.name} is predicted with the help of ${list.join(' and ')}.` };
}

function needsDifferencing({ members, column }: Evidence): Finding | null {
  if (column.automatic || !members[0].pullsBack?.()) return null;
  const cause = 'The series trends or wanders, and with no differencing this model pulls it back toward its mean.';
  return {
    code: 'needs-differencing',
    warning: true,
    offer: { option: 'd', value: '1' },
    text: `${cause} Add d=1, or leave p and q out.`,
  };
}

function sigmaFloor({ members }: Evidence): Finding | null {
  const floor = members.find((member) => member.floor)?.floor;
  if (!floor || shareOf(members, (member) => member.floor) < 0.5) return null;
  const cause = `The floor σ = ${floor.sigma}, rather than the data, sets the width of the intervals.`;
  return { code: 'sigma-floor', text: `${cause} Use a smaller sigma${floor.differenced ? '' : ', or d=1'}.` };
}

function convergence({ members }: Evidence): Finding | null {
  if (shareOf(members, ({ unconverged }) => unconverged) < 0.5) return null;
  return {
    code: 'not-converged',
    text: 'The fit stopped before it reached the maximum of the likelihood. Try lower orders, or d=1.',
  };
}

function leftover({ ljungBox, column }: Evidence): Finding | null {
  if (!ljungBox || ljungBox.pValue > 0.01) return null;
  const remedy = column.automatic ? '' : ' Try higher orders, or leave p and q out.';
  return { code: 'autocorrelated', text: `The errors still follow a pattern, so the intervals may be too narrow.${remedy}` };
}

/** An exact pattern or a contract leaves nothing else to say. */
export function modelNotes(evidence: Evidence): Finding[] {
  const { column, cleaning, members } = evidence;
  const [{ pattern }] = members;
  if (pattern) {
    const words = cleaning.closed.length > 0 ? 'follows an exact pattern' : pattern.words;
    const bounds = pattern.conventional ? 'its intervals are only a convention, and' : 'its intervals';
    const text = `${column.name} ${words}, so the forecast continues that. With no noise to measure, ${bounds} say nothing about real risk.`;
    return [{ code: 'exact-pattern', text }];
  }
  const ofContract = contract(evidence);
  if (ofContract) return [ofContract];
  const finders = [trend, season, predictors, logs, averaging, needsDifferencing, sigmaFloor, convergence, leftover];
  return finders.flatMap((find) => find(evidence) ?? []);
}

export function weakNote({ name }: Column): Finding {
  return {
    code: 'weak',
    warning: true,
    text: `${name} has too few values for a model, so its last value is repeated, with no bounds.`,
  };
}

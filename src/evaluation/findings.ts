/** What a fitted model says about its series, in plain words. */
import { autocorrelations, moments, sum } from '../math/arrays';
import { adjusted } from '../model/modelled-series';
import type { Process } from '../model/process';
import type { Column, Note } from '../model/types';
import type { Forecast, SeriesReport } from '../results';
import { estimateSeason, spansTwoSeasons } from '../series/seasonality';
import { gammaVanished } from './coefficients';

export interface Evidence {
  column: Column;
  names: readonly string[];
  /** Heaviest first. */
  members: readonly Process[];
  checks: Pick<SeriesReport, 'ljungBox' | 'unusualRows'>;
  /** The model's own, before any limit, over at least one season more than the horizon; `null` where there is none. */
  forecast: Pick<Forecast, 'point' | 'standardError'> | null;
  horizon: number;
  /** Whether the floor at zero changed a figure within the horizon. */
  clipped: boolean;
}

type Finding = Omit<Note, 'series'> | null;

/** A forecast that moves less than this share of its own standard error looks flat. */
const FLAT = 0.15;
/** A season is likely to be real, and is plain to see, when its normal score is above these. */
const LIKELY_SEASON = 2.3;
const PLAIN_SEASON = 4;
/** A lag-1 autocorrelation above this marks a trend or a random walk. */
const PERSISTENT = 0.9;
/** σ sets the width of the intervals when it is more than this share of the one-step variance. */
const FLOOR_SHARE = 0.5;

const shareOf = (members: readonly Process[], has: (member: Process) => boolean): number =>
  sum(members.filter(has).map(({ weight }) => weight));
const hasSeason = ({ structure }: Process): boolean => structure.period > 1;
const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;
const figure = (value: number): string =>
  String(Number(value.toPrecision(3))).replace(/\B(?=(\d{3})+$)/g, value >= 1000 ? ',' : '');

function averaging({ members, column }: Evidence): Finding {
  if (members.length === 1) return null;
  return { code: 'average', text: `The forecast of ${column.name} is a weighted average of ${members.length} models.` };
}

/** From the forecast itself, one season apart so that the season cancels. */
function trend({ forecast, members, column, horizon }: Evidence): Finding {
  if (!forecast) return null;
  const seasonal = members.some(hasSeason);
  const { point, standardError } = forecast;
  const span = seasonal ? column.period : Math.max(horizon - 1, 1);
  const change = point[span] - point[0];
  if (Math.abs(change) > FLAT * standardError[span]) {
    const size = Math.abs(change) / (seasonal ? 1 : span);
    const relative = point[0] > 0 && point[span] > 0 && column.nonNegative ? ` (${percent(size / point[0])})` : '';
    const over = seasonal ? `in ${span} periods` : 'per period';
    return {
      code: 'trend',
      text: `The forecast trends ${change > 0 ? 'up' : 'down'} by about ${figure(size)}${relative} ${over}.`,
    };
  }
  const { min, max } = moments(point.slice(0, span + 1));
  if (max - min > 2 * FLAT * standardError[span]) return { code: 'no-trend', text: 'There is no clear trend.' };
  const reverts = shareOf(members, ({ data }) => data.delta.degree === 0) > 0.5;
  const reason = reverts
    ? 'the model expects the series to stay around its long-run mean'
    : 'past changes show no steady direction, so the recent level is the best guess';
  return { code: 'flat', text: `The forecast is nearly flat, because ${reason}.` };
}

function season({ column, members }: Evidence): Finding {
  const { period, periodSource, automatic } = column;
  const { values } = members[0].data;
  const evidence = (): number => estimateSeason(adjusted(values, { ...members[0].structure, adjust: 'none' }, []), period).score;
  if (members.some(hasSeason)) {
    const found = periodSource === 'values' ? ', which was found from the values' : '';
    // The automatic mode takes out shrunken indices on evidence too slight to announce a season on.
    const doubtful = automatic && spansTwoSeasons(values, period) && !(evidence() > LIKELY_SEASON);
    const pattern =
      doubtful || shareOf(members, hasSeason) < 0.5 ? 'A weak seasonal pattern, which may be chance,' : 'A seasonal pattern';
    return { code: 'season', text: `${pattern} repeats every ${period} periods${found}.` };
  }
  if (period > 1 && !spansTwoSeasons(values, period)) {
    const text = `The series is too short for a season: that takes two full cycles of ${period} periods, mostly observed. The forecast has none.`;
    return automatic || periodSource === 'option' ? { code: 'season-too-short', text } : null;
  }
  if (period > 1 && evidence() > PLAIN_SEASON) {
    const remedy = automatic ? 'Remove the option that turns it off.' : `Add period=${period}, or leave p and q out.`;
    return {
      code: 'needs-season',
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

function logs({ members }: Evidence): Finding {
  const share = shareOf(members, ({ structure }) => structure.log);
  if (share < 0.5) return null;
  const which = share > 0.995 ? 'The model works in logs' : `Models in logs carry ${percent(share)} of the weight`;
  return { code: 'logs', text: `${which}: changes are in proportion to the level, and the forecast is a median.` };
}

function predictors({ members, names, column }: Evidence): Finding {
  const reader = members.find(({ inputs }) => inputs.length > 0);
  if (!reader) {
    return column.automatic && column.target && names.length > 1
      ? { code: 'no-predictors', text: 'No other series is used as a predictor.' }
      : null;
  }
  const list = reader.inputs.map(({ source, lag }, i) => {
    const when = lag === 0 ? 'in the same period' : `${lag} ${lag === 1 ? 'period' : 'periods'} earlier`;
    return `${names[source.series]} ${when} (moving ${reader.coefficients.cross[i] < 0 ? 'the opposite' : 'the same'} way)`;
  });
  return { code: 'predictors', text: `${column.name} is predicted with the help of ${list.join(' and ')}.` };
}

function needsDifferencing({ members: [{ data, inputs }], column }: Evidence): Finding {
  if (column.automatic || data.delta.degree > 0 || inputs.length > 0 || !(autocorrelations(data.w, 1)[0] > PERSISTENT))
    return null;
  const cause = 'The series trends or wanders, and with no differencing this model pulls it back toward its mean.';
  return { code: 'needs-differencing', text: `${cause} Add d=1, or leave p and q out.` };
}

function sigmaFloor({ members }: Evidence): Finding {
  const floored = (member: Process): boolean => {
    const { gamma, beta0 } = member.coefficients;
    return gammaVanished(member) || member.structure.sigma * (1 - FLOOR_SHARE) > FLOOR_SHARE * gamma * beta0 ** 2;
  };
  if (shareOf(members, floored) < 0.5) return null;
  const cause = `The floor σ = ${members[0].structure.sigma}, rather than the data, sets the width of the intervals.`;
  return { code: 'sigma-floor', text: `${cause} Use a smaller sigma${members[0].structure.d === 0 ? ', or d=1' : ''}.` };
}

function convergence({ members }: Evidence): Finding {
  if (shareOf(members, ({ converged }) => !converged) < 0.5) return null;
  return {
    code: 'not-converged',
    text: 'The fit stopped before it reached the maximum of the likelihood. Try lower orders, or d=1.',
  };
}

function unusual({ checks: { unusualRows } }: Evidence): Finding {
  if (unusualRows.length === 0) return null;
  const text = 'Some periods are far from what the model expected. If they were one-off events, list them in the exclude option.';
  return { code: 'unusual', text, rows: unusualRows };
}

function leftover({ checks: { ljungBox }, column }: Evidence): Finding {
  if (!ljungBox || ljungBox.pValue > 0.01) return null;
  const remedy = column.automatic ? '' : ' Try higher orders, or leave p and q out.';
  return { code: 'autocorrelated', text: `The errors still follow a pattern, so the intervals may be too narrow.${remedy}` };
}

function floorAtZero({ clipped }: Evidence): Finding {
  const text =
    'The history is never negative, so the forecast and its bounds were kept from going below zero. log=no lifts this.';
  return clipped ? { code: 'non-negative', text } : null;
}

/** For an exact pattern, only the floor at zero has anything to add. */
export function findings(evidence: Evidence, pattern: string | null): Note[] {
  const exact = (): Finding => ({
    code: 'exact-pattern',
    text: `${evidence.column.name} ${pattern}, so the forecast continues that. With no noise to measure, its intervals say nothing about real risk.`,
  });
  const finders = pattern
    ? [exact, floorAtZero]
    : [trend, season, predictors, logs, averaging, unusual, floorAtZero, needsDifferencing, sigmaFloor, convergence, leftover];
  const { series } = evidence.members[0];
  return finders.flatMap((find) => find(evidence) ?? []).map((finding) => ({ ...finding, series }));
}

/** The members beside σARMA in the average of one series, and their share of it. */
import type { ScoredFit } from '../arima/scoring';
import { dot, moments, sequence, sum } from '../base/arrays';
import { SarmaError } from '../base/errors';
import { structuralMembers } from '../members/structural';
import { memberLabel, YEARS, type Contract, type StoredMember, type Structural } from '../stored/member-fields';
import type { Candidate } from '../stored/types';
import { contractOf } from './contracts';
import { shareByErrors } from './handover';
import type { Outcome } from './outcome';
import type { Plan } from './plan';
import { characterOf, recentPart, structuralsOf } from './structural-fit';
import { windowOf } from './structural-grid';
import type { TableSearch } from './table-search';

export interface Others {
  contract: Contract | null;
  /** Their weights add up to 1, and they have `share` of what the contract leaves. */
  structurals: Structural[];
  share: number;
}

export const NO_OTHERS: Others = { contract: null, structurals: [], share: 0 };

/** The structural members keep at most this share where another column may have news, so that σARMA is there to read it. */
const MOST_BESIDE_NEWS = 0.5;
const LEAST_VALUES = 3;

function contractFor({ series, period, family, name }: Plan, table: TableSearch): Contract | null {
  const { views, closed, shocks } = table.preparedOf(series).cleaning;
  const values = views[0].values.map((value, row) =>
    closed.includes(row % period) ? 0 * table.given.columns[series][row] : value,
  );
  const hasEnded = shocks.some(({ kind }) => kind === 'ending');
  const contract = family === 'structural' || hasEnded ? null : contractOf(values, YEARS.includes(period) ? period : null);
  // Closed months are no sign that a line has stopped.
  if (family !== 'contract') return closed.length > 0 && contract?.due.length === 0 ? null : contract;
  if (contract) return { ...contract, weight: 1 };
  throw new SarmaError('bad-option', `${name} shows neither a fixed amount nor bills on a schedule. Remove family=contract.`);
}

export function otherMembersOf(plan: Plan, table: TableSearch): Others {
  const { series, period, family } = plan;
  if (family === 'arima') return NO_OTHERS;
  const contract = contractFor(plan, table);
  if (family === 'contract') return { contract, structurals: [], share: 1 };
  const prepared = table.preparedOf(series);
  const hasNews = table.drivers.has(series) || (plan.predictors === 'auto' && Boolean(table.options.published?.length));
  // A line that follows a contract has no use for σARMA, and nor has one that is forecast from other lines.
  const follows = prepared.share > 0 && ((contract?.weight ?? 0) > 0.5 || Boolean(table.given.rules?.[series]));
  const share = family === 'structural' ? 1 : Math.min(follows ? 1 : prepared.share, hasNews ? MOST_BESIDE_NEWS : 1);
  if (share === 0) return { ...NO_OTHERS, contract };

  const [{ values }] = prepared.cleaning.views;
  const recent = recentPart(values, period);
  const character = characterOf(recent, period);
  if (moments(recent).count < LEAST_VALUES || !(character.size > 0)) return { ...NO_OTHERS, contract };
  const isFlow = (table.given.remarks[series].measure ?? 'sum') === 'sum';
  return {
    contract,
    share,
    structurals: structuralsOf(
      { values, period, character, isFlow, hasContract: contract !== null },
      moments(values).min > 0 ? plan.log : false,
    ),
  };
}

/** The others' share, now that the σARMA members have these `weights`. Only those can read a predictor, so they keep what they gain by it. */
export function besideArima(
  others: Others,
  fits: readonly ScoredFit[],
  weights: number[],
  plan: Plan,
  table: TableSearch,
): Others {
  const { series, period } = plan;
  const unread = 1 - sum(fits.map(({ process }, i) => (process.inputs.length > 0 ? weights[i] : 0)));
  if (unread < 1e-9) return NO_OTHERS;
  if (others.share === 0) return others;
  const [view] = table.preparedOf(series).cleaning.views;
  const { origin } = table.frame;
  const steps = others.structurals.map((stored) =>
    structuralMembers(stored, { ...view, effect: undefined }, { series, period, origin })[0].oneStep(),
  );
  const predicted = (row: number): number =>
    sum(others.structurals.map(({ weight, log }, i) => weight * (log ? Math.exp(steps[i].mean[row]) : steps[i].mean[row])));
  const pairs = sequence(Math.max(0, origin - windowOf(period)), origin - 1)
    .map((row) => [
      view.values[row] - predicted(row),
      dot(
        fits.map(({ errors }) => errors[row]),
        weights,
      ),
    ])
    .filter(([own, arima]) => Number.isFinite(own + arima));
  const [structural, arima] = [0, 1].map((side) => sum(pairs.map((pair) => Math.abs(pair[side]))));
  return { ...others, share: unread * shareByErrors(others.share, structural, arima) };
}

function candidateOf(member: StoredMember, { series }: Plan, table: TableSearch): Candidate {
  const options = {
    family: member.kind,
    ...(member.kind === 'structural' && member.log && { log: true }),
    ...(member.kind === 'structural' && !member.log && { log: false, min: 'auto' as const }),
    ...(table.frame.names.length > 1 && { targets: [series] }),
  };
  return {
    series,
    label: memberLabel(member),
    weight: member.weight,
    aicc: null,
    holdoutScore: null,
    options,
    coefficients: null,
  };
}

/** The σARMA members keep what is left. */
export function withOthers(arima: Outcome, { contract, structurals, share }: Others, plan: Plan, table: TableSearch): Outcome {
  const rest = 1 - (contract?.weight ?? 0);
  const others = [...(contract ? [contract] : []), ...structurals.map((one) => ({ ...one, weight: rest * share * one.weight }))];
  const left = rest * (1 - share);
  for (const process of arima.members) process.weight *= left;
  const candidates = [
    ...others.map((member) => candidateOf(member, plan, table)),
    ...arima.candidates.map((candidate) => ({ ...candidate, weight: left * (candidate.weight ?? 0) })),
  ];
  return { ...arima, others, candidates: candidates.sort((a, b) => (b.weight ?? 0) - (a.weight ?? 0)) };
}

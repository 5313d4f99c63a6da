/** What the outlook is compared with, and how each line stands against it. */
import { useMemo } from 'preact/hooks';
import type { Cell } from '../../functions';
import { type Choices, valueOf } from '../choices/choices';
import type { ComparisonView, TableSeries, TableView } from '../engine/views';
import type { Failure } from '../host/failure';
import type { Source } from '../sheet/source';
import type { Budget, Settings } from './settings';
import { type Analysis, useLatest, useStable } from './use-analysis';
import { useJob } from './use-job';

export interface Against {
  /** Such as `Budget` or `Last month`. */
  label: string;
  when: string;
  /** `own` is the plan that the data holds, and a list has the budgets that were typed. */
  plan: Source | 'previous' | 'own' | [name: string, amount: number][];
}

export interface Comparison {
  against: Against | null;
  /** While `busy`, it may be that of the figures before. */
  view: ComparisonView | undefined;
  busy: boolean;
  failure: Failure | undefined;
}

/** The budget that was typed for this line, these months and this measure. */
export function typedBudget(
  { budgets }: Settings,
  choices: Choices,
  table: TableView,
  series: TableSeries,
  period: string,
): Budget | undefined {
  const isItsMeasure = (measure: string | null): boolean =>
    measure === null ? valueOf(choices, series.ref, 'measure') === '' : measure === series.measure;
  return budgets.find(
    (each) => each.line === series.ref && each.period === period && each.yearEnd === table.yearEnd && isItsMeasure(each.measure),
  );
}

function againstOf({ settings, choices, shown }: Analysis, plan: Source | null, year: number): Against | null {
  if (!shown) return null;
  const { table, outlook } = shown;
  const { label, when } = outlook.rows[0].landings[year] ?? outlook.rows[0].landings[0];
  if (settings.against === 'previous') return { label: `Last ${table.unit}`, when, plan: 'previous' };
  if (plan) return { label: /forecast|outlook/i.test(plan.sheetName) ? 'Earlier forecast' : 'Budget', when, plan };
  if (table.holdsPlan && settings.plan !== 'none') return { label: 'Budget', when, plan: 'own' };
  const typed = table.series.flatMap((series): [string, number][] => {
    const budget = typedBudget(settings, choices, table, series, label);
    return budget ? [[series.name, budget.amount]] : [];
  });
  return typed.length > 0 ? { label: 'Budget', when, plan: typed } : null;
}

export function useComparison(analysis: Analysis, planSource: Source | null, year: number): Comparison {
  const { results, shown, settings } = analysis;
  const against = useMemo(() => againstOf(analysis, planSource, year), [shown, settings, planSource, year]);
  const { plan, when = '', label } = against ?? {};
  const typed = useStable(Array.isArray(plan) ? plan : null);
  const argument: Cell[][] | 'previous' | null =
    typed ?? (plan === 'previous' ? plan : plan === planSource ? planSource?.cells : null) ?? null;
  const job = useJob('compare', against && results ? [results.query, results.fitted, argument, when] : null);
  const busy = against !== null && (job.status === 'running' || (analysis.pending?.status === 'running' && !results));
  return {
    against,
    view: useLatest(job.value, `${label} ${when} ${shown?.table.series.length}`, busy),
    busy,
    failure: job.failure,
  };
}

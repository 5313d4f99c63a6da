/** The final fit of the series that get one equation each: together, on the whole history. */
import { infeasibleError, isFeasible } from '../arima/builder';
import { candidateOf, noFitError, type Outcome, type Searching } from './outcome';
import { aiccOn, dampDrift, observedRows, scoreFit, sharedSpan } from '../arima/scoring';
import { estimatesEffects } from './find-effects';
import { estimateWithEffects } from './joint-estimate';
import { SarmaError } from '../base/errors';
import { estimate, estimateJointly } from '../arima/estimate';
import { plainStart } from '../arima/starts';
import { hasCycle } from '../stored/check';
import type { Process } from '../arima/process';
import type { Effect } from '../stored/types';
import type { Chosen } from './single';
import type { TableSearch } from './table-search';

function linkUp(chosen: readonly Chosen[], table: TableSearch): Process[] {
  const { builder } = table.whole;
  const processes = chosen.map(({ process }) => ({ ...builder.process(process.series, process.structure), weight: 1 }));
  processes.forEach((process, i) => {
    process.inputs = chosen[i].process.inputs.map(({ source, lag }) => ({
      // A series with an averaged forecast has no one equation, so it enters through a model of its own.
      source: processes.find(({ series }) => series === source.series) ?? table.whole.fitted(source),
      lag,
    }));
  });
  const sameRow = ({ inputs }: Process): Process[] => inputs.filter(({ lag }) => lag === 0).map(({ source }) => source);
  if (hasCycle(processes, sameRow)) {
    throw new SarmaError(
      'predictor-cycle',
      'The predictors at lag 0 form a circle, so each would need the other first. Name one target, or use a lag of 1 or more.',
    );
  }
  return processes;
}

export function* fitJointly(chosen: readonly Chosen[], table: TableSearch): Searching<Outcome[]> {
  const { builder } = table.whole;
  const { names } = table.frame;
  const processes = linkUp(chosen, table);
  for (const process of processes) {
    if (!isFeasible(process)) throw infeasibleError(process, builder.frame);
    if (process.inputs.length > 0) process.coefficients = plainStart(process);
  }
  const sourcesFirst = processes.slice().sort((a, b) => Math.sign(a.inputs.length) - Math.sign(b.inputs.length));
  for (const [i, process] of sourcesFirst.entries()) {
    if (!estimate(process)) throw noFitError(names[process.series]);
    const plan = table.planOf(process.series);
    if (plan.effects && estimatesEffects(plan, table.given)) {
      // A calendar that was found rather than asked for keeps its shrunken sizes.
      const isFree = ({ kind }: Effect): boolean => kind === 'shift' || kind === 'regressor' || plan.calendarEffects !== 'auto';
      plan.effects = [
        ...estimateWithEffects(process, plan.effects.filter(isFree), table.given),
        ...plan.effects.filter((effect) => !isFree(effect)),
      ];
    }
    yield { stage: 'Fitting the chosen model', share: (i + 1) / (processes.length + 1) };
  }
  estimateJointly(processes);
  processes.forEach(dampDrift);

  return processes.map((process, i) => {
    const { candidates, notes } = chosen[i];
    const [winner, ...others] = candidates;
    // The winner's coefficients and its predictors' own models are final only now, so its AICc and its options are too.
    const rows = observedRows(winner?.span ?? sharedSpan([process]), process.data.values);
    const aicc = winner && !winner.span ? undefined : aiccOn(scoreFit(builder, process), rows);
    const final = candidateOf(process, names, { weight: 1, aicc });
    return {
      series: process.series,
      members: [process],
      candidates: [{ ...(winner ?? final), aicc: final.aicc, options: final.options }, ...others],
      notes,
    };
  });
}

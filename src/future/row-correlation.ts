/**
 * How a member's unknown rows move together, given all that is observed. One more step at the end of the chain has them all as its
 * parents, which keeps them in the filter's state to the last. That state's covariance is then their joint posterior.
 */
import { assignSlots, buildChain, type Chain, type Strand } from '../arima/chain';
import { filterChain, newPass } from '../arima/chain-filter';
import { floats, zeros } from '../base/arrays';
import type { Process } from '../arima/process';

/** One row of one of the coupled processes. */
export interface Cell {
  process: Process;
  row: number;
}

/** The chain with a last step that reads these nodes. */
function keeping(chain: Chain, nodes: number[]): Chain {
  const rule = { weights: zeros(nodes.length), variance: 0 };
  const steps = [...chain.steps, { node: chain.values.length, rule, parents: nodes, anchor: null, width: 0 }];
  const values = [...chain.values, NaN];
  return { ...chain, steps, values, ...assignSlots(steps, values) };
}

/** The same chain with one process's intercept raised by 1. The means are linear in it, so their change is its effect. */
function withInterceptRaised(chain: Chain, process: Process): Chain {
  const raised = { ...process, coefficients: { ...process.coefficients, intercept: process.coefficients.intercept + 1 } };
  return {
    ...chain,
    strands: chain.strands.map((strand) => (strand.process === process ? { ...strand, process: raised } : strand)),
  };
}

/**
 * The lower triangle of the cells' correlations. `coupled` starts with the member's own process, whose intercept is in doubt from
 * `origin` on. A cell about which the process has no doubt is taken to be unrelated to the others.
 */
export function cellCorrelations(coupled: readonly Process[], cells: readonly Cell[], origin: number): Float64Array[] {
  const [own] = coupled;
  const plain = buildChain(coupled);
  const strandOf = (process: Process): Strand => plain.strands.find((strand) => strand.process === process) as Strand;
  const nodes = cells.map(({ process, row }) => strandOf(process).levels[row]);
  const hidden = nodes.filter((node) => plain.slots[node] >= 0);
  const chain = keeping(plain, hidden);
  const slots = nodes.map((node) => chain.slots[node] ?? -1);

  const { rule, width } = chain.steps[chain.steps.length - 1];
  const pass = newPass(chain, [rule]);
  // The record ends with the last state: its mean, and then its covariance.
  const state = pass.record.subarray(-width * (width + 1));
  const [mean, covariance] = [state.subarray(0, width), state.subarray(width)];
  if (own.interceptVariance > 0) filterChain(withInterceptRaised(chain, own), pass);
  const raised = Array.from(mean);
  filterChain(chain, pass);

  const drifts = slots.map((slot, i) =>
    slot >= 0 && cells[i].row >= origin ? Math.sqrt(own.interceptVariance) * (raised[slot] - mean[slot]) : 0,
  );
  const deviations = slots.map((slot, i) => (slot >= 0 ? Math.sqrt(covariance[slot * width + slot] + drifts[i] ** 2) : 0));

  return slots.map((slot, i) => {
    const row = floats(i + 1);
    for (let j = 0; j < i; j++) {
      const product = deviations[i] * deviations[j];
      if (product > 0 && product < Infinity) row[j] = (covariance[slot * width + slots[j]] + drifts[i] * drifts[j]) / product;
    }
    row[i] = 1;
    return row;
  });
}

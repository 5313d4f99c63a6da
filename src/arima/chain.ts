/**
 * The graphical model of one or more processes, unrolled over the rows as a chain of scalar Gaussian nodes:
 *
 *   node = Σ weight_j · parent_j + noise.
 *
 * Each row holds an error e_t and a modelled value w_t per process (the paper's figure 2) and, where a blank hides w_t, a
 * level with δ(B) level = w. A hidden node holds a slot of the filter's state from its own step to that of its last child, so the
 * state is the paper's clique less what is observed, and inference is linear in the number of rows.
 */
import { zeros } from '../base/arrays';
import { productLags } from '../stored/polynomial';
import { firstExplainedRow, startsStationary, type Process } from './process';
import { emptyRules, type Rule, type Rules } from './rules';

/** Node 0 is the constant 1, the parent that carries an intercept. */
const ONE = 0;
const UNIT_NOISE: Rule = { weights: [], variance: 1 };
/** A blank among a differenced series' first values stands at 0 until an anchor corrects it. */
const PROVISIONAL: Rule = { weights: [], variance: 0 };

export interface Step {
  node: number;
  rule: Rule;
  parents: number[];
  /** For an anchor: the hidden levels that it corrects, and by how much per unit of surprise. */
  anchor: { node: number; gain: number }[] | null;
  /** Slots in use at this step. */
  width: number;
}

/** One process's place in the chain. Node arrays are indexed by row and hold −1 for none. */
export interface Strand {
  process: Process;
  rules: Rules;
  firstExplained: number;
  errors: number[];
  w: Int32Array;
  levels: Int32Array;
}

export interface Chain {
  strands: Strand[];
  steps: Step[];
  /** By node: its value, or NaN when hidden. */
  values: number[];
  /** By node: its slot, or −1 when observed. */
  slots: Int32Array;
  width: number;
}

/** Each process after those that it reads at lag 0, and otherwise as early as its place in the list allows. */
function inRowOrder(processes: readonly Process[]): Process[] {
  const ordered = new Set<Process>();
  const visit = (process: Process): void => {
    for (const { source, lag } of process.inputs)
      if (lag === 0 && !ordered.has(source) && processes.includes(source)) visit(source);
    ordered.add(process);
  };
  processes.forEach(visit);
  return [...ordered];
}

export function assignSlots(steps: readonly Step[], values: readonly number[]): { slots: Int32Array; width: number } {
  const lastUse = new Int32Array(values.length);
  steps.forEach(({ node, parents }, index) => {
    lastUse[node] = index;
    for (const parent of parents) lastUse[parent] = index;
  });
  const slots = new Int32Array(values.length).fill(-1);
  const holders: number[] = [];
  let width = 0;
  steps.forEach((step, index) => {
    while (holders.length > 0 && lastUse[holders[holders.length - 1]] < index) holders.pop();
    if (Number.isNaN(values[step.node])) {
      let slot = 0;
      while (slot < holders.length && lastUse[holders[slot]] >= index) slot++;
      holders[slot] = step.node;
      slots[step.node] = slot;
    }
    if (step.anchor) step.anchor = step.anchor.filter(({ node }) => lastUse[node] >= index);
    step.width = holders.length;
    width = Math.max(width, holders.length);
  });
  return { slots, width };
}

/** An input whose source is not in `processes` must be observed wherever it is read. */
export function buildChain(processes: readonly Process[]): Chain {
  const rows = processes[0].data.w.length;
  const start = Math.min(...processes.map(({ data }) => data.first));
  const values = [1];
  const steps: Step[] = [];
  const known = (value: number): number => values.push(value) - 1;
  const add = (value: number, rule: Rule, parents: number[] = [], anchor: Step['anchor'] = null): number => {
    steps.push({ node: values.length, rule, parents, anchor, width: 0 });
    return known(value);
  };

  const strands = inRowOrder(processes).map((process): Strand => ({
    process,
    rules: emptyRules(process),
    firstExplained: startsStationary(process) ? start + process.data.delta.degree : firstExplainedRow(process),
    errors: [],
    w: new Int32Array(rows).fill(-1),
    levels: new Int32Array(rows).fill(-1),
  }));

  function modelledValueAdder(strand: Strand): (t: number) => number {
    const { process, rules, firstExplained, errors } = strand;
    const { p, q, seasonalP, seasonalQ, period } = process.structure;
    const arLags = productLags(p, seasonalP, period).slice(1);
    const maLags = productLags(q, seasonalQ, period);
    const inputs = process.inputs.map((link) => ({ ...link, strand: strands.find((other) => other.process === link.source) }));
    const presample: number[] = [];
    return (t) => {
      if (t < firstExplained) return add(process.data.w[t], UNIT_NOISE);
      if (t === firstExplained) {
        for (let j = 0; j < maLags[maLags.length - 1]; j++) errors.push(add(NaN, UNIT_NOISE));
        const shocks = [ONE, ...errors.slice().reverse(), ...zeros(rules.presample.length).map(() => add(NaN, UNIT_NOISE))];
        for (const rule of rules.presample) presample.push(add(NaN, rule, shocks));
      }
      errors.push(add(NaN, UNIT_NOISE));
      const parents = [ONE];
      for (const lag of arLags) {
        parents.push(
          presample.length > 0 && t - lag < firstExplained ? presample[firstExplained - 1 - (t - lag)] : strand.w[t - lag],
        );
      }
      for (const lag of maLags) parents.push(errors[errors.length - 1 - lag]);
      for (const input of inputs)
        parents.push(input.strand ? input.strand.w[t - input.lag] : known(input.source.data.w[t - input.lag]));
      return add(process.data.w[t], rules.equation, parents);
    };
  }

  function addLevel(strand: Strand, t: number): number {
    const { levels, w, first, delta, diffuse } = strand.process.data;
    if (delta.degree === 0) return strand.w[t];
    if (t < first + delta.degree) return Number.isNaN(levels[t]) ? add(NaN, PROVISIONAL) : known(levels[t]);
    if (!Number.isNaN(w[t])) return known(levels[t]);
    const h = diffuse.anchors.get(t);
    const anchor = h ? h.map((gain, row) => ({ node: strand.levels[row], gain })).slice(t - delta.degree, t) : null;
    const parents = [strand.w[t], ...delta.lags.map((lag) => strand.levels[t - lag])];
    return add(levels[t], strand.rules.level, parents, anchor && anchor.filter(({ node }) => Number.isNaN(values[node])));
  }

  const adders = strands.map(modelledValueAdder);
  for (let t = start; t < rows; t++) {
    strands.forEach((strand, i) => {
      const { first, delta } = strand.process.data;
      if (t >= start + delta.degree) strand.w[t] = adders[i](t);
      if (t >= first) strand.levels[t] = addLevel(strand, t);
    });
  }
  return { strands, steps, values, ...assignSlots(steps, values) };
}

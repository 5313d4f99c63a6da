/**
 * The backward pass along a chain (de Jong 1989), which inverts no matrix and so also holds at σ = 0. It carries r and N such that,
 * given all observations, the state has mean + P r and covariance P − P N P. Going back over an observed node,
 *
 *   r ← r + b (surprise / v − Kᵀr),   N ← (I − K bᵀ)ᵀ N (I − K bᵀ) + b bᵀ / v,
 *
 * where 1 / v is 0 for an anchor. Going back over a hidden node hands its share of r and N to its parents.
 */
import { zeros } from '../base/arrays';
import type { Chain, Step } from './chain';
import { keepsState, type ForwardPass } from './chain-filter';
import type { Rule } from './rules';

export interface Posterior {
  /** By node, given all observations. Levels before a series' last anchor are provisional. */
  means: Float64Array;
  variances: Float64Array;
  /** For each kept rule, the lower triangle of Σ E[z zᵀ] over its steps, where z is the parents followed by the node. */
  products: Map<Rule, number[][]>;
  /** For each kept rule, Σ E[parent · (node − its mean given the parents)]: all that a gradient needs, at O(width²) a step. */
  residuals: Map<Rule, number[]>;
}

/** Only the `wanted` one of the two sums is added up. The products take O(width³) a step. */
export function smoothChain(chain: Chain, pass: ForwardPass, wanted: 'products' | 'residuals' = 'products'): Posterior {
  const { steps, values, slots, width: stride } = chain;
  const { record, keep } = pass;
  const means = Float64Array.from(values);
  const variances = new Float64Array(values.length);
  const products = new Map<Rule, number[][]>();
  const residuals = new Map<Rule, number[]>();
  for (const rule of typeof keep === 'string' ? [] : keep) {
    const triangle = zeros(rule.weights.length + 1).map((_, i) => zeros(i + 1));
    products.set(rule, triangle);
    residuals.set(rule, zeros(rule.weights.length));
  }
  const r = new Float64Array(stride);
  const N = new Float64Array(stride * stride);
  const spread = new Float64Array(stride);
  const residualRow = new Float64Array(stride);
  const clique: number[] = [];
  const cliqueSlots: number[] = [];

  /** spread ← N · (the vector at `at`); returns the quadratic form. */
  function applyN(at: number, width: number, source = record): number {
    let form = 0;
    for (let i = 0; i < width; i++) {
      let total = 0;
      for (let k = 0; k < width; k++) total += N[i * stride + k] * source[at + k];
      spread[i] = total;
      form += total * source[at + i];
    }
    return form;
  }

  function dotR(at: number, width: number): number {
    let total = 0;
    for (let i = 0; i < width; i++) total += record[at + i] * r[i];
    return total;
  }

  /** r += b · pull and N += b spreadᵀ + spread bᵀ + curvature · b bᵀ. */
  function passToParents({ parents, rule: { weights }, width }: Step, pull: number, curvature: number): void {
    for (let j = 0; j < parents.length; j++)
      if (slots[parents[j]] >= 0) spread[slots[parents[j]]] += 0.5 * curvature * weights[j];
    for (let j = 0; j < parents.length; j++) {
      const slot = slots[parents[j]];
      if (slot < 0) continue;
      r[slot] += weights[j] * pull;
      for (let i = 0; i < width; i++) {
        const change = weights[j] * spread[i];
        N[slot * stride + i] += change;
        N[i * stride + slot] += change;
      }
    }
  }

  function addProducts({ node, parents, rule, width }: Step, at: number): void {
    const totals = products.get(rule) as number[][];
    for (let i = 0; i <= parents.length; i++) {
      const member = i < parents.length ? parents[i] : node;
      const slot = (cliqueSlots[i] = slots[member]);
      const row = at + width * (slot + 1);
      const value = (clique[i] = slot < 0 ? values[member] : record[at + slot] + dotR(row, width));
      const total = totals[i];
      for (let j = 0; j <= i; j++) total[j] += value * clique[j];
      if (slot < 0) continue;
      applyN(row, width);
      for (let j = 0; j <= i; j++) {
        if (cliqueSlots[j] < 0) continue;
        const other = at + width * (cliqueSlots[j] + 1);
        let covariance = record[other + slot];
        for (let k = 0; k < width; k++) covariance -= record[other + k] * spread[k];
        total[j] += covariance;
      }
    }
  }

  function addResiduals({ node, parents, rule, width }: Step, at: number): void {
    const totals = residuals.get(rule) as number[];
    let residual = 0;
    residualRow.fill(0);
    for (let i = 0; i <= parents.length; i++) {
      const member = i < parents.length ? parents[i] : node;
      const weight = i < parents.length ? -rule.weights[i] : 1;
      const slot = slots[member];
      const row = at + width * (slot + 1);
      clique[i] = slot < 0 ? values[member] : record[at + slot] + dotR(row, width);
      residual += weight * clique[i];
      if (slot >= 0) for (let k = 0; k < width; k++) residualRow[k] += weight * record[row + k];
    }
    applyN(0, width, residualRow);
    for (let j = 0; j < parents.length; j++) {
      const slot = slots[parents[j]];
      totals[j] += clique[j] * residual;
      if (slot < 0) continue;
      const row = at + width * (slot + 1);
      let covariance = residualRow[slot];
      for (let k = 0; k < width; k++) covariance -= record[row + k] * spread[k];
      totals[j] += covariance;
    }
  }

  const addSums = wanted === 'products' ? addProducts : addResiduals;
  let position = record.length;
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    const { node, width } = step;
    const kept = keepsState(keep, step.rule);
    position -= kept ? width * (width + 2) : width;
    const own = slots[node];
    if (own < 0) {
      const precision = step.anchor ? 0 : 1 / pass.variances[node];
      const curvature = precision + applyN(position, width);
      for (let i = 0; i < width; i++) spread[i] = -spread[i];
      passToParents(step, (values[node] - pass.means[node]) * precision - dotR(position, width), curvature);
      if (kept) addSums(step, position + width);
      continue;
    }
    means[node] = pass.means[node] + dotR(position, width);
    variances[node] = Math.max(0, pass.variances[node] - applyN(position, width));
    if (kept) addSums(step, position + width);
    const pull = r[own];
    const curvature = N[own * stride + own];
    for (let i = 0; i < width; i++) {
      spread[i] = N[own * stride + i];
      N[own * stride + i] = N[i * stride + own] = 0;
    }
    r[own] = spread[own] = 0;
    passToParents(step, pull, curvature);
  }
  return { means, variances, products, residuals };
}

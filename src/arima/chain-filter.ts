/**
 * The forward pass along a chain. With b the weights on the hidden parents and P the state's covariance, a node has
 * covariance c = P b with the state and variance v = bᵀc + noise. A hidden node joins the state; an observed one updates it
 * with the gain K = c / v, or with the fixed gain of an anchor:
 *
 *   mean ← mean + K · surprise,   P ← P − K cᵀ − c Kᵀ + v K Kᵀ.
 */
import { SarmaError } from '../base/errors';
import { LOG_TWO_PI } from '../base/distributions';
import { checkpoint } from '../base/watch';
import type { Chain } from './chain';
import { refreshRules, type Rule } from './rules';

/** What the backward pass needs: nothing, one vector per step, or also the whole state at each step of these rules. */
export type Keep = 'nothing' | 'gains' | readonly Rule[];

export interface ForwardPass {
  /** Of all observed nodes but the anchors. */
  logLikelihood: number;
  /** By node: its distribution given everything observed before it. */
  means: Float64Array;
  variances: Float64Array;
  /** Step after step: c for a hidden node or K for an observed one; then, at a kept rule, the state's mean and covariance. */
  record: Float64Array;
  keep: Keep;
}

/** 400 MB of doubles. */
const LONGEST_RECORD = 5e7;

export function keepsState(keep: Keep, rule: Rule): boolean {
  return typeof keep !== 'string' && keep.includes(rule);
}

/** Storage for passes over this chain, to be reused from one to the next. */
export function newPass({ steps, values }: Chain, keep: Keep): ForwardPass {
  let length = 0;
  if (keep !== 'nothing') for (const { width, rule } of steps) length += keepsState(keep, rule) ? width * (width + 2) : width;
  if (length > LONGEST_RECORD) {
    throw new SarmaError(
      'limit',
      'This model needs too much memory for data of this length. Use lower orders, fewer predictors or fewer rows.',
    );
  }
  const means = new Float64Array(values.length);
  return { logLikelihood: 0, means, variances: new Float64Array(values.length), record: new Float64Array(length), keep };
}

/** Runs the filter at the processes' present coefficients. */
export function filterChain(chain: Chain, pass: ForwardPass = newPass(chain, 'nothing')): ForwardPass {
  checkpoint();
  for (const { rules, process } of chain.strands) refreshRules(rules, process);
  const { steps, values, slots, width: stride } = chain;
  const { means, variances, record, keep } = pass;
  const mean = new Float64Array(stride);
  const covariance = new Float64Array(stride * stride);
  const c = new Float64Array(stride);
  const gain = new Float64Array(stride);
  let position = 0;
  let deviance = 0;

  for (let index = 0; index < steps.length; index++) {
    const { node, rule, parents, anchor, width } = steps[index];
    const weights = rule.weights;
    let predicted = 0;
    for (let i = 0; i < width; i++) c[i] = 0;
    for (let j = 0; j < parents.length; j++) {
      const slot = slots[parents[j]];
      const weight = weights[j];
      if (slot < 0) {
        predicted += weight * values[parents[j]];
        continue;
      }
      predicted += weight * mean[slot];
      for (let i = 0; i < width; i++) c[i] += weight * covariance[slot * stride + i];
    }
    let variance = 0;
    for (let j = 0; j < parents.length; j++) if (slots[parents[j]] >= 0) variance += weights[j] * c[slots[parents[j]]];
    variance = Math.max(variance, 0) + rule.variance;
    means[node] = predicted;
    variances[node] = variance;

    const own = slots[node];
    if (own >= 0) {
      mean[own] = predicted;
      c[own] = variance;
      for (let i = 0; i < width; i++) covariance[own * stride + i] = covariance[i * stride + own] = c[i];
    } else {
      for (let i = 0; i < width; i++) gain[i] = anchor ? 0 : c[i] / variance;
      if (anchor) for (const entry of anchor) gain[slots[entry.node]] = entry.gain;
    }

    if (keep !== 'nothing') {
      for (let i = 0; i < width; i++) record[position++] = own >= 0 ? c[i] : gain[i];
      if (keepsState(keep, rule)) {
        for (let i = 0; i < width; i++) record[position++] = mean[i];
        for (let i = 0; i < width; i++) for (let k = 0; k < width; k++) record[position++] = covariance[i * stride + k];
      }
    }
    if (own >= 0) continue;

    const surprise = values[node] - predicted;
    if (!anchor) deviance += LOG_TWO_PI + Math.log(variance) + (surprise * surprise) / variance;
    for (let i = 0; i < width; i++) {
      mean[i] += gain[i] * surprise;
      const excess = anchor ? gain[i] * variance - c[i] : 0;
      for (let k = 0; k <= i; k++) {
        covariance[k * stride + i] = covariance[i * stride + k] += excess * gain[k] - gain[i] * c[k];
      }
    }
  }
  pass.logLikelihood = -deviance / 2;
  return pass;
}

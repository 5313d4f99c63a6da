/** BFGS ascent with a backtracking line search, so that no accepted step lowers the objective (Nocedal and Wright 2006, chapter 6). */
import { dot, zeros } from '../base/arrays';
import { checkpoint } from '../base/watch';

export interface Objective {
  /** Anything but a finite number marks a point to avoid. */
  value(x: readonly number[]): number;
  /** Called only at the point of the latest `value`. */
  gradient(x: readonly number[], value: number): number[];
}

export interface Ascent {
  /** A first guess at the inverse of the negated Hessian. Updated in place. */
  inverseCurvature: number[][];
  /** No coordinate moves further than its entry in one step. */
  reach: readonly number[];
  /** Stop when the gain that remains is estimated to be below this. */
  tolerance: number;
  iterations: number;
  onStep?: (value: number) => void;
}

export interface Maximum {
  x: number[];
  value: number;
  /** The estimated gain still to be had. */
  remaining: number;
}

const SUFFICIENT_GAIN = 1e-4;
const BACKTRACKS = 12;
/** Curvature is learnt slowly along a ridge, so the last step must have been small too: within this many tolerances. */
const LAST_GAIN = 30;
const DIFFERENCE_STEP = 1e-6;

/** Forward differences. `reach` gives each coordinate's natural size. */
export function withNumericalGradient(value: Objective['value'], reach: readonly number[]): Objective {
  return {
    value,
    gradient(x, here) {
      const moved = x.slice();
      return x.map((coordinate, i) => {
        const step = DIFFERENCE_STEP * reach[i];
        moved[i] = coordinate + step;
        const slope = (value(moved) - here) / step;
        moved[i] = coordinate;
        return Number.isFinite(slope) ? slope : 0;
      });
    },
  };
}

/** H ← (I − s yᵀ/sᵀy) H (I − y sᵀ/sᵀy) + s sᵀ/sᵀy. Where the surface is not concave, longer steps are tried instead. */
function learn(H: number[][], s: readonly number[], y: readonly number[], slope: number): void {
  const size = s.length;
  const curvature = dot(s, y);
  if (!(curvature > 0.05 * slope)) {
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) H[i][j] += (3 * s[i] * s[j]) / slope;
    return;
  }
  const Hy = H.map((row) => dot(row, y));
  const share = (1 + dot(y, Hy) / curvature) / curvature;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) H[i][j] += share * s[i] * s[j] - (s[i] * Hy[j] + Hy[i] * s[j]) / curvature;
  }
}

/** `startValue` must come from the latest call of `objective.value`, at `start`. */
export function ascend(objective: Objective, start: readonly number[], startValue: number, ascent: Ascent): Maximum {
  const { inverseCurvature: H, reach, tolerance } = ascent;
  const size = start.length;
  let x = start.slice();
  let value = startValue;
  if (!Number.isFinite(value)) return { x, value: -Infinity, remaining: Infinity };
  let gradient = objective.gradient(x, value);
  let lastGain = 0;
  const direction = zeros(size);
  for (let iteration = 0; ; iteration++) {
    checkpoint();
    let length = 1;
    for (let i = 0; i < size; i++) {
      direction[i] = dot(H[i], gradient);
      length = Math.min(length, reach[i] / Math.abs(direction[i]));
    }
    const slope = dot(direction, gradient);
    const remaining = Math.abs(slope) / 2;
    if (!(slope > 0) || (remaining < tolerance && lastGain < LAST_GAIN * tolerance)) return { x, value, remaining };
    if (iteration === ascent.iterations) return { x, value, remaining: Math.max(remaining, lastGain) };

    const next = zeros(size);
    let nextValue: number;
    for (let backtrack = 0; ; backtrack++) {
      for (let i = 0; i < size; i++) next[i] = x[i] + length * direction[i];
      nextValue = objective.value(next);
      if (nextValue < Infinity && nextValue - value > SUFFICIENT_GAIN * length * slope) break;
      if (backtrack === BACKTRACKS || length * slope < tolerance) return { x, value, remaining };
      // The peak of the parabola through the two values and the slope.
      const peak = (0.5 * length * slope) / (length * slope - (nextValue - value));
      length *= peak > 0.1 ? Math.min(peak, 0.5) : 0.1;
    }
    const nextGradient = objective.gradient(next, nextValue);
    for (let i = 0; i < size; i++) {
      direction[i] *= length;
      gradient[i] -= nextGradient[i];
    }
    learn(H, direction, gradient, length * slope);
    lastGain = nextValue - value;
    x = next;
    value = nextValue;
    gradient = nextGradient;
    ascent.onStep?.(value);
  }
}

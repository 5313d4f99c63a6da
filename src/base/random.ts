/** Random numbers from integer arithmetic alone, so that every host draws the same ones. */
import { normalQuantile } from './distributions';

/** 2³² divided by the golden ratio: steps of this size visit every state once. */
const STEP = 0x9e3779b9;

/** MurmurHash3's finaliser: each bit of the input changes half of the output's. */
function scrambled(state: number): number {
  let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A key that depends on another and on a whole number. */
export function subkey(key: number, word: number): number {
  return scrambled((scrambled(key) + Math.imul(word + 1, STEP)) | 0);
}

/** A key from the observed values, in single precision: hosts may read one cell as numbers that differ in their last bit. */
export function keyOf(values: Float64Array, key = 0): number {
  const observed = Float32Array.from(values.filter((value) => value === value).map((value) => value + 0));
  return new Int32Array(observed.buffer).reduce(subkey, key);
}

/** Uniform numbers strictly between 0 and 1. */
export function uniforms(key: number): () => number {
  let state = key;
  return () => ((scrambled((state = (state + STEP) | 0)) >>> 0) + 0.5) / 2 ** 32;
}

/** Standard normal numbers (Box and Muller 1958). */
export function normals(key: number): () => number {
  const uniform = uniforms(key);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const SCORE_BITS = 12;
let scores: Float64Array | undefined;

/** The normal quantiles at the middles of 4,096 equal steps of probability. */
export function normalScores(): Float64Array {
  if (scores) return scores;
  const count = 2 ** SCORE_BITS;
  scores = new Float64Array(count);
  for (let i = 0; i < count / 2; i++) {
    scores[i] = normalQuantile((i + 0.5) / count);
    scores[count - 1 - i] = -scores[i];
  }
  return scores;
}

/** Fills an array with normal scores picked by a xorshift generator (Marsaglia 2003): coarser than `normals`, and far quicker. */
export function scoreFiller(key: number): (out: Float64Array) => void {
  const table = normalScores();
  let state = scrambled(key) | 1;
  return (out) => {
    let bits = state;
    for (let i = 0; i < out.length; i++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      out[i] = table[bits >>> (32 - SCORE_BITS)];
    }
    state = bits;
  };
}

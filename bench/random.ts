/** Uniform numbers in [0, 1) from a counter and an integer hash: the same on every run and engine. */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed + 1, 0x2c1b3c6d);
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

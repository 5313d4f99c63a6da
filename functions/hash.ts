const LANES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

/** 128 bits as 32 hex digits, to tell inputs apart; no defence against forgery. Apps Script has no `crypto`, and the browser's is asynchronous. */
export function hash(text: string, arrays: readonly Float64Array[] = []): string {
  const state = new Int32Array(LANES);
  const add = (word: number): void => {
    for (let lane = 0; lane < 4; lane++) {
      const mixed = Math.imul(state[lane] ^ word, LANES[lane]);
      state[lane] = Math.imul(mixed ^ (mixed >>> 15), LANES[3 - lane]) + (mixed >>> 13);
    }
  };
  for (let i = 0; i < text.length; i++) add(text.charCodeAt(i));
  for (const array of arrays) {
    add(array.length);
    const words = new Int32Array(array.buffer, array.byteOffset, 2 * array.length);
    for (let i = 0; i < array.length; i++) {
      // Engines differ in the bits of NaN.
      const missing = Number.isNaN(array[i]);
      add(missing ? -1 : words[2 * i]);
      add(missing ? -1 : words[2 * i + 1]);
    }
  }
  return state.reduce((digits, word) => digits + (word >>> 0).toString(16).padStart(8, '0'), '');
}

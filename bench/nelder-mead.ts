/** The simplex method of Nelder and Mead (1965): a direct optimiser that shares nothing with the product's. Returns the highest value. */
export function nelderMead(f: (x: number[]) => number, start: number[], step = 0.1, tolerance = 1e-8): number {
  const at = (x: number[]): { x: number[]; value: number } => ({ x, value: f(x) || -Infinity });
  let simplex = [start, ...start.map((_, i) => start.map((value, j) => (i === j ? value + step : value)))].map(at);
  const last = start.length;
  for (let iteration = 0; iteration < 3000; iteration++) {
    simplex.sort((a, b) => b.value - a.value);
    if (simplex[0].value - simplex[last].value < tolerance) break;
    const centre = start.map((_, i) => simplex.slice(0, last).reduce((total, { x }) => total + x[i], 0) / last);
    const along = (share: number): ReturnType<typeof at> =>
      at(centre.map((value, i) => value + share * (value - simplex[last].x[i])));
    let next = along(1);
    if (next.value > simplex[0].value) next = [next, along(2)].sort((a, b) => b.value - a.value)[0];
    else if (next.value <= simplex[last - 1].value) next = along(next.value > simplex[last].value ? 0.5 : -0.5);
    if (next.value > simplex[last].value) simplex[last] = next;
    else simplex = simplex.map(({ x }) => at(x.map((value, i) => (value + simplex[0].x[i]) / 2)));
  }
  return Math.max(...simplex.map(({ value }) => value));
}

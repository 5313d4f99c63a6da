import type { Request } from '../request';

/** Results that the core gives for each series, for the shown targets alone and in the range's order. */
export function inRangeOrder<Result extends { series: number }>(request: Request, results: readonly Result[]): Result[] {
  const bySeries = request.table.series.map((): Result[] => []);
  for (const result of results) bySeries[result.series].push(result);
  return request.shown.flatMap((target) => bySeries[target]);
}

/**
 * An `add` or a `percent` on a driver moves a target from the forecast that it would have had, so that the difference is the effect and
 * nothing else. The model therefore stays as it was, and gains one equation with no weight that says how the target responds.
 */
import { lowest } from '../base/arrays';
import { targetsOf } from '../reading/frame';
import type { Model } from '../stored/types';

/** `driven` was fitted with the drivers' paths in view. Each target's heaviest member there that reads one is its response. */
export function withResponses(plain: Model, driven: Model, drivers: readonly number[]): Model {
  const [columns, equations] = [plain.columns.slice(), plain.equations.slice()];
  function copied(index: number): number {
    const equation = driven.equations[index];
    const inputs = equation.inputs.map((input) => ({ ...input, equation: copied(input.equation) }));
    const isNew = !plain.columns[equation.series].target && !plain.equations.some(({ series }) => series === equation.series);
    if (isNew) columns[equation.series] = driven.columns[equation.series];
    return equations.push({ ...equation, weight: 0, inputs }) - 1;
  }
  for (const target of targetsOf(plain).filter((series) => plain.columns[series].automatic && !plain.columns[series].rule)) {
    const readers = driven.equations.filter(
      ({ series, weight, inputs }) =>
        series === target && weight > 0 && inputs.some(({ equation }) => drivers.includes(driven.equations[equation].series)),
    );
    if (readers.length > 0) copied(driven.equations.indexOf(lowest(readers, ({ weight }) => -weight)));
  }
  return { ...plain, columns, equations };
}

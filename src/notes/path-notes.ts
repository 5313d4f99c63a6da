/** A path that the user gives is never passed over in silence. */
import type { Future } from '../future/future';
import { regressorsOf, targetsOf } from '../reading/frame';
import { givenPaths } from '../reading/given-paths';
import { paceOf } from '../reading/quarterly';
import type { Note } from '../stored/types';

/** More names than this are not all listed, and would be too many regressors. */
const MOST_NAMED = 5;

export function unusedPathNotes({ model, frame }: Future): Note[] {
  const { columns, equations } = model;
  const shared = frame.assumed.map(({ of }) => of);
  const used = new Set([
    ...equations.flatMap(({ inputs }) => inputs.map(({ equation }) => equations[equation].series)),
    ...regressorsOf(model),
    ...shared,
  ]);
  const unused = givenPaths(frame, (series) => !columns[series].target && !used.has(series));
  if (unused.length === 0) return [];
  const [series] = targetsOf(model);
  const named = unused.slice(0, MOST_NAMED);
  const names = named.map((one) => frame.names[one]).join(', ') + (unused.length > named.length ? ' and others' : '');
  const cause = columns[series].automatic ? 'no relation was found' : 'no relation was found or named for this model';
  const text = `The path given for ${names} does not move the forecast, because ${cause}. If you know of one, name it under regressors.`;
  const note = { code: 'path-unused', series, text, warning: true } as const;
  if (paceOf(frame.actuals[series], frame).stride === 1) return [{ ...note, offer: { option: 'regressors', columns: named } }];
  const hint = 'A relation with a quarterly series shows best with every=quarter.';
  return [{ ...note, text: `${text} ${hint}`, offer: { option: 'every', value: 'quarter' } }];
}

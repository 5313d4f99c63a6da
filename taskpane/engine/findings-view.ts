/** The notes of `NOTES`, each with the choices that its option stands for. */
import {
  type AssumedRequest,
  type Cell,
  type Request,
  assumptionRemarks,
  optionNamed,
  periodsOption,
  remarksOf,
  seriesOption,
} from '../../functions';
import type { Model } from '../../src';
import { type Choice, choicesIn } from '../choices/choices';
import { baselineOf } from './memory';
import { endsAt } from './table-view';
import type { FindingsView } from './views';

/** An offer names no series in a table that has one, but the choice is that line's all the same. */
function offeredChoices(request: Request, cells: Cell[][], ref: string | null, option: string): Choice[] {
  return choicesIn(option).map((choice) => {
    if (['series', 'data'].includes(optionNamed(choice.name)?.scope ?? '')) return { ...choice, line: choice.line ?? ref };
    if (choice.name !== 'origin') return choice;
    const rows = [...Array(request.layout.endRow + 1).keys()];
    const row = rows.findIndex((each) => periodsOption(request.timeline, [each]) === choice.value);
    return row < 0 ? choice : endsAt(request, cells, row, row)[0];
  });
}

export function findingsView(request: AssumedRequest, model: Model, cells: Cell[][]): FindingsView {
  const refs = new Map<number | null, string>(request.shown.map((series) => [series, seriesOption(request, series)]));
  const assumed = assumptionRemarks(request, model, baselineOf(request, model));
  const notes = [...assumed.filter(({ warning }) => warning), ...remarksOf(request, model)].map((remark) => {
    const { series, code, warning, text, option } = remark;
    const ref = refs.get(series) ?? null;
    return { ref, warning, doubt: code === 'measure', text, option, choices: offeredChoices(request, cells, ref, option) };
  });
  // The pane words the assumptions itself, and takes only their effects from the notes.
  const said = assumed.filter(({ warning }) => !warning).map(({ text }) => /.* Its effect on .* is (.*)\.$/s.exec(text)?.[1]);
  return { notes, effects: Object.fromEntries(request.assumed.map(({ row }, index) => [row, said[index]])) };
}

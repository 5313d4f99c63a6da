/** Where an outlook holds something other than the cells: a top-up, the estimate of a blank, or a total that is already spent. */
import { firstObserved, sequence, sum } from '../base/arrays';
import type { Future } from '../future/future';
import { targetsOf } from '../reading/frame';
import { yearOf } from '../reading/modelled-frame';
import { paceOf } from '../reading/quarterly';
import type { Note } from '../stored/types';
import { figure } from './figures';

function topUpNotes(future: Future, series: number): Note[] {
  const { frame, lines } = future;
  const row = frame.origin - 1;
  const { value } = future.topUp(series, row);
  if (value === 0) return [];
  const which = frame.rules[series] && lines(series).doubtful !== row ? 'a part of it' : 'it';
  const amount = `${figure(Math.abs(value))} ${value > 0 ? 'more' : 'less'}`;
  const text = `The outlook of ${frame.names[series]} counts ${amount} for {rows} than the cells hold, because ${which} looks only partly posted.`;
  return [{ code: 'top-up', series, text, rows: [row] }];
}

/** Of this year and the last, which are the ones that an outlook lists unasked. */
function estimateNotes(future: Future, series: number): Note[] {
  const { origin, actuals, names, remarks } = future.frame;
  const year = yearOf(future.frame);
  const lastYear = year.start + year.rows * (Math.floor((origin - year.start) / year.rows) - 1);
  const { stride, phase } = paceOf(actuals[series], future.frame);
  const isBlank = (row: number): boolean => Number.isNaN(actuals[series][row]) && !remarks[series].exclude?.includes(row);
  const rows = sequence(Math.max(0, lastYear, firstObserved(actuals[series])), origin - 1).filter(
    (row) => (row - phase) % stride === 0 && isBlank(row),
  );
  if (rows.length === 0) return [];
  const filled = future.filled(series) ?? [];
  const isFlow = (remarks[series].measure ?? 'sum') === 'sum';
  const size = isFlow ? ` of ${figure(sum(rows.map((row) => filled[row])))}${rows.length > 1 ? ' in all' : ''}` : '';
  return [
    {
      code: 'estimated',
      series,
      rows,
      text: `${names[series]} has no figure for {rows}, so its outlooks hold an estimate${size} there.`,
    },
  ];
}

export function actualNotes(future: Future): Note[] {
  const overspent = future.overspent().map(({ series, amount, label }): Note => {
    const finding = `${future.frame.names[series]} has already passed its total of ${figure(Number(amount))}`;
    return {
      code: 'overspent',
      series,
      warning: true,
      text: `${label}: ${finding}, so its remaining periods are 0. Raise the amount if more is to come.`,
    };
  });
  return [
    ...overspent,
    ...targetsOf(future.model).flatMap((series) => [...topUpNotes(future, series), ...estimateNotes(future, series)]),
  ];
}

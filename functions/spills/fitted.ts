import { oneStep, type Steps } from '../../src';
import { inRangeOrder } from '../answers/targets';
import { toGrid, transpose, type Argument, type OutputCell, type Rows } from '../cells';
import type { HostContext } from '../context';
import { periodCell } from '../dates/timeline';
import { modelSteps } from '../fitting';
import { MAX_CELLS, tooManyCells } from '../reader/view';
import { readRequest } from '../request';
import { linesByRow, spillShape } from './aligned';

const FITTED_LABELS = ['Fitted', 'Std. error', 'Residual', 'Z'];

export function* fittedRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const { table, layout, timeline, targets } = request;
  const across = layout.direction === 'across';
  const lines = linesByRow(request);
  const shape = spillShape(toGrid(data, 'data'), request, lines);
  const length = across ? shape.columns : shape.rows;
  if (length * targets.length > MAX_CELLS) throw tooManyCells();
  const predictions = inRangeOrder(request, oneStep(yield* modelSteps(request, context), table));
  const labels = predictions.flatMap(() => FITTED_LABELS);
  const figures = (row: number): OutputCell[] =>
    predictions.flatMap(({ fitted, standardError, residual, z }) =>
      [fitted[row], standardError[row], residual[row], z[row]].map((value) => value ?? ''),
    );
  if (layout.direction === 'grid')
    return [['Period', ...labels], ...lines.map((_, row) => [periodCell(timeline, row), ...figures(row)])];

  const rows = Array.from({ length }, (_, line): OutputCell[] =>
    labels.map((label) => (line === layout.headerLine ? label : '')),
  );
  lines.forEach(([line], row) => line !== undefined && (rows[line] = figures(row)));
  return across ? transpose(rows) : rows;
}

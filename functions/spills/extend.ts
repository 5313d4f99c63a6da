import type { Steps } from '../../src';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { extensionSteps } from '../plans/extension';
import { dateFormat, formatted } from './formats';
import { shareFormat } from './table';

export function* extendRows(args: readonly Argument[], context?: HostContext): Steps<Rows> {
  const { request, rows, across, origins, series } = yield* extensionSteps(args, context);
  const dateColumn = origins ? request.layout.dateColumn : 0;
  return formatted(rows, (row, column) => {
    const item = across ? row : column;
    return item === dateColumn ? dateFormat(request.timeline) : shareFormat(request, series[item]);
  });
}

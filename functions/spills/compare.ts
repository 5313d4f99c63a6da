import type { Steps } from '../../src';
import type { Argument, OutputCell, Rows } from '../cells';
import type { HostContext } from '../context';
import { comparisonSteps } from '../plans/comparison';
import { SHARE, formatted } from './formats';
import { orEmpty, shareFormat } from './table';

const HEADER = ['Series', 'Outlook', 'Plan', 'Variance', 'Variance to date', 'Variance to come', 'Better', 'Odds'];
const BETTER = { higher: 'Higher', lower: 'Lower' };

export function* compareRows(args: readonly Argument[], context?: HostContext): Steps<Rows> {
  const { request, lines, unmatched } = yield* comparisonSteps(args, context);
  const rows: Rows = [
    [...HEADER],
    ...lines.map(({ name, outlook, plan, variance, toDate, toCome, better, odds }): OutputCell[] => [
      name,
      ...[outlook, plan, variance, toDate, toCome].map(orEmpty),
      better ? BETTER[better] : '',
      orEmpty(odds),
    ]),
    ...unmatched.map(({ name, plan }) => [name, '', plan, '', '', '', '', '']),
  ];
  return formatted(rows, (row, column) => (HEADER[column] === 'Odds' ? SHARE : shareFormat(request, lines[row - 1]?.series)));
}

/** What each series is, judged before `every` combines its lines. */
import { yearOf } from '../dates/rows';
import { kindsOf, type Kind } from '../kinds/kinds';
import { meaningOf, namesAShare } from '../kinds/names';
import { isPersistent, knownValues } from '../kinds/shapes';
import type { Reading } from './examine';
import { ledgerMeasure } from './remedies';
import { positionsOf, type SeriesValues } from './series-values';
import { fullShareOf } from './values';

/** A ledger adds up the `Price` of its orders and the postings to `Accounts payable`, so it takes a plain header and values that agree. */
function kindInLedger({ found, periods }: Reading, { source, values }: SeriesValues): Kind {
  const { header } = found.columns.find(({ number }) => number === source.number) ?? source;
  const meaning = meaningOf(header);
  if (meaning?.strength !== 'plain' || meaning.measure === 'sum') return { measure: 'sum' };
  const positions = [...positionsOf(found, source)].sort((a, b) => periods.days[a] - periods.days[b]);
  const known = knownValues(positions.map((position) => values[position]));
  const days = positions.map((position) => periods.days[position]);
  return { measure: namesAShare(header) || isPersistent(known) ? ledgerMeasure(header, known, days) : 'sum' };
}

function kindsInTable({ parts, found, periods }: Reading, series: readonly SeriesValues[]): Kind[] {
  const { rows, lines, timeline } = periods;
  const named = series.map(({ source, values }) => {
    const positions = positionsOf(found, source);
    const byRow = new Float64Array(timeline.given.length).fill(NaN);
    for (const position of positions) byRow[(rows as number[])[position]] = values[position];
    return {
      ...source,
      values: byRow,
      fullShare: fullShareOf(
        parts.view,
        positions.map((position) => lines[position]),
        source,
      ),
    };
  });
  return kindsOf(named, yearOf(timeline, 0));
}

export function kindsEvery(reading: Reading, series: readonly SeriesValues[], isLedger: boolean): Kind[] {
  const settled = series.map(({ measure, usualMeasure }) => measure ?? usualMeasure);
  const inTable = isLedger || !settled.includes(undefined) ? null : kindsInTable(reading, series);
  return settled.map((measure, i) => (measure ? { measure } : (inTable?.[i] ?? kindInLedger(reading, series[i]))));
}

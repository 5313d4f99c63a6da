/** What each assumption does to this year and next: the outlook with it, less the outlook without it. */
import type { Assumption, Model } from '../../src';
import { blockAt, defaultBlock } from '../answers/blocks';
import { defaultBlockCount } from '../answers/outlooks';
import type { Remark } from '../answers/remarks';
import { periodLabel } from '../dates/timeline';
import { linesBetween } from '../reader/view';
import type { AssumptionRow } from './assumption-rows';
import { withoutRows, type AssumedRequest } from './assumptions';
import { figuresOver } from './figures';
import { lineNames } from './names';

/** Each effect takes a forecast of its own, so later rows are only listed. */
const MOST_MEASURED = 50;

/** With its thousands grouped, and four digits where it is small. */
function written(figure: number): string {
  if (Math.abs(figure) < 1000) return String(Number(figure.toPrecision(4)));
  return figure.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}

function inWords({ series, change, amount, from, to, of = 0 }: Assumption, request: AssumedRequest, names: string[]): string {
  const size = Math.abs(Number(amount));
  const [way, percent] = [Number(amount) < 0 ? 'lower' : 'higher', `${written(100 * size)}%`];
  const what = {
    add: `is ${written(size)} ${way} in each period`,
    percent: `is ${percent} ${way}`,
    growth: `is ${percent} ${way} than a year earlier`,
    set: `is ${written(Number(amount))} in each period`,
    total: `comes to ${written(Number(amount))}`,
    share: amount === 'same' ? `keeps its share of ${names[of]}` : `is ${written(100 * amount)}% of ${names[of]}`,
  }[change];
  const [first, last] = [from, to ?? from].map((row) => periodLabel(request.timeline, row));
  const when = to === from ? `in ${first}` : `from ${first}${to === undefined ? '' : ` to ${last}`}`;
  return `${names[series]} ${what} ${when}`;
}

function sizeWarning({ row, assumption: { change, amount } }: AssumptionRow): string[] {
  if ((change !== 'percent' && change !== 'growth') || Number(amount) <= 1) return [];
  const meant = `${written(Number(amount))}%`;
  return [
    `Assumption in row ${row + 1}: its amount is a rise of ${written(100 * Number(amount))}%. For ${meant}, write ${meant} in the cell.`,
  ];
}

/** `baseline` is the model without any path for a driver. */
export function assumptionRemarks(request: AssumedRequest, model: Model, baseline: Model = model): Remark[] {
  const { assumed, shown, targets, table } = request;
  if (assumed.length === 0) return [];
  const names = lineNames(request);
  const size = defaultBlock(request);
  const years = linesBetween(0, defaultBlockCount(request, size) - 1).map((offset) => blockAt(request, size, offset));
  const outlooks = figuresOver(request, model, years, targets);

  const effectOf = (row: AssumptionRow, series: number): string => {
    const keepsPath = assumed.some((other) => other !== row && !targets.includes(other.assumption.series));
    const without = figuresOver(withoutRows(request, [row]), keepsPath ? model : baseline, years, [series]).get(series) ?? [];
    const effects = without.map((figure, i) => {
      const effect = (outlooks.get(series)?.[i] ?? NaN) - figure;
      const amount = Math.abs(effect) > 1e-9 * Math.abs(figure) ? `${effect > 0 ? '+' : ''}${written(effect)}` : '0';
      return `${amount} in ${i === 0 && row.assumption.from < table.origin ? 'the rest of ' : ''}${years[i].label}`;
    });
    return effects.length > 0 ? ` Its effect on ${names[series]} is ${effects.join(' and ')}.` : '';
  };
  return assumed.flatMap((row, i) => {
    const { assumption, note } = row;
    const series = targets.includes(assumption.series) ? assumption.series : shown[0];
    const what = `Assumption in row ${row.row + 1}${note && ` (${note})`}: ${inWords(assumption, request, names)}.`;
    const remark = { series, code: 'assumption', option: '', rows: [] };
    return [
      ...sizeWarning(row).map((text) => ({ ...remark, warning: true, text })),
      { ...remark, warning: false, text: what + (i < MOST_MEASURED ? effectOf(row, series) : '') },
    ];
  });
}

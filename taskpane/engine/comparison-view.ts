import { type Cell, type Request, oddsOf, outlooksOf } from '../../functions';
import type { Model } from '../../src';
import type { ComparisonView } from './views';

export function comparisonView(request: Request, model: Model, plan: Cell[][] | 'previous' | null, when: string): ComparisonView {
  const rows = (Array.isArray(plan) ? plan : []).map(([name, amount]) => {
    const series = request.table.series.findIndex((each) => each.name === name);
    const own = { ...request, shown: [series] };
    const outlook = outlooksOf(own, model, undefined, undefined, false)[0].blocks.find((block) => block.when === when)?.value;
    const [[odds = null]] = oddsOf(own, model, [[Number(amount)]], when);
    const variance = typeof outlook === 'number' ? outlook - Number(amount) : null;
    return { series, plan: Number(amount), variance, toDate: null, toCome: null, better: null, odds };
  });
  return { rows, unmatched: [] };
}
